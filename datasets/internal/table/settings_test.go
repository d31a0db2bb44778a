package table

import (
	"strings"
	"testing"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
)

type (
	byRole    = map[layout.Role]string
	newLabels = map[layout.Role]map[string]string
)

func where(column string, values ...string) record.Want {
	return record.Want{Layout: layout.Layout{Where: []layout.Filter{{Column: column, Values: values}}}}
}

func TestSettings(t *testing.T) {
	const coded = "Gender,year,age,type,cases\nM,2000,0+,1,1\nM,2000,0+,2,2\nF,2001,0+,1,4\n"
	check(t, map[string]example{
		"columns": {
			text: "Extract\nvuosi,ikä,Lung,Breast,väki\n2000,0+,1,2,30\n", rows: "2000 0+ n=2 p=30",
			want: with(layout.Layout{Columns: byRole{"year": "Vuosi", "age": "ikä", "cases": "Breast", "population": "väki"}}),
		},
		"columns overrule": {text: "year,age,cases,corrected\n2000,0+,1,2\n", want: with(layout.Layout{Columns: byRole{"cases": "corrected"}}), rows: "2000 0+ n=2"},
		"a rate over counts": {
			text: "year,age,n,crude\n2000,0+,1,2.5\n", want: with(layout.Layout{Columns: byRole{"rate": "crude"}}), rows: "2000 0+ n=1 r=2.5",
		},
		"misspelt column": {text: coded, want: with(layout.Layout{Columns: byRole{"sex": "Gendre"}}), says: `a.csv:1: error: columns: sex: unknown column "Gendre"; did you mean "Gender"?`},
		"where":           {text: coded, want: where("Type", "1"), rows: "male 2000 0+ n=1; female 2001 0+ n=4"},
		"where sums":      {text: coded, want: where("type", "1", "2"), rows: "male 1 2000 0+ n=1; male 2 2000 0+ n=2; female 1 2001 0+ n=4"},
		"where by role":   {text: coded, want: where("sex", "female"), rows: "female 2001 0+ n=4"},
		"where by years":  {text: coded, want: where("year", "2001-2010"), rows: "female 2001 0+ n=4"},
		"no such value":   {text: coded, want: where("type", "3"), says: `a.csv:1: error: where: type: unknown value "3"`},
		"no such column":  {text: coded, want: where("typ", "1"), says: `where: unknown column "typ"; did you mean "type"?`},
		"coded measure": {
			text: coded, want: with(layout.Layout{Relabel: newLabels{"measure": {"1": "incidence", "2": "mortality"}}}),
			rows: "male incidence 2000 0+ n=1; male mortality 2000 0+ n=2; female incidence 2001 0+ n=4",
		},
		"code left over": {text: coded, want: with(layout.Layout{Columns: byRole{"measure": "type"}}), says: `a.csv:2: error: type: "1" is not incidence, mortality or population`},
		"constants": {
			text: "age,cases\n0+,1\n", rows: "Norway Colon male 2020 0+ n=1",
			want: with(layout.Layout{Constants: byRole{"country": "Norway", "site": "Colon", "sex": "male", "year": "2020"}}),
		},
		"relabel": {
			text: "country,sex,year,age,cases\nS92,0,2000,young,-\nS92,1,2000,old,3\n", rows: "Scotland male 2000 0-64 n=0; Scotland female 2000 65+ n=3",
			want: with(layout.Layout{Relabel: newLabels{
				"country": {"s92": "Scotland"}, "sex": {"0": "male", "1": "female"}, "age": {"young": "0-64", "old": "65+"}, "cases": {"-": "0"},
			}}),
		},
		"relabel across": {
			text: "year,young,old\n2000,1,2\n", rows: "2000 0-64 n=1; 2000 65+ n=2", want: with(layout.Layout{Relabel: newLabels{"age": {"young": "0-64", "old": "65+"}}}),
		},
		"labels swap once": {
			text: "year,1,2\n2000,1,2\n", rows: "2000 2 n=1; 2000 3 n=2", want: with(layout.Layout{Relabel: newLabels{"age": {"1": "2", "2": "3"}}}),
		},
		"scale":        {text: "In thousands\nyear,age,cases,pop\n2000,0+,7,1.1\n", want: with(layout.Layout{Scale: 1000}), rows: "2000 0+ n=7 p=1100"},
		"scaled once":  {text: "year,age,pop (000s)\n2000,0+,1.1\n", want: with(layout.Layout{Scale: 1000}), rows: "2000 0+ p=1100"},
		"scaled rates": {text: "year,age,rate\n2000,0+,0.07\n", want: with(layout.Layout{Scale: 100}), rows: "2000 0+ r=7"},
		"decimal":      {text: "year;age;cases\n2000;0+;1.234\n", want: with(layout.Layout{Decimal: ','}), rows: "2000 0+ n=1234"},
	})
}

// The layouts are the UN's, and the numbers made up.
const (
	wppPackage  = "country_code\tname\tage\t2015\t2020\n578\tNorway\t100+\t0.125\t1.234\n"
	wppDownload = "SortOrder,LocID,Notes,ISO3_code,LocTypeName,Location,VarID,Variant,Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal\n" +
		"1,578,,NOR,Country/Area,Norway,2,Medium,2030,2030.5,0-4,0,5,1.001,2.002,3.003\n" +
		"1,578,,NOR,Country/Area,Norway,3,High,2030,2030.5,0-4,0,5,2,3,5\n"
	wppSheet = "United Nations\nWorld Population Prospects 2024\n" +
		"\"File POP/02-3: Female population by five-year age group, region, subregion and country, annually for 1950-2100 (thousands)\"\n\n" +
		",,,,,,,Female population by five-year age group (thousands),\n" +
		"Index,Variant,\"Region, subregion, country or area *\",Notes,Location code,Type,Year,0-4,5+\n" +
		"1,Estimates,Development groups,a,1803,Label/Separator,,...,...\n" +
		"2,Estimates,Norway,,578,Country/Area,2020,1.5,20\n"
)

func TestWorldPopulationProspects(t *testing.T) {
	check(t, map[string]example{
		"R package":   {text: wppPackage, file: "popFprojMed.txt", rows: "Norway female 2015 100+ p=125; Norway female 2020 100+ p=1234"},
		"renamed":     {text: changed(wppPackage, "578", "900"), says: "a.csv:1: error: the World Population Prospects have a file for each sex"},
		"long":        {text: "country_code,name,year,age,popM,popF,pop\n578,Norway,2020,0-4,1,2,3\n", rows: "Norway male 2020 0-4 p=1000; Norway female 2020 0-4 p=2000; Norway both 2020 0-4 p=3000"},
		"download":    {text: wppDownload, rows: "Norway male 2030 0-4 p=1001; Norway female 2030 0-4 p=2002; Norway both 2030 0-4 p=3003"},
		"variant":     {text: wppDownload, want: where("Variant", "High"), rows: "Norway male 2030 0-4 p=2000; Norway female 2030 0-4 p=3000; Norway both 2030 0-4 p=5000"},
		"no medium":   {text: changed(wppDownload, "Medium", "Low"), says: "where: {Variant: Low}"},
		"percentage":  {text: wppDownload, file: "WPP2024_PopulationByAge5GroupSex_Percentage_Medium.csv", says: "is of percentage"},
		"workbook":    {text: wppSheet, rows: "Norway female 2020 0-4 p=1500; Norway female 2020 5+ p=20000"},
		"of 2019":     {text: changed(wppSheet, "Year", "Reference date (as of 1 July)"), rows: "Norway female 2020 0-4 p=1500; Norway female 2020 5+ p=20000"},
		"of men":      {text: strings.ReplaceAll(wppSheet, "Female", "Male"), file: "WPP2024_POP_F02_2_MALE.csv", rows: "Norway male 2020 0-4 p=1500; Norway male 2020 5+ p=20000"},
		"1 January":   {text: changed(wppDownload, "2030.5", "2030"), says: "warning: a population on 1 January", rows: "Norway male 2030 0-4 p=1001; Norway female 2030 0-4 p=2002; Norway both 2030 0-4 p=3003"},
		"31 December": {text: "country_code,name,year,age,popM,popF\n578,Norway,2020,1,1,2\n", says: "warning: a population on 31 December", rows: "Norway male 2020 1 p=1000; Norway female 2020 1 p=2000"},
		"of deaths":   {text: changed(wppSheet, "Female population", "Female deaths"), says: "is of deaths"},
	})
}

func TestEurostatIsToldWhatToSet(t *testing.T) {
	const linear = "DATAFLOW,LAST UPDATE,freq,unit,sex,age,icd10,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n" +
		"ESTAT:X(1.0),21/03/24,A,NR,F,Y_LT5,C16,AT,2020,3,\nESTAT:X(1.0),21/03/24,A,NR,F,Y_GE5,C16,AT,2020,250,p\n" +
		"ESTAT:X(1.0),21/03/24,A,RT,F,Y_GE5,C16,AT,2020,5.5,\n"
	check(t, map[string]example{
		"packed":      {text: "freq,unit,sex,age,icd10,geo\\TIME_PERIOD\t2019 \t2020 \nA,NR,F,Y_GE5,C16,AT\t240 \t250 p\n", says: "a.csv:1: error: this is Eurostat's TSV"},
		"no settings": {text: linear, says: "name the right one under the data set's columns"},
		"as advised": {
			text: linear, rows: "AT C16 female mortality 2020 0-4 n=3; AT C16 female mortality 2020 5+ n=250",
			want: record.Want{Layout: layout.Layout{Columns: map[layout.Role]string{layout.Deaths: "OBS_VALUE"}, Where: []layout.Filter{{Column: "unit", Values: []string{"NR"}}}}},
		},
	})
}
