package smooth

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/functional/functionaltest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestSmoothersMatchDemography(t *testing.T) {
	file := functionaltest.Read[struct {
		Smoothing struct {
			Cases map[string]struct {
				Span     float64   `json:"loess_span"`
				GridAges []float64 `json:"grid_ages"`
				Years    []float64
				Weights  series.Grid
				Methods  map[string]struct {
					LogRate series.Grid `json:"log_rate"`
				}
			}
		}
	}](t)
	stretch := func(ages ...float64) []float64 {
		return mapped(ages, func(age float64) float64 { return math.Pow(age, 0.4) })
	}
	most := map[string]float64{"spline": 5e-5, "monotone_spline": 0.0015}
	for name, want := range file.Smoothing.Cases {
		c := functionaltest.Curves(t, name)
		spline := newSpline(t, stretch(c.Ages...))
		for i, year := range want.Years {
			step, label := slices.Index(c.Years, year), fmt.Sprint(name, " ", year)
			y, weights := c.LogRates[step], c.Cases[step]
			shares := floats.ScaleTo(make([]float64, len(y)), 1/floats.Sum(weights), weights)
			testenv.Tolerance{Relative: 1e-8}.CheckAll(t, label+" weights", floats.ScaleTo(make([]float64, len(y)), float64(len(y)), shares), want.Weights[i])
			loess := NewLoess(stretch(c.Ages...), stretch(want.GridAges...), want.Span).Smooth(y, weights)
			testenv.Tolerance{Absolute: 1e-6}.CheckAll(t, label+" loess", loess.Values, want.Methods["loess"].LogRate[i])
			for method, risingFrom := range map[string]float64{"spline": math.Inf(1), "monotone_spline": stretch(65)[0]} {
				meanSquare := 0.0
				for a, value := range smoothed(t, spline, y, weights, risingFrom) {
					meanSquare += shares[a] * math.Pow(value-want.Methods[method].LogRate[i][slices.Index(want.GridAges, c.Ages[a])], 2)
				}
				t.Logf("%s %s differs by %.2g", label, method, math.Sqrt(meanSquare))
				testenv.Tolerance{Absolute: most[method]}.Check(t, label+" "+method, math.Sqrt(meanSquare), 0)
			}
		}
	}
}
