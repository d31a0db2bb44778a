// Package testdataset reads series for tests. It is apart from testenv so that the readers' own tests can use that.
package testdataset

import (
	"testing"

	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// Read returns every series of a tidy table.
func Read(t testing.TB, path string) map[series.Key]series.Series {
	t.Helper()
	return read(t, datasets.Source{Files: []string{path}})
}

func read(t testing.TB, source datasets.Source) map[series.Key]series.Series {
	t.Helper()
	var problems problem.List
	dataset := datasets.Read(source, &problems)
	all := map[series.Key]series.Series{}
	for _, key := range dataset.Keys() {
		all[key], _, _ = dataset.Series(key, &problems)
	}
	if problems.Errors() > 0 {
		t.Fatal(problems.String())
	}
	return all
}

// Example returns a series that ships with Oncocast, such as "denmark-testis".
func Example(t testing.TB, name string) series.Series {
	t.Helper()
	var only series.Series
	for _, s := range Read(t, testenv.Repo("datasets/example/"+name+".csv")) {
		only = s
	}
	return only
}

// Spain returns the Human Mortality Database's deaths and exposures for male,
// female or both: ages 0 to 110+, and the years 1908-2018 that have both.
func Spain(t testing.TB, sex string) series.Table {
	t.Helper()
	s, found := read(t, datasets.Source{
		Files:           []string{testenv.Shared(t, "data/replication/hmd-spain/ESP.Deaths_1x1.txt")},
		PopulationFiles: []string{testenv.Shared(t, "data/replication/hmd-spain/Exposures_1x1.txt")},
	})[series.Key{Country: "Spain", Sex: sex}]
	if !found {
		t.Fatalf("Spain has no series for the sex %q", sex)
	}
	return s.Observed
}

// AustraliaBreast returns women's death rates from breast cancer, without a
// population: 1921-2001, and the ages 45-49 to 85-89.
func AustraliaBreast(t testing.TB) series.Series {
	t.Helper()
	return read(t, datasets.Source{
		Files:   []string{testenv.Shared(t, "data/replication/australia-breast-rates.csv")},
		Measure: series.Mortality, Values: datasets.Rates,
	})[series.Key{}]
}
