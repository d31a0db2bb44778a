package render

import (
	"fmt"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func page(country, site string) Page {
	return Page{Key: series.Key{Country: country, Site: site, Sex: "male"}, Dataset: Dataset{Name: "d", Measure: series.Incidence}}
}

// result is for twelve years of 20 cases in each of two ages, one count being missing.
func result(t *testing.T) *compute.Result {
	t.Helper()
	table := testenv.Table(testenv.Bands(60, 5, 2), testenv.Periods(2000, 1, 12), func(series.AgeBand, series.Period) (float64, float64) { return 20, 1e4 })
	table.Cases[9][0] = series.Missing()
	settings := compute.DefaultSettings()
	settings.Methods, settings.Horizon = settings.Methods[:3], 2
	analysis, err := compute.Prepare(series.Series{Observed: table}, settings)
	if err != nil {
		t.Fatal(err)
	}
	return analysis.Run()
}

// build returns the files of a report, and the problems with the content folder left out.
func build(t *testing.T, report Report, content map[string]string) (files map[string]string, problems string) {
	t.Helper()
	dir := testenv.WriteFiles(t, content)
	var list problem.List
	site := NewSite(report, dir, &list)
	var results []*compute.Result
	for range report.Pages {
		results = append(results, result(t))
	}
	files = map[string]string{}
	err := site.Write(results, func(name string, data []byte) error {
		if _, repeated := files[strings.ToLower(name)]; repeated {
			t.Errorf("%s is written twice", name)
		}
		files[name] = string(data)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return files, strings.ReplaceAll(list.String(), dir+string(filepath.Separator), "")
}

func checkContains(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%.3000s", want, text)
		}
	}
}

var reference = regexp.MustCompile(`(?:href|src)="([^"#]*)`)

func checkLinks(t *testing.T, files map[string]string) {
	t.Helper()
	for name, text := range files {
		for _, match := range reference.FindAllStringSubmatch(text, -1) {
			if target := match[1]; path.Ext(name) == ".html" && target != "" && (path.IsAbs(target) || files[path.Join(path.Dir(name), target)] == "") {
				t.Errorf("%s links to %s", name, target)
			}
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	const markup = "</script><img src=x onerror=alert(1)>"
	report := Report{Title: markup, Subtitle: markup}
	for _, site := range []string{markup, "=1+1", "../x", "Cólon", "Colon", "colon", "肺", "胃", strings.Repeat("long ", 99)} {
		p := page("X", site)
		p.Dataset.Source, p.Notes = markup, []string{markup}
		report.Pages = append(report.Pages, p)
	}
	files, _ := build(t, report, map[string]string{"index.md": markup + "\n\nText " + markup + " [a](javascript:alert(1))"})
	pages := 0
	for name, text := range files {
		if regexp.MustCompile(`^analyses/[a-z0-9-]{1,140}\.html$`).MatchString(name) {
			pages++
		}
		if path.Ext(name) == ".html" && (strings.Contains(text, "<img") || strings.Contains(text, "javascript:")) {
			t.Errorf("%s holds the user's markup", name)
		}
	}
	if pages != len(report.Pages) {
		t.Errorf("%d pages with safe names, want %d", pages, len(report.Pages))
	}
	checkContains(t, files["data/projections.csv"], "\nd,X,'=1+1,male,")
	checkLinks(t, files)
}

func TestAMissingCountShowsAsUnknownAndIsNotScored(t *testing.T) {
	files, _ := build(t, Report{Pages: []Page{page("X", "Lung")}}, nil)
	checkContains(t, files["analyses/x-lung-male-incidence.html"], `<th scope="row">2009</th><td>–</td>`, `<th scope="row">2010</th><td>40</td><td>200</td>`)
	checkContains(t, files["data/rates.csv"], "2009,60-69,crude,,20000,,,,false")
	checkContains(t, files["data/backtest.csv"], "present-rates,2007,2008,cases,40,40,")
	for name, text := range files {
		if !strings.HasPrefix(name, "assets/") && strings.Contains(text, "NaN") || name == "data/backtest.csv" && strings.Contains(text, ",2009,") {
			t.Errorf("%s has a figure for the missing count", name)
		}
	}
}

func TestTheAccuracyTableRanksOnlyComparableMethodsFirst(t *testing.T) {
	method := func(name string, aard float64, statuses ...compute.Status) compute.MethodResult {
		m := compute.MethodResult{Method: compute.Method{ID: name, Name: name}}
		for i, status := range statuses {
			m.Backtests = append(m.Backtests, compute.Fit{Origin: 2000 + i, Status: status})
		}
		if aard > 0 {
			m.Accuracy = []compute.Accuracy{{Quantity: compute.Cases, Score: compute.Score{Horizon: 1, N: 2, AARD: aard}}}
		}
		return m
	}
	view := newAccuracyView(analysis{result: &compute.Result{Methods: []compute.MethodResult{
		method("worse", 0.2, compute.OK, compute.OK), method("lucky", 0.01, compute.Failed, compute.OK),
		method("untested", 0, compute.Skipped, compute.Skipped), method("better", 0.1, compute.OK, compute.OK),
	}}})
	var got []string
	for _, row := range view.Summary.Rows {
		got = append(got, fmt.Sprint(row.Method, " ", row.Cells[0].Least, " ", row.Partial))
	}
	if want := "better true false, worse false false, lucky false true"; strings.Join(got, ", ") != want || view.Untested != 1 {
		t.Errorf("got %v with %d untested, want %s", got, view.Untested, want)
	}
}
