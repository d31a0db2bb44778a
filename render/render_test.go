package render

import (
	"errors"
	"math"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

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
		"This projection assumes that the rates stay as they are, which is not a finding",
		"ageing of the population adds about 1,000, and the change in its size adds about 2,000. No trend in risk is projected",
		"Reliability is high", `{"kind":"event","from":1998.5,"to":1999.5,"label":"ICD-10"}`)
}

func TestIntervalsThatFailedTheirTestsGetACaution(t *testing.T) {
	const caution = `<p class="caution">In tests on past years, only 0% of the outcomes fell within`
	for _, growth := range []float64{1, 2} {
		// Present rates cannot foresee counts that double each year from 2009.
		table := testenv.Table(testenv.Bands(60, 5, 2), testenv.Periods(1992, 1, 20), func(_ series.AgeBand, p series.Period) (float64, float64) {
			return 1000 * math.Pow(growth, float64(max(0, p.From-2008))), 1e6
		})
		settings := presentRates()
		settings.Origins = []int{2008}
		text := build(t, Report{Pages: []Page{prepared(t, "X", "Lung", series.Series{Observed: table}, settings)}}, 1, nil)[lungPath]
		if got := strings.Contains(text, caution); got != (growth > 1) {
			t.Errorf("with a yearly factor of %v, the caution is shown: %v", growth, got)
		}
	}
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
	shown := regexp.MustCompile("\n<tr>.*").FindAllString(html[strings.Index(html, `id="accuracy-table"`):strings.Index(html, `id="backtest-chart"`)], -1)
	shown = slices.DeleteFunc(shown, func(row string) bool { return strings.Contains(row, ` best"`) })
	if len(shown) > 7 {
		t.Errorf("%d methods are shown at first, though they are best in no column", len(shown))
	}
}

func TestAwkwardSeriesGetWholePages(t *testing.T) {
	of := func(ages int, periods []series.Period, cases float64) series.Series {
		return series.Series{Observed: testenv.Table(testenv.Bands(60, 5, ages), periods, func(series.AgeBand, series.Period) (float64, float64) { return cases, 1e5 })}
	}
	ratesOnly := of(3, testenv.Periods(2000, 1, 12), 7.5)
	ratesOnly.RatesOnly = true
	hopeless := presentRates()
	hopeless.Methods = slices.DeleteFunc(compute.Methods(), func(m compute.Method) bool { return m.ID != "nordpred" })
	pages := []Page{
		prepared(t, "X", "One cell", of(1, testenv.Periods(2000, 1, 1), 3), presentRates()),
		prepared(t, "X", "No cases", of(3, testenv.Periods(2000, 1, 12), 0), presentRates()),
		prepared(t, "X", "Periods", of(3, testenv.Periods(1990, 5, 4), 50), presentRates()),
		prepared(t, "X", "Gap", of(3, append(testenv.Periods(1990, 1, 4), testenv.Periods(2000, 1, 9)...), 2), presentRates()),
		prepared(t, "X", "Rates", ratesOnly, presentRates()),
		prepared(t, "X", "Too short", of(3, testenv.Periods(2000, 1, 2), 9), hopeless),
		prepared(t, "", "", of(3, testenv.Periods(2000, 1, 12), 9), presentRates()),
	}
	for _, threshold := range []int{0, 10} {
		files := build(t, Report{Pages: pages, Publication: Publication{SuppressBelow: threshold}}, 2, nil)
		checkContains(t, files["analyses/x-too-short-male-incidence.html"], "No method gave a projection")
		if withheld := strings.Contains(files["analyses/x-gap-male-incidence.html"], "<td>withheld</td>"); withheld != (threshold > 0) {
			t.Errorf("with a threshold of %d, withheld is %v", threshold, withheld)
		}
	}
}

func TestACountryRanksItsSites(t *testing.T) {
	var report Report
	for size := 1; size <= 13; size++ {
		table := testenv.Table(testenv.Bands(60, 5, 1), testenv.Periods(2000, 1, 6), func(series.AgeBand, series.Period) (float64, float64) { return 100 * float64(size), 1e5 })
		report.Pages = append(report.Pages, prepared(t, "X", strconv.Itoa(size), series.Series{Observed: table, Future: testenv.Table(table.Ages, testenv.Periods(2006, 1, 3),
			func(series.AgeBand, series.Period) (float64, float64) { return series.Missing(), 1e5 })}, presentRates()))
	}
	files := build(t, report, 2, nil)
	checkContains(t, files["countries/x.html"], `"labels":["13","12","11","10","9","8","7","6","5","4","3","2"]`, ">1</a> <small>Rank 13 of 13")
	checkContains(t, files["index.html"], `Largest projected number</dt><dd><b>1,300</b>`, "assumed to have no trend")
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
