package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/internal/testenv/browser"
)

func TestALongTableHasItsHeadingsOnEverySheet(t *testing.T) {
	t.Parallel()
	reader := testenv.Program(t, "pdftotext")
	var data strings.Builder
	data.WriteString("site,sex,year,age,cases,population\n")
	for site := range 40 {
		for year := 2008; year <= 2012; year++ {
			fmt.Fprintf(&data, "Organ %d,male,%d,60-64,%d,100000\n", site, year, 50+site)
		}
	}
	dir := testenv.WriteFiles(t, map[string]string{
		"site.yaml": "{datasets: {d: {file: d.csv}}, analyses: [{dataset: d, methods: [present-rates], horizon: 50}]}", "d.csv": data.String(),
	})
	oncocastIn(t, dir, "build")
	root := host(t, filepath.Join(dir, "public"))
	chromium := browser.OpenChromium(t, root, "data:")
	b := tab{t, chromium}
	// Each row of the table has its mark, and each sheet with a row must have the heading.
	for _, table := range []struct{ page, mark, heading string }{
		{"index.html", "Incidence, ages 60–64", "Projected number"},
		{"analyses/organ-1-male-incidence.html?projection-chart.view=table", " to 6", "80% interval"},
	} {
		b.open(root + table.page)
		pdf, err := chromium.Print()
		b.must(err)
		read := exec.CommandContext(t.Context(), reader, "-raw", "-", "-")
		read.Stdin = bytes.NewReader(pdf)
		text, err := read.Output()
		b.must(err)
		sheets := 0
		for i, sheet := range strings.Split(string(text), "\f") {
			sheet = strings.Join(strings.Fields(sheet), " ")
			if strings.Count(sheet, table.mark) < 3 {
				continue
			}
			sheets++
			if !strings.Contains(sheet, table.heading) {
				t.Errorf("sheet %d of %s has no headings: %.200s", i+1, table.page, sheet)
			}
		}
		if sheets < 2 {
			t.Errorf("the table of %s is on %d sheets", table.page, sheets)
		}
	}
}
