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
	var problems problem.List
	dataset := datasets.Read(datasets.Source{Files: []string{path}}, &problems)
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
