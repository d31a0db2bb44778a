package build

import (
	"bytes"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"oncocast/internal/problem"
	"oncocast/internal/testenv"
)

// oneFile keeps one file of a report.
type oneFile struct {
	path string
	bytes.Buffer
}

type unclosed struct{ io.Writer }

func (unclosed) Close() error { return nil }

func (f *oneFile) Create(path string) (io.WriteCloser, error) {
	if path != f.path {
		return unclosed{io.Discard}, nil
	}
	return unclosed{&f.Buffer}, nil
}

func TestAPartialReportHasTheHeadlineAndThenTheOtherMethods(t *testing.T) {
	dir := testenv.WriteFiles(t, map[string]string{
		"site.yaml": "datasets: {d: {file: d.csv}}\nanalyses: [{dataset: d, methods: [last-counts, present-rates], horizon: 1}]",
		"d.csv":     "site,year,age,cases,population\nA,2000,0+,10,1000\nA,2001,0+,20,1000\nB,2000,0+,30,1000\nB,2001,0+,50,1000\n",
		"content/index.md": `[{{< number cases site="A" >}} {{< number cases site="A" method="last-counts" >}} ` +
			`{{< number cases site="B" >}} {{< number cases site="B" method="last-counts" >}}]`,
	})
	var problems problem.List
	plan := NewPlan(filepath.Join(dir, "site.yaml"), "test", &problems)
	fitter, err := NewFitter("test", "", 2)
	if err != nil || problems.Errors() > 0 {
		t.Fatal(err, &problems)
	}
	defer fitter.Close()
	silent := func(int, int) func() { return func() {} }
	for shard, want := range []string{"[15 … 40 …]", "[15 20 40 …]", "[15 20 40 50]"} {
		if shard > 0 {
			if err := fitter.Fit(t.Context(), plan, Shard{shard, 2}, silent, &problems); err != nil {
				t.Fatal(err)
			}
		}
		home := &oneFile{path: "index.html"}
		if err := fitter.RenderPartial(t.Context(), plan, home); err != nil || !strings.Contains(home.String(), want) {
			t.Errorf("with %d fitted: %v, and no %s", shard, err, want)
		}
	}
}
