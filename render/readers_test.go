package render

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func withMethods(ids ...string) compute.Settings {
	settings := compute.DefaultSettings()
	settings.Methods, settings.Horizon = nil, 5
	for _, id := range ids {
		settings.Methods = append(settings.Methods, compute.Methods()[slices.IndexFunc(compute.Methods(), func(m compute.Method) bool { return m.ID == id })])
	}
	return settings
}

func TestDiagnosticsAndReferencesAreFitToRead(t *testing.T) {
	table := testenv.Table(testenv.Bands(50, 5, 6), testenv.Periods(1990, 1, 20), func(age series.AgeBand, year series.Period) (float64, float64) {
		return float64(4*age.From + 3*(year.From-1990) + age.From*year.From%17), 1e5
	})
	settings := withMethods("lee-carter", "functional-ets", "present-rates")
	files := build(t, Report{Pages: []Page{prepared(t, "X", "Lung", series.Series{Observed: table}, settings)}}, 1, nil)
	_, diagnostics, _ := strings.Cut(files[lungPath], `id="diagnostics"`)
	checkContains(t, diagnostics, `"lower80":[`, `"name":"Forecast"`, `"name":"k(t)"`, `"name":"50–54"`, `"labels":["50–54","55–59",`)
	if raw := regexp.MustCompile(`"name":"(lower80|upper80|estimate|mean|share|score|forecast|52|50-54)"`).FindAllString(diagnostics, -1); raw != nil {
		t.Errorf("lines are named %v", raw)
	}
	checkContains(t, files["methods.html"], `<a href="https://doi.org/10.1002/sim.1481">`, "Lee RD, Carter LR (1992)", "10.1080/01621459.1992.10475265", "10.1002/sim.2306")
	checkContains(t, files["report.html"], "https://doi.org/10.1002/sim.1481")
}

func TestAChartKeepsTheRoundingThatGuardsSmallCounts(t *testing.T) {
	table := testenv.Table(testenv.Bands(50, 5, 4), testenv.Periods(2000, 1, 12), func(age series.AgeBand, year series.Period) (float64, float64) {
		return float64(2 + (age.From-50)/5*(1+year.From%3)), 7e4
	})
	report := Report{Pages: []Page{prepared(t, "X", "Lung", series.Series{Observed: table}, presentRates())}, Publication: Publication{SuppressBelow: 5}}
	page := build(t, report, 1, nil)[lungPath]
	// The table's first row is the last year, and its standardised rate is the last cell but one.
	inTable := regexp.MustCompile(`(?s)id="observed-table".*?<tbody>\n[^\n]*<td>([^<]*)</td><td class="range">[^<]*</td></tr>`).FindStringSubmatch(page)
	inChart := regexp.MustCompile(`"texts":\[[^\]]*"([^"]*)"\]`).FindStringSubmatch(page)
	if inTable == nil || inChart == nil || inTable[1] != inChart[1] {
		t.Errorf("the table has %.40q, and the chart %q", inTable[min(1, len(inTable)):], inChart)
	}
}
