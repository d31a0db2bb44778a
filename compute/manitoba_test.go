package compute

import (
	"slices"
	"testing"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// The R package canproj projects 4,896 cases in 2038 from about 110 a year.
func TestNoMethodRunsAwayOnManitobasOralCancer(t *testing.T) {
	table := testenv.CanprojExample(t, "manitoba-oral-male-cases.csv", "manitoba-male-population.csv")
	s := series.Series{
		Observed: table.Where(series.Period{From: 1983, To: 2012}.Contains),
		Future:   table.Where(series.Period{From: 2013, To: 2038}.Contains).PopulationOnly(),
	}
	canada, _ := NamedStandard("canada_2011")
	r := run(t, s, func(settings *Settings) { settings.Horizon, settings.Standard, settings.Origins = 26, canada, []int{} })
	present := r.Methods[slices.IndexFunc(r.Methods, func(m MethodResult) bool { return m.Method.ID == "present-rates" })]
	for _, m := range r.Methods {
		if m.Projection.Status != OK {
			t.Logf("%s %s: %s", m.Method.ID, m.Projection.Status, m.Projection.Detail)
			continue
		}
		cases := m.Projection.Predictions[25].Of(Cases)
		t.Logf("%s: %.0f (%.0f to %.0f)", m.Method.ID, cases.Value, cases.Lower95, cases.Upper95)
		// Over 26 years, 99% of the benchmark panels' series stayed under 3.1 times their count at present rates.
		if ratio := cases.Value / present.Projection.Predictions[25].Of(Cases).Value; ratio > 3.1 || ratio < 0.1 {
			t.Errorf("%s reports %.0f cases in 2038 as ok", m.Method.ID, cases.Value)
		}
	}
	if r.Headline < 0 {
		t.Error("no method is left to lead")
	}
}
