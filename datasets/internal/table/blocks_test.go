package table

import (
	"testing"

	"oncocast/datasets/internal/record"
)

func TestBlocksSideBySideOrInOutline(t *testing.T) {
	const bySex = "male 2019 0-49 n=1; male 2019 50+ n=2; female 2019 0-49 n=3; female 2019 50+ n=4"
	const beside = ",Men,,Women\nAge,2019,Age,2019\n0-49,1,0-49,3\n50+,2,50+,4\n"
	const outline = "Males,3\n0-49,1\n50+,2\nFemales,7\n0-49,3\n50+,4\n"
	check(t, map[string]example{
		"side by side":          {text: beside, rows: bySex},
		"sexes over their ages": {text: changed(beside, ",Men,,Women", "Men,,Women,"), rows: bySex},
		"a row of totals":       {text: beside + "Total,3,,7\n", rows: bySex},
		"a sex out of place":    {text: ",,Men,Women,\nAge,2018,2019,2018,2019\n0+,1,2,3,4\n", says: `no sex stands above the column "2018"`},
		"out of line":           {text: changed(beside, "2,50+", "2,60+"), says: "two columns named Age"},
		"sexes":                 {text: "Age,2019\n" + outline, rows: bySex},
		"a total first":         {text: "Age,2019\nTotal,10\n0-49,4\n50+,6\n" + outline, rows: bySex + "; both 2019 0-49 n=4; both 2019 50+ n=6"},
		"years": {
			text: "Age,Cases\n2023,3\n0-49,1\n50+,2\n2024,7\n0-49,3\n50+,4\n",
			rows: "2023 0-49 n=1; 2023 50+ n=2; 2024 0-49 n=3; 2024 50+ n=4",
		},
		"sites in steps": {text: ",,,2019\nMænd\n,Lunge\n,,0+,5\n,Tyktarm\n,,0+,6\n", rows: "Lunge male 2019 0+ n=5; Tyktarm male 2019 0+ n=6"},
	})
}

func TestARowIsNotTakenForAHeaderThatLacksAWord(t *testing.T) {
	const rows = "Miehet;0-49;2010;0;0,00\nMiehet;50+;2010;4;1,25\nNaiset;0-49;2010;0;0,00\n"
	check(t, map[string]example{
		"the year":    {text: "Sukupuoli;Ikä;Jakso;Tapaukset;Osuus\n" + rows, says: "set columns: {year: Jakso}"},
		"deaths":      {text: "id,year,age,code,Overledenen_1\n1,2010JJ00,0-49,7,3\n2,2010JJ00,50+,7,4\n", says: "{deaths: Overledenen_1}"},
		"rates":       {text: `year,age,"Kenya: rate, smoothed"` + "\n2010,0+,3\n", says: `{rate: "Kenya: rate, smoothed"}`},
		"not a birth": {text: "year of birth,age,cases\n1950,60-64,3\n", says: "named year; name it"},
		"prevalence":  {text: "year,age,prevalence\n2010,60-64,3\n", says: "named cases; name it"},
	})
}

func TestLabelsAndUnitsOfOtherOffices(t *testing.T) {
	people := record.Want{PopulationOnly: true}
	check(t, map[string]example{
		"ages with a tilde":  {text: "年份,年龄,发病数\n2019,0~,1\n2019,5~,2\n2019,10岁~,3\n", rows: "incidence 2019 0-4 n=1; incidence 2019 5-9 n=2; incidence 2019 10+ n=3", says: "lower bounds"},
		"eras":               {text: "year,age,cases\n昭和60年,0+,1\n平成22年,0+,2\n令和元年,0+,3\n", rows: "1985 0+ n=1; 2010 0+ n=2; 2019 0+ n=3"},
		"a footnote's mark":  {text: "age,2017,20181)\n0+,1,2\n", rows: "2017 0+ n=1; 2018 0+ n=2"},
		"a Spanish date":     {text: "periodo,edad,población\n1 de julio de 2010,0+,900\n", want: people, rows: "2010 0+ p=900"},
		"codes and labels":   {text: "AGE: Age,FREQ: Frequency,TIME_PERIOD,OBS_VALUE\nA04: 0-4,A: Annual,2010,90\n8599: 85 and over,A: Annual,2010,9\n", want: people, rows: "2010 0-4 p=90; 2010 85+ p=9"},
		"a code and a year":  {text: "Zeit_Label,Zeit,Alter,Fälle\nJahr,2010,0+,5\n", rows: "2010 0+ n=5"},
		"Portuguese":         {text: "Ano,Sexo,Idade,Óbitos (N.º)\n2010,HM,0+,5\n2010,H,0+,3\n2010,M,0+,2\n", rows: "both mortality 2010 0+ n=5; male mortality 2010 0+ n=3; female mortality 2010 0+ n=2"},
		"per mille":          {text: "année,âge,taux (‰)\n2010,0+,2.5\n", rows: "2010 0+ r=250"},
		"a line of units":    {text: "单位：万人\n年份,年龄,男\n2010,0+,2.5\n", want: people, rows: "male 2010 0+ p=25000"},
		"k for thousands":    {text: "year,age,Population (k)\n2010,0+,2.5\n", rows: "2010 0+ p=2500"},
		"a unit below":       {text: "age,2010\n0+,2.5\nNote: figures are in thousands.\n", want: people, says: "error: a note says"},
		"a note on rounding": {text: "age,2010\n0+,2000\nNote: rounded to thousands.\n", want: people, rows: "2010 0+ p=2000", says: "set scale"},
		"part of a year":     {text: "year,age,cases\n2019 (partial),0+,5\n", says: "list it under exclude"},
		"a forecast":         {text: "year,age,population\n2030 (projected),0+,5\n", rows: "2030 0+ p=5"},
		"prevalence":         {text: "Number of people living with cancer\nage,2010\n0+,5\n", says: "only new cases and deaths"},
	})
}

func TestPointsThatDivideThousands(t *testing.T) {
	const counts = "año;edad;casos\n2010;0-49;998\n2010;50-59;1.146\n2010;60-69;2.140\n2010;70+;1.201\n"
	check(t, map[string]example{
		"a padded number beside a whole one": {text: counts, rows: "2010 0-49 n=998; 2010 50-59 n=1146; 2010 60-69 n=2140; 2010 70+ n=1201"},
		"no such proof":                      {text: changed(counts, "2.140", "2.141"), says: "could mean 1.146 or 1146"},
		"a population": {
			text: "año;edad;población\n2010;0-49;333.862\n2010;50-59;51.146\n2010;60+;42.141\n", says: "set decimal",
			rows: "2010 0-49 p=333862; 2010 50-59 p=51146; 2010 60+ p=42141",
		},
	})
}
