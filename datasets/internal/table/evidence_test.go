package table

import (
	"testing"

	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

const (
	fractions         = "age;2000\n0-49;1,5\n50+;20,5\n"
	asCounts, asRates = "2000 0-49 n=1.5; 2000 50+ n=20.5", "2000 0-49 r=1.5; 2000 50+ r=20.5"
	wholes            = "age;2000\n0-49;2\n50+;20\n"
)

func TestEvidenceTellsRatesFromCounts(t *testing.T) {
	long := func(heading string) string { return "year;age;" + heading + "\n2000;0-49;1,5\n2000;50+;20,5\n" }
	check(t, map[string]example{
		"no evidence":          {text: fractions, says: "a.csv:1: error: the numbers are not whole, and nothing says whether"},
		"nor in a value":       {text: long("Value"), says: "error: the numbers are not whole"},
		"nor in a measure":     {text: "year,age,type,value\n2000,0-49,Incidence,1.5\n2000,50+,Incidence,20.5\n", says: "error: the numbers are not whole"},
		"settled":              {text: fractions, want: record.Want{Values: record.Counts}, rows: asCounts},
		"headed cases":         {text: long("cases"), rows: asCounts},
		"titled a number":      {text: "Estimated number of tumours\n" + fractions, rows: asCounts},
		"named cases":          {text: fractions, file: "cases.csv", rows: asCounts, says: "were read as counts"},
		"too large":            {text: "age;2000\n0-49;1,5\n50+;200000,5\n", rows: "2000 0-49 n=1.5; 2000 50+ n=200000.5"},
		"the total is a sum":   {text: fractions + "Total;22\n", rows: asCounts},
		"a sum beats a name":   {text: fractions + "Total;22\n", file: "rates.csv", rows: asCounts},
		"or an average":        {text: fractions + "Total;8,1\n", rows: asRates, says: "is not the sum of the ages"},
		"of whole rates":       {text: "year,0-49,50+,All ages\n2000,2,20,8\n", rows: "2000 0-49 r=2; 2000 50+ r=20", says: "read as rates"},
		"percentages":          {text: "age;2000\n0-49;20,5\n50+;79,5\nTotal;100\n", says: "error: the ages add up to 100"},
		"title of a long one":  {text: "Taux pour 100 000\n" + changed(long("Value;Population"), ",5\n", ",5;9\n"), rows: "2000 0-49 p=9 r=1.5; 2000 50+ p=9 r=20.5"},
		"title over whole":     {text: "Colon, per 100,000\nyear,age,incidence\n2000,0+,2\n", rows: "incidence 2000 0+ r=2"},
		"Japanese":             {text: "胃がん 人口10万対\n" + fractions, rows: asRates},
		"age-specific":         {text: "Colon, age-specific incidence\n" + fractions, rows: asRates, says: "going by its name or title"},
		"footnote":             {text: fractions + "Note: figures are per 100,000\n", rows: asRates, says: "going by a footnote"},
		"over whole numbers":   {text: wholes + "Note: rates per 100,000\n", rows: "2000 0-49 n=2; 2000 50+ n=20", says: "a footnote speaks of rates"},
		"a unit beside":        {text: "year,age,value,Einheit\n2000,0+,12,Tsd. Personen\n", says: `error: the title says "Tsd"`},
		"percent beside":       {text: "year,age,value,unit\n2000,0+,12,%\n", says: `error: the title says "%"`},
		"standardised":         {text: "Age-adjusted rates per 100,000\n" + fractions, rows: asRates, says: "speaks of standardised rates"},
		"two rates":            {text: "year,age,cases,rate,mortality rate\n2000,0+,15,1.5,0.5\n", rows: "2000 0+ n=15 r=1.5"},
		"another unit":         {text: "Darmkrebs je 1.000 Einwohner\n" + fractions, says: `error: the title says "je 1.000"`},
		"cases that are not":   {text: long("cases") + "2000;Total;8,1\n", says: "error: the numbers are named as counts, but the figure for all ages"},
		"cases per 100,000":    {text: "Colon per 100,000\n" + long("cases"), says: "error: the numbers are named as counts, but the title"},
		"overruled":            {text: "Colon per 100,000\n" + long("cases"), want: record.Want{Values: record.Rates}, rows: asRates},
		"a total that is off":  {text: wholes + "Total;60\n", rows: "2000 0-49 n=2; 2000 50+ n=20", says: "the total for all ages on line 4 is not the sum"},
		"a total of more ages": {text: "age;2000\n40-49;2\n50+;20\nTotal;60\n", rows: "2000 40-49 n=2; 2000 50+ n=20"},
		"a column of units": {
			text: "year,age,SCALAR_FACTOR,population\n2000,0-49,thousands,1.5\n2000,50+,units,900\n", rows: "2000 0-49 p=1500; 2000 50+ p=900",
		},
	})
}

func TestMetadataSpeaksOnlyWhereTheTableIsInDoubt(t *testing.T) {
	for text, want := range map[string]string{
		fractions: "mortality 2000 0-49 r=1.5; mortality 2000 50+ r=20.5", wholes: "2000 0-49 n=2; 2000 50+ n=20",
	} {
		file := input.FromText("a.csv", text)
		file.Metadata = func() (input.File, bool) { return input.FromText("metadaten.txt", "Mortalität pro 100.000"), true }
		if rows, problems := parse(file, record.Want{}); rows != want {
			t.Errorf("got %s %s, want %s", rows, problems, want)
		}
	}
}

func TestTitlesAndKeysTellDeathsFromCases(t *testing.T) {
	const deaths, cases = "mortality 2000 0-49 n=2; mortality 2000 50+ n=20", "2000 0-49 n=2; 2000 50+ n=20"
	check(t, map[string]example{
		"German":        {text: "Sterbefälle Darmkrebs, Männer\n" + wholes, rows: deaths},
		"a compound":    {text: "Darmkrebssterblichkeit, Fallzahlen\n" + wholes, rows: deaths},
		"year of death": {text: "Year of death,age,n\n2000,0-49,2\n2000,50+,20\n", rows: deaths},
		"certificates":  {text: "Without death certificate only\n" + wholes, rows: cases},
		"both":          {text: "Incidence and mortality\n" + wholes, rows: cases, says: "speaks of both cases and deaths"},
		"contradicted":  {text: "Defunciones por tumores\n" + wholes, want: record.Want{Measure: series.Incidence}, rows: cases, says: "speaks of mortality"},
	})
}

func TestThePopulationOfAPeriodMayBeAMean(t *testing.T) {
	const cells, rows = "age,2000-2004\n0+,900\n", "2000-2004 0+ p=900"
	people := record.Want{PopulationOnly: true}
	peopleWith := func(l layout.Layout) record.Want { return record.Want{PopulationOnly: true, Layout: l} }
	check(t, map[string]example{
		"person-years":   {text: "Person-years\n" + cells, want: people, rows: rows},
		"the tidy table": {text: "year,age,population\n2000-2004,0+,900\n", rows: rows},
		"a population":   {text: "Bevölkerung\n" + cells, want: people, rows: rows, says: "warning: the population of 2000-2004 may be"},
		"a mean":         {text: "year,age,mean population\n2000-2004,0+,900\n", says: "error: the population of 2000-2004 may be that of an average year"},
		"one period":     {text: "2000-2004\nage,population size\n0+,900\n", says: "set population_is to yearly_mean or person_years"},
		"settled":        {text: "Mean population\n" + cells, want: peopleWith(layout.Layout{PopulationIs: layout.PersonYears}), rows: rows},
		"scaled":         {text: "Mean population\n" + cells, want: peopleWith(layout.Layout{Scale: 5}), rows: "2000-2004 0+ p=4500"},
		"mean of a year": {text: "year,age,mean population\n2000,0+,900\n", rows: "2000 0+ p=900"},
		"turn of year":   {text: "Population on 1 January\nage,2000\n0+,900\n", want: people, rows: "2000 0+ p=900", says: "start_of_year or end_of_year"},
		"mean counts":    {text: "Average annual number of cases\n" + cells, says: "error: the counts for 2000-2004 may be those of an average year"},
		"multiplied":     {text: "Average annual number of cases\n" + cells, want: record.Want{Values: record.Counts, YearlyMeans: true}, rows: "2000-2004 0+ n=4500"},
	})
}
