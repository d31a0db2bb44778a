package build

import (
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

func TestADataSetIsDownloadedAndThenReadOffline(t *testing.T) {
	files := map[string]string{"/deaths.csv": "year,age,deaths\n2000,0+,5\n", "/people.csv": "year,age,population\n2000,0+,1000\n"}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, files[r.URL.Path]) }))
	defer server.Close()
	remote := func(path string) string {
		return fmt.Sprintf("url: %q, sha256: %X", server.URL+path, sha256.Sum256([]byte(files[path])))
	}
	dir := testenv.WriteFiles(t, map[string]string{"site.yaml": fmt.Sprintf(
		"datasets:\n  a: {%s, population: {%s}}\n  b: {file: [{%[1]s}, {%[2]s}]}\nanalyses: [dataset: a, dataset: b]\n", remote("/deaths.csv"), remote("/people.csv"))})
	for range 2 {
		var problems problem.List
		if plan := NewPlan(filepath.Join(dir, "site.yaml"), "test", &problems); plan.Size() != 2 || len(problems.All()) > 0 {
			t.Fatal(plan.Size(), problems.String())
		}
		server.Close()
	}
}

func TestAPlanWithErrorsKnowsItsInputs(t *testing.T) {
	dir := testenv.WriteFiles(t, map[string]string{"site.yaml": "datasets:\n  a: {file: data/*.csv, population: pop.csv}\n  b: {url: data.csv, sha256: 12}\n"})
	var problems problem.List
	inputs := NewPlan(filepath.Join(dir, "site.yaml"), "test", &problems).Inputs()
	for _, name := range []string{"site.yaml", "data/*.csv", "pop.csv", "content", "templates"} {
		if !slices.Contains(inputs, filepath.Join(dir, name)) {
			t.Errorf("%s is not among %v", name, inputs)
		}
	}
	for _, want := range []string{"3:12: error: url: expected an address", "3:30: error: sha256: expected the file's SHA-256"} {
		if !strings.Contains(problems.String(), want) {
			t.Errorf("want %s\ngot  %s", want, problems.String())
		}
	}
}
