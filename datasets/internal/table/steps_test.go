package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

func with(l layout.Layout) record.Want { return record.Want{Layout: l} }

func TestInitialsOfTheSexes(t *testing.T) {
	table := func(heading string, letters ...string) string {
		lines := []string{heading + ",year,age,cases"}
		for i, letter := range letters {
			lines = append(lines, fmt.Sprintf("%s,2000,0+,%d", letter, i+1))
		}
		return strings.Join(lines, "\n")
	}
	const menFirst = "male 2000 0+ n=1; female 2000 0+ n=2"
	check(t, map[string]example{
		"hombre, mujer":  {text: table("sex", "H", "M"), rows: menFirst},
		"man, vrouw":     {text: table("Geslacht", "M", "V"), rows: menFirst},
		"varón, mujer":   {text: table("Sexo", "V", "M"), rows: menFirst},
		"either":         {text: table("sex", "V", "M"), says: `a.csv:2: error: sex: "V" is ambiguous`},
		"one relabelled": {text: table("sex", "M", "V"), want: with(layout.Layout{Relabel: newLabels{"sex": {"V": "female"}}}), rows: menFirst},
		"English M":      {text: table("sex", "M"), rows: "male 2000 0+ n=1"},
		"Spanish M":      {text: table("Sexo", "M"), says: `error: Sexo: "M" is ambiguous`},
		"beside F":       {text: table("Sexo", "M", "F"), rows: menFirst},
		"chosen":         {text: table("Sexo", "H", "M"), want: where("sex", "female"), rows: "female 2000 0+ n=2"},
		"across":         {text: "año,edad,casos_H,casos_M\n2000,0+,1,2\n", rows: menFirst},
		"an indicator":   {text: table("female", "0", "1"), rows: menFirst, says: "1 was read as female"},
		"unknown word":   {text: "year,age,women,blokes\n2000,0+,2,1\n", rows: "female 2000 0+ n=2", says: `set relabel: {sex: {"blokes": male}}`},
		"unknown row":    {text: "age,2000,,2001,\n,Blokes,Lasses,Blokes,Lasses\n0+,1,2,3,4\n", says: "error"},
	})
}

func TestSitesAreFoundWhereverTheyStand(t *testing.T) {
	const rows = "Lung 2000 0+ n=1; Breast 2000 0+ n=2"
	check(t, map[string]example{
		"any heading":  {text: "what,year,age,n\nLung,2000,0+,1\nBreast,2000,0+,2\n", rows: rows},
		"no heading":   {text: ",,2000\n0+,Lung,1\n0+,Breast,2\n", rows: rows},
		"by number":    {text: ",,2000\n0+,Lung,1\n0+,Breast,2\n", want: where("column 2", "Lung"), rows: "Lung 2000 0+ n=1"},
		"set already":  {text: "causa,year,age,n\nLung,2000,0+,1\n", want: with(layout.Layout{Constants: byRole{"site": "X"}}), rows: "X 2000 0+ n=1"},
		"across":       {text: "year,age,Lung,Breast,NHL,Total,pop\n2000,0+,1,2,3,6,9\n", rows: "Lung 2000 0+ n=1 p=9; Breast 2000 0+ n=2 p=9; NHL 2000 0+ n=3 p=9; Total 2000 0+ n=6 p=9"},
		"over years":   {text: ",Lung,Breast\nage,2000,2000\n0+,1,2\n", rows: rows},
		"blocks":       {text: "Lung\nage,2000\n0+,1\n\nBreast\nage,2000\n0+,2\n", rows: rows},
		"with sexes":   {text: "age,2000\nLung males\n0+,1\nBreast females\n0+,2\n", rows: "Lung male 2000 0+ n=1; Breast female 2000 0+ n=2"},
		"a hospital":   {text: "ward,year,age,n\nLung Centre,2000,0+,1\nGeneral,2000,0+,2\n", rows: "Lung Centre 2000 0+ n=1; General 2000 0+ n=2", says: "were summed"},
		"just a title": {text: "Lung\nage,2000\n0+,1\n", rows: "2000 0+ n=1"},
	})
}

func TestYearsThatOnlyTheirNeighboursExplain(t *testing.T) {
	table := func(a, b string) string { return "year,age,cases\n" + a + ",0+,1\n" + b + ",0+,2\n" }
	const years = "2010 0+ n=1; 2011 0+ n=2"
	check(t, map[string]example{
		"fiscal":              {text: table("2010/11", "2011/12"), rows: years},
		"with dashes":         {text: table("2010-11", "2011-12"), rows: years},
		"across":              {text: "age,FY2010/2011,FY2011/2012\n0+,1,2\n", rows: years},
		"two-year":            {text: table("2010/11", "2012/13"), rows: "2010-2011 0+ n=1; 2012-2013 0+ n=2"},
		"months":              {text: table("2010-07", "2011-07"), rows: years},
		"no month":            {text: table("2003-07", "2008-12"), rows: "2003-2007 0+ n=1; 2008-2012 0+ n=2"},
		"middles":             {text: table("2010.5", "2011.5"), rows: years},
		"of periods":          {text: table("2012.5", "2017.5"), says: `error: year: "2012.5" is not a year`},
		"in a title":          {text: "Tumours in 2010 (ICD-10), as of 2024-03-01\nage,cases\n0+,1\n", rows: "2010 0+ n=1", says: "dated 2010 by the title"},
		"in a name":           {text: "age,cases\n0+,1\n", file: "lung_2010.csv", rows: "2010 0+ n=1", says: "by the file's name"},
		"two in a title":      {text: "Tumours in 2010, standard of 2013\nage,cases\n0+,1\n", says: "error: there is no column named year"},
		"a column of its own": {text: "Tumours 2010-2011\nwhen,age,cases\n2010,0+,1\n2011,0+,2\n", says: `if it is "when", set columns: {year: when}`},
	})
}

func TestAgesThatOnlyTheirNeighboursExplain(t *testing.T) {
	run := func(heading string, from, to int) string {
		lines := []string{"year," + heading + ",cases"}
		for age := from; age <= to; age++ {
			lines = append(lines, fmt.Sprintf("2000,%d,1", age))
		}
		return strings.Join(lines, "\n")
	}
	check(t, map[string]example{
		"a last 85":     {text: "age,2000\n75-79,1\n80-84,2\n85,3\n", rows: "2000 75-79 n=1; 2000 80-84 n=2; 2000 85+ n=3", says: "the last age, 85, was read as 85+"},
		"in one year":   {text: "year,age,n\n2000,75-79,1\n2000,80,2\n2001,80-84,3\n2001,85+,4\n", rows: "2000 75-79 n=1; 2000 80+ n=2; 2001 80-84 n=3; 2001 85+ n=4", says: "80+"},
		"shared bounds": {text: "age,2000\n0 tot 5 jaar,1\n5 tot 10 jaar,2\n10+,3\n", rows: "2000 0-4 n=1; 2000 5-9 n=2; 2000 10+ n=3", says: "share their bounds"},
		"not the last":  {text: "age,2000\n80-84,2\n85,3\n86+,4\n", rows: "2000 80-84 n=2; 2000 85 n=3; 2000 86+ n=4"},
		"in headings":   {text: "Year,Males - 4,Males 5 - 9,Males 10 -\n2000,1,2,3\n", rows: "male 2000 0-4 n=1; male 2000 5-9 n=2; male 2000 10+ n=3", says: "the first age, 4"},
		"packed":        {text: "year,age,cases\n2000,1519,1\n2000,2024,2\n", rows: "2000 15-19 n=1; 2000 20-24 n=2"},
		"any heading":   {text: "year,AG,cases\n2000,0-49,1\n2000,50+,2\n", rows: "2000 0-49 n=1; 2000 50+ n=2"},
		"16 codes":      {text: run("age", 1, 16), says: "error: the ages 1 to 16 may be the numbers of age groups"},
		"some codes":    {text: run("age group", 9, 11), says: "error: the ages 9 to 11 may be"},
		"as codes":      {text: run("age", 14, 16), want: with(layout.Layout{BareAges: layout.Codes}), rows: "2000 65-69 n=1; 2000 70-74 n=1; 2000 75+ n=1"},
		"as years":      {text: run("age group", 9, 11), want: with(layout.Layout{BareAges: layout.SingleYears}), rows: "2000 9 n=1; 2000 10 n=1; 2000 11 n=1"},
		"perhaps codes": {text: run("age", 9, 11), rows: "2000 9 n=1; 2000 10 n=1; 2000 11 n=1", says: "warning: the ages 9 to 11 may be the numbers"},
		"children":      {text: run("age", 0, 2), rows: "2000 0 n=1; 2000 1 n=1; 2000 2 n=1"},
		"a coded total": {
			text: "year,n0,n1,n2,n3,n4\n2000,26,5,6,7,8\n", want: with(layout.Layout{BareAges: layout.Codes}), rows: "2000 0-4 n=5; 2000 5-9 n=6; 2000 10-14 n=7; 2000 15-19 n=8",
		},
	})
}

func TestRowsThatAreNoData(t *testing.T) {
	const header = ",Population ; Male ; 0 ;,Population ; Male ; 1 ;,Population ; Male ; 2 and over ;\n"
	check(t, map[string]example{
		"metadata": {
			text: header + "Unit,Persons,Persons,Persons\nMonth,6,6,6\nSeries ID,A1X,A2X,A3X\n2020-06-01,7,8,9\n", rows: "male 2020 0 p=7; male 2020 1 p=8; male 2020 2+ p=9",
		},
		"a unit in it":    {text: header + "Unit,000,000,000\n2020-06-01,7,8,9\n", says: `error: the title says "000"`},
		"a misspelt year": {text: header + "Last,1,2,3\n2020,7,8,9\n2021,7,8,9\n", says: `a.csv:2: error: year: "Last" is not a year`},
		"labels on first rows": {
			text: "site,sex,year,0+\nA,F,2000,1\n,M,2000,2\nB,M,2000,3\nC,F,2000,4\n", says: "repeating the label above",
			rows: "A female 2000 0+ n=1; A male 2000 0+ n=2; B male 2000 0+ n=3; C female 2000 0+ n=4",
		},
		"blanks that are totals": {
			text: "site,year,0+\nA,2000,1\nB,2000,2\n,2000,3\nA,2001,4\n", rows: "A 2000 0+ n=1; B 2000 0+ n=2; 2000 0+ n=3; A 2001 0+ n=4",
		},
	})
}

func TestEveryRowAndColumnIsAccountedFor(t *testing.T) {
	const text = "year,age,stage,icd,site,cases,ASR,weight,pop (thousands)\n" +
		"2000,0+,I,C34,Lung,1,2.5,3,9\n2001,0+,II,C34,Lung,1,2.5,3,9\n2000,Total,I,C34,Lung,1,2.5,3,9\n1999,0+,I,C34,Lung,1,2.5,3,9\nSource: a registry\n"
	var table record.Table
	Parse(input.FromText("a.csv", text), where("year", "2000-2001"), &table, new(problem.List))
	want := []string{
		`the column "stage" (not needed to tell the rows apart)`, `the column "icd" (another column gives the site)`,
		`the column "ASR" (remarks, row numbers or derived figures)`, `the column "weight" (numbers under a heading that is not known)`,
		"1 row of totals", "1 row left out by a filter", "1 row of notes",
	}
	if r := table.Reading("a.csv"); !slices.Equal(r.PassedOver, want) || !slices.Equal(r.Taken, []string{"population multiplied by 1000"}) {
		t.Error(strings.Join(slices.Concat(r.PassedOver, r.Taken), "\n"))
	}
}

func TestHintsOfferOnlyAColumnThatSuits(t *testing.T) {
	check(t, map[string]example{
		"the only numbers": {text: "year,age,clinic,tally\n2000,0+,North,7\n", says: `if it is "tally", set columns: {cases: tally}`},
		"not a code":       {text: "year,age,histo,basis\n2000,52,8140,7\n", says: "named cases; name it under the data set's columns; if each row is one tumour"},
	})
}
