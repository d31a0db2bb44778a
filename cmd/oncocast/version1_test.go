package main

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"oncocast/internal/testenv"
)

// testdata/version1 has a report as its author stored it with commit 53a92c5, and some of what that commit published.
func TestAReportOfVersion1OpensWhole(t *testing.T) {
	t.Parallel()
	p := project{t, t.TempDir()}
	p.must(os.CopyFS(p.dir, os.DirFS("testdata/version1")))
	oncocastIn(t, p.path("report"), "build", "--strict")
	text := func(name string) string {
		data, err := os.ReadFile(p.path(name))
		p.must(err)
		return string(data)
	}
	// A line is a file, with the header of a table. Columns may have been added.
	for line := range strings.Lines(text("published/files.txt")) {
		name, header, _ := strings.Cut(strings.TrimSpace(line), " ")
		if !strings.HasPrefix(text("report/public/"+name), header) {
			t.Errorf("%s no longer starts with %s", name, header)
		}
	}
	for _, table := range p.glob("published/*.csv") {
		checkSameCells(t, table, p.path("report/public/data/"+filepath.Base(table)))
	}
	for page, want := range map[string][]string{
		"index.html": {"In 2013, the North has 87,6 cases, against\n108 in 2010.", ">Oversigt<"},
		"analyses/north-lung-male-incidence.html": {
			`<p id="own">Incidence, ages 60–79: Observed, 2006–2010 95; Projected, 2013 88; Change in the rate −11%; `, "Indekset og dets fremskrivning",
		},
	} {
		for _, phrase := range want {
			if !strings.Contains(text("report/public/"+page), phrase) {
				t.Errorf("%s lacks %q", page, phrase)
			}
		}
	}
}

// checkSameCells leaves out the limits, which are simulated, and the columns that have been added. A grade rests on the limits, and need only be one of the released five.
func checkSameCells(t *testing.T, old, current string) {
	t.Helper()
	want, got := testenv.ReadCSV(t, old), testenv.ReadCSV(t, current)
	if len(got) != len(want) {
		t.Fatalf("%s has %d rows, want %d", current, len(got), len(want))
	}
	for r, row := range want {
		for c, cell := range row {
			then, err := strconv.ParseFloat(cell, 64)
			now, _ := strconv.ParseFloat(got[r][c], 64)
			same := cell == got[r][c] || err == nil && math.Abs(now-then) <= 1e-6*math.Abs(then)
			if want[0][c] == "reliability" && r > 0 && cell != "" {
				same = slices.Contains([]string{"high", "moderate", "low", "very low", "not tested"}, got[r][c])
			}
			if !same && !slices.Contains([]string{"lower80", "upper80", "lower95", "upper95"}, want[0][c]) {
				t.Errorf("%s:%d: %s is %s, want %s", filepath.Base(old), r+1, want[0][c], got[r][c], cell)
			}
		}
	}
}
