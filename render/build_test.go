package render

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

const lungPath = "analyses/x-lung-male-incidence.html"

// memory is an Output that refuses names which differ only in case.
type memory struct {
	sync.Mutex
	files map[string]string
}

type memoryFile struct {
	bytes.Buffer
	name string
	in   *memory
}

func (m *memory) Create(name string) (io.WriteCloser, error) {
	return &memoryFile{name: name, in: m}, nil
}

func (f *memoryFile) Close() error {
	f.in.Lock()
	defer f.in.Unlock()
	for name := range f.in.files {
		if strings.EqualFold(name, f.name) {
			return errors.New(name + " is written twice")
		}
	}
	f.in.files[f.name] = f.String()
	return nil
}

func prepared(t *testing.T, country, site string, s series.Series, settings compute.Settings) Page {
	t.Helper()
	s.Key = series.Key{Country: country, Site: site, Sex: "male"}
	analysis, err := compute.Prepare(s, settings)
	if err != nil {
		t.Fatal(err)
	}
	return Page{Key: s.Key, Dataset: Dataset{Name: "d", Measure: series.Incidence}, Analysis: analysis}
}

func presentRates() compute.Settings {
	settings := compute.DefaultSettings()
	for _, m := range compute.Methods() {
		if m.ID == "present-rates" {
			settings.Methods, settings.Horizon = []compute.Method{m}, 3
		}
	}
	return settings
}

// page is for twelve years of 20 cases in each of two ages, one count being missing.
func page(t *testing.T, country, site string) Page {
	t.Helper()
	table := testenv.Table(testenv.Bands(60, 5, 2), testenv.Periods(2000, 1, 12), func(series.AgeBand, series.Period) (float64, float64) { return 20, 1e4 })
	table.Cases[9][0] = series.Missing()
	return prepared(t, country, site, series.Series{Observed: table}, presentRates())
}

// build renders a report whose folder holds the given files, and checks what must hold for every report.
func build(t *testing.T, report Report, jobs int, folder map[string]string) map[string]string {
	t.Helper()
	dir := testenv.WriteFiles(t, folder)
	report.ThemeDir = filepath.Join(dir, "templates")
	var problems problem.List
	site := NewSite(report, filepath.Join(dir, "content"), &problems)
	if len(problems.All()) > 0 {
		t.Fatal(problems.String())
	}
	out := &memory{files: map[string]string{}}
	if err := site.Render(t.Context(), func(i int) (*compute.Result, error) { return report.Pages[i].Analysis.Run(), nil }, jobs, out); err != nil {
		t.Fatal(err)
	}
	for name := range maps.Keys(out.files) {
		if path.Ext(name) == ".html" {
			checkPage(t, name, out.files)
		}
	}
	return out.files
}

var (
	reference = regexp.MustCompile(`(?:href|src)="([^"#:]*)(?:#([^"]*))?"`)
	anchor    = regexp.MustCompile(` id="[^"]*"`)
	unwritten = regexp.MustCompile(`⟦[^⟧]*⟧|NaN|\bInf\b|\{[a-z]+\}|ZgotmplZ`)
)

func checkPage(t *testing.T, name string, files map[string]string) {
	t.Helper()
	for _, match := range reference.FindAllStringSubmatch(files[name], -1) {
		target := name
		if match[1] != "" {
			target = path.Join(path.Dir(name), match[1])
		}
		if path.IsAbs(match[1]) || files[target] == "" || match[2] != "" && !strings.Contains(files[target], ` id="`+match[2]+`"`) {
			t.Errorf("%s has the broken link %s", name, match[0])
		}
	}
	for _, id := range anchor.FindAllString(files[name], -1) {
		if strings.Count(files[name], id) > 1 {
			t.Errorf("%s repeats%s", name, id)
		}
	}
	if found := unwritten.FindString(files[name]); found != "" {
		t.Errorf("%s shows %s", name, found)
	}
}

func checkContains(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from\n%.3000s", want, text)
		}
	}
}
