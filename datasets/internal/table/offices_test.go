package table

import (
	"testing"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

func TestChoicesAboveEachBlockPlaceItsNumbers(t *testing.T) {
	block := func(site, sex, count string) string {
		return "cause of death:," + site + "\ngender :," + sex + "\narea:,Wales\n\nAge,2020\n0+," + count + "\n\n"
	}
	check(t, map[string]example{
		"sexes": {text: block("Lung", "Male", "5") + block("Lung", "Female", "6"), rows: "male mortality 2020 0+ n=5; female mortality 2020 0+ n=6"},
		"sites": {text: block("Lung", "Male", "5") + block("Skin", "Male", "6"), rows: "Lung mortality 2020 0+ n=5; Skin mortality 2020 0+ n=6"},
		"a choice that is not understood": {
			text: block("Lung", "Male", "5") + changed(block("Lung", "Male", "6"), "Wales", "England"), says: `"area: England" was taken for a note`,
		},
	})
}

func TestHeadingsOfOtherOffices(t *testing.T) {
	people := record.Want{PopulationOnly: true}
	const deathRates = "year,age,Number,Death rate per 100 000,population\n2020,[85+],5,500,1000\n"
	check(t, map[string]example{
		"persons as a unit": {text: "year,age,Males (persons)\n2020,0+,900\n", want: people, rows: "male 2020 0+ p=900"},
		"a list of labels": {
			text: "Nazwa,0-4;kobiety;2020;[osoba],5+;kobiety;2020;[osoba]\nPolska,90,900\n", want: people,
			rows: "Polska female 2020 0-4 p=90; Polska female 2020 5+ p=900",
		},
		"a number beside death rates": {text: deathRates, rows: "mortality 2020 85+ n=5 p=1000"},
		"cases beside death rates":    {text: changed(deathRates, "Number", "Cases"), rows: "2020 85+ n=5 p=1000"},
		"unless the data set says":    {text: deathRates, want: record.Want{Measure: series.Incidence}, rows: "2020 85+ n=5 p=1000"},
		"causes without a heading": {
			text: "Jahr,,0-49,50+\n2020,Bösartige Neubildung des Magens,1,2\n2020,Bösartige Neubildung des Pankreas,3,4\n",
			rows: "Bösartige Neubildung des Magens 2020 0-49 n=1; Bösartige Neubildung des Magens 2020 50+ n=2; " +
				"Bösartige Neubildung des Pankreas 2020 0-49 n=3; Bösartige Neubildung des Pankreas 2020 50+ n=4",
		},
		"e-Stat's years": {text: "時間軸（年次）,年齢,死亡数\n2020年,85歳以上,5\n", rows: "mortality 2020 85+ n=5"},
	})
}
