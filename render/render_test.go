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

	"github.com/google/go-cmp/cmp"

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

func TestUsersTextStaysTextAndEveryNameHasItsPages(t *testing.T) {
	const markup = "</script><img src=x onerror=alert(1)>"
	report := Report{Presentation: Presentation{Title: markup, Subtitle: markup, Footer: markup, Edition: markup, Publisher: markup}}
	for _, name := range []string{markup, "=1+1", "../x", "Cólon", "Colon", "colon", "肺", "胃", "Index", strings.Repeat("long ", 99)} {
		p := page(t, name, name)
		p.Dataset.Source, p.Notes = markup, []string{markup}
		report.Pages = append(report.Pages, p)
	}
	files := build(t, report, 1, nil)
	pages, safe := 0, regexp.MustCompile(`^(analyses|sites|countries)/[a-z0-9-]{1,140}\.html$`)
	for name, text := range files {
		if safe.MatchString(name) {
			pages++
		}
		if path.Ext(name) == ".html" && strings.Contains(text, "<img") {
			t.Errorf("%s holds the user's markup", name)
		}
	}
	if want := 3*len(report.Pages) + 2; pages != want {
		t.Errorf("%d pages with safe names, want %d", pages, want)
	}
	checkContains(t, files["data/projections.csv"], "\nd,'=1+1,'=1+1,male,")
	if diff := cmp.Diff(files, build(t, report, 4, nil)); diff != "" {
		t.Errorf("the files depend on the number of jobs:\n%.2000s", diff)
	}
}

func TestAMissingCountShowsAsUnknown(t *testing.T) {
	files := build(t, Report{Pages: []Page{page(t, "X", "Lung")}}, 1, nil)
	checkContains(t, files[lungPath], `<th scope="row">2009</th><td>–</td>`, `<th scope="row">2010</th><td>40</td><td>200</td>`, "40,40,null,40,40]")
}

func TestTheSummaryTellsOfAKnownFuture(t *testing.T) {
	// The rates stay at 1% and 3%. The population grows from 200,000 to 300,000, which would add 2,000 cases to
	// the 4,000 of today, and all the newcomers are old, which adds 1,000 more.
	cell := func(age series.AgeBand, period series.Period) (float64, float64) {
		if age.From == 60 {
			return 1000, 1e5
		} else if period.From > 2011 {
			return series.Missing(), 2e5
		}
		return 3000, 1e5
	}
	ages := testenv.Bands(60, 5, 2)
	s := series.Series{Observed: testenv.Table(ages, testenv.Periods(1992, 1, 20), cell), Future: testenv.Table(ages, testenv.Periods(2012, 1, 3), cell)}
	s.Revisions = []series.Revision{{Year: 1999, Name: "ICD-10"}}
	checkContains(t, build(t, Report{Pages: []Page{prepared(t, "X", "Lung", s, presentRates())}}, 1, nil)[lungPath],
		"About 7,000 new cases a year are projected for 2014, compared with 4,000 a year in 2007–2011.",
		"It is not clear whether the age-standardised rate will rise or fall",
		"ageing of the population adds about 1,000, the change in its size adds about 2,000, and the change in risk makes almost no difference",
		"Reliability is high", `{"kind":"event","from":1998.5,"to":1999.5,"label":"ICD-10"}`)
}

func TestAPageWithEveryMethodIsLight(t *testing.T) {
	table := testenv.Table(testenv.EighteenBands(), testenv.Periods(1960, 1, 60), func(age series.AgeBand, period series.Period) (float64, float64) {
		return float64(10 + age.From*age.From/9 + (period.From-1960)*age.From/20 + period.From*(age.From+7)%17), 2e5
	})
	settings := compute.DefaultSettings()
	settings.Horizon, settings.Origins = 25, []int{1994}
	html := build(t, Report{Pages: []Page{prepared(t, "X", "Lung", series.Series{Observed: table}, settings)}}, 1, nil)[lungPath]
	if len(html) >= 400_000 {
		t.Errorf("the page weighs %d bytes", len(html))
	}
	if shown := strings.Count(html[strings.Index(html, `id="accuracy-table"`):strings.Index(html, `id="backtest-chart"`)], "\n<tr>"); shown > 7 {
		t.Errorf("%d methods are shown at first", shown)
	}
}

func TestAFailedLoadStopsTheRendering(t *testing.T) {
	report := Report{Pages: []Page{page(t, "X", "A"), page(t, "X", "B"), page(t, "X", "C")}}
	broken := errors.New("unreadable")
	err := NewSite(report, t.TempDir(), new(problem.List)).Render(t.Context(), func(i int) (*compute.Result, error) {
		if i == 0 {
			return nil, broken
		}
		return report.Pages[i].Analysis.Run(), nil
	}, 3, &memory{files: map[string]string{}})
	if !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}
