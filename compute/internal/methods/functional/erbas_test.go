package functional

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/compute/internal/methods/functional/components"
	"oncocast/compute/internal/methods/functional/smooth"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

// The paper's shares cannot be matched exactly without its populations and bandwidths. The further lines show what moves them.
func TestVarianceSharesBesideErbas(t *testing.T) {
	history := testdataset.AustraliaBreast(t).Observed
	future := testenv.Table(history.Ages, testenv.Periods(2002, 1, 20), func(series.AgeBand, series.Period) (float64, float64) { return 0, 1e5 })
	task := forecasttest.Trial{Task: &forecast.Task{History: history, RatesOnly: true}, Future: future.PopulationOnly()}
	report := func(name string, shares []float64) {
		percent := floats.ScaleTo(make([]float64, len(shares)), 100, shares)
		t.Logf("%-40s %.1f, in all %.1f%%", name, percent, floats.Sum(percent))
	}
	four := forecasttest.Project(t, ETS, task, "order=4")
	printed, ours := []float64{0.577, 0.200, 0.141, 0.074}, diagnostic(t, four, "variance-shares").Lines[0].Values
	report("Erbas", printed)
	report("functional-ets", ours)
	testenv.Tolerance{Absolute: 0.04}.CheckAll(t, "shares", ours, printed)
	t.Log("left to choose:", forecasttest.Project(t, ETS, task).Detail.String())

	c := curves.New(task.Task, 0, len(history.Ages))
	shares := func(smoothed func(step int) []float64) []float64 {
		grid := make(series.Grid, len(c.Years))
		for step := range grid {
			grid[step] = smoothed(step)
		}
		d, err := components.Classical(grid, 4)
		if err != nil {
			t.Fatal(err)
		}
		return d.Shares
	}
	even, spans := slices.Repeat([]float64{1}, len(c.Ages)), smooth.NewSpans(c.Ages)
	onGrid := func(at []float64, span float64) func(int) []float64 {
		return func(step int) []float64 {
			chosen := cmp.Or(span, spans.Smooth(c.LogRates[step], even).Span)
			return smooth.NewLoess(c.Ages, at, chosen).Smooth(c.LogRates[step], even).Values
		}
	}
	report("no smoothing", shares(func(step int) []float64 { return c.LogRates[step] }))
	report("cross-validated spans, on a fine grid", shares(onGrid(floats.Span(make([]float64, 201), 47, 87), 0)))
	heavy := shares(onGrid(c.Ages, 1))
	report("span 1 in every year", heavy)
	testenv.Tolerance{Absolute: 0.002}.Check(t, "total share under heavy smoothing", floats.Sum(heavy), floats.Sum(printed))

	// The paper also finds a damped trend in the first scores, and a fall at every age.
	if !strings.HasPrefix(four.Detail.String(), "order 4: ETS(A,Ad,N)") {
		t.Errorf("the models are %s", four.Detail.String())
	}
	for a, band := range history.Ages {
		if first, last := four.Expected[0][a], four.Expected[19][a]; last >= first {
			t.Errorf("the rate at %v goes from %.1f to %.1f", band, first, last)
		}
	}
}
