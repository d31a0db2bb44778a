package functional

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/functional/components"
	"oncocast/compute/internal/methods/functional/functionaltest"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

type peerCase struct {
	Smoothed series.Grid `json:"smoothed_log_rate"`
	Fits     map[string]struct {
		Forecast map[string]struct {
			LogRate          series.Grid `json:"log_rate"`
			Lower80, Upper80 series.Grid
			Unadjusted       series.Grid `json:"upper80_unadjusted"`
		}
	}
	Plain struct {
		LogRate series.Grid `json:"rwdrift_log_rate"`
	} `json:"plain_svd"`
}

type peerErrors struct {
	Orders []int
	Error  series.Grid
}

type peerFile struct {
	Decomposition struct{ Unsmoothed, Smoothed map[string]peerCase }
	ForecastError struct {
		Cases map[string]struct{ ETS, RWDrift peerErrors }
	} `json:"forecast_error"`
}

// atPeerHorizons joins the curves for 1, 5 and 10 years ahead.
func atPeerHorizons(grid series.Grid) []float64 { return slices.Concat(grid[0], grid[4], grid[9]) }

func mustFit(t *testing.T, curves series.Grid, decompose decomposer, forecast forecaster) fit {
	t.Helper()
	f, err := newFit(curves, 4, decompose, forecast)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func (p prediction) quantile(level float64) []float64 {
	centres := atPeerHorizons(p.logRates)
	return floats.AddScaledTo(centres, centres, distuv.UnitNormal.Quantile(level), roots(atPeerHorizons(p.variances)))
}

// peerWalk is the peer's random walk, which ignores the error of the drift. Its
// vague prior, of variance a million, leaves the first value a small error, which it counts.
type peerWalk struct {
	timeseries.Model
	y []float64
}

func newPeerWalk(y []float64) (timeseries.Model, error) {
	m, err := timeseries.RandomWalk(y)
	return peerWalk{m, y}, err
}

func (w peerWalk) Forecast(h int) (mean, variance []float64) {
	mean, variance = w.Model.Forecast(h)
	errs := floats.SubTo(make([]float64, len(w.y)), w.y, w.OneStep())
	for i := range variance {
		variance[i] = float64(i+1) * floats.Dot(errs, errs) / float64(len(errs)-2)
	}
	return mean, variance
}

func (w peerWalk) OneStep() []float64 {
	predictions := slices.Clone(w.Model.OneStep())
	drift := predictions[1] - w.y[0]
	predictions[0] = w.y[0] - (w.y[0]-drift)/1000
	return predictions
}

// These are the decompositions that the peer makes without its grid.
func TestRandomWalkForecastsAndLimitsMatchR(t *testing.T) {
	points, limits := testenv.Tolerance{Absolute: 1e-6}, testenv.Tolerance{Absolute: 1e-4}
	decompose := func(curves series.Grid, order int) (components.Decomposition, error) {
		return components.Weighted(curves, order, 0.1)
	}
	for name, c := range functionaltest.Read[peerFile](t).Decomposition.Unsmoothed {
		curves, want := functionaltest.Curves(t, name).LogRates, c.Fits["weighted"].Forecast["rwdrift"]
		meanVariance := varianceOfMean(curves)
		plain := mustFit(t, curves, components.Classical, timeseries.RandomWalk).predict(10, meanVariance, false)
		points.CheckAll(t, name+" plain", atPeerHorizons(plain.logRates), slices.Concat(c.Plain.LogRate...))
		p := mustFit(t, curves, decompose, newPeerWalk).predict(10, meanVariance, true)
		points.CheckAll(t, name+" weighted", atPeerHorizons(p.logRates), slices.Concat(want.LogRate...))
		limits.CheckAll(t, name+" lower", p.quantile(0.1), slices.Concat(want.Lower80...))
		limits.CheckAll(t, name+" upper", p.quantile(0.9), slices.Concat(want.Upper80...))
		limits.CheckAll(t, name+" unadjusted", p.predict(10, meanVariance, false).quantile(0.9), slices.Concat(want.Unadjusted...))
	}
}

// The shipped walk differs from the peer's in both of the ways that peerWalk undoes.
func TestTheShippedWalksLimitsAreNearRs(t *testing.T) {
	decompose := func(curves series.Grid, order int) (components.Decomposition, error) {
		return components.Weighted(curves, order, 0.1)
	}
	for name, c := range functionaltest.Read[peerFile](t).Decomposition.Unsmoothed {
		curves, want := functionaltest.Curves(t, name).LogRates, c.Fits["weighted"].Forecast["rwdrift"]
		p := mustFit(t, curves, decompose, timeseries.RandomWalk).predict(10, varianceOfMean(curves), true)
		centres := slices.Concat(want.LogRate...)
		testenv.Tolerance{Absolute: 1e-6}.CheckAll(t, name, atPeerHorizons(p.logRates), centres)
		ratios, peers := p.quantile(0.9), slices.Concat(want.Upper80...)
		floats.Sub(ratios, centres)
		floats.Sub(peers, centres)
		floats.Div(ratios, peers)
		if least, most := floats.Min(ratios), floats.Max(ratios); least < 0.82 || most > 1.12 {
			t.Errorf("%s: the widths are %.3f to %.3f times R's", name, least, most)
		}
	}
}

func checkMeanDifference(t *testing.T, name string, got fit, want series.Grid, most float64) {
	t.Helper()
	values := atPeerHorizons(got.predict(10, varianceOfMean(got.Smoothed), false).logRates)
	mean := floats.Distance(values, slices.Concat(want...), 1) / float64(len(values))
	t.Logf("%s differs by %.4f", name, mean)
	testenv.Tolerance{Absolute: most}.Check(t, name, mean, 0)
}

func TestARIMAForecastsMatchR(t *testing.T) {
	file := functionaltest.Read[peerFile](t).Decomposition
	for name, c := range file.Unsmoothed {
		got := mustFit(t, functionaltest.Curves(t, name).LogRates, onPeerGrid(t), timeseries.AutoARIMA)
		checkMeanDifference(t, name, got, c.Fits["classical"].Forecast["arima"].LogRate, 0.0003)
	}
	for name, c := range file.Smoothed {
		checkMeanDifference(t, "smoothed "+name, mustFit(t, c.Smoothed, components.Classical, timeseries.AutoARIMA), c.Fits["classical"].Forecast["arima"].LogRate, 0.02)
	}
}

// The peer was made to damp every trend, where ours chooses. The smoothed curves
// are those that the method forecasts; on noisier ones the choice tells more.
func TestExponentialSmoothingForecastsMatchR(t *testing.T) {
	for name, c := range functionaltest.Read[peerFile](t).Decomposition.Smoothed {
		checkMeanDifference(t, name, mustFit(t, c.Smoothed, components.Classical, timeseries.AutoETS), c.Fits["classical"].Forecast["ets_damped"].LogRate, 0.032)
	}
}

// onPeerGrid decomposes as the peer does, which with 12 noisy ages changes all but the first component.
func onPeerGrid(t *testing.T) decomposer {
	return func(curves series.Grid, order int) (components.Decomposition, error) {
		fine, ages := functionaltest.OnGrid(t, curves), len(curves[0])
		d, err := components.Classical(fine, order)
		deviations := difference(fine, slices.Repeat(series.Grid{d.Mean}, len(fine)))
		d.Mean = functionaltest.Resample(d.Mean, ages)
		for k := range d.Basis {
			d.Basis[k] = functionaltest.Direction(d.Basis[k], ages)
			basis := functionaltest.Resample(d.Basis[k], functionaltest.GridPoints)
			for step, deviation := range deviations {
				d.Scores[k][step] = floats.Dot(deviation, basis) * float64(ages-1) / (functionaltest.GridPoints - 1)
			}
		}
		return d, err
	}
}

func TestForecastErrorMatchesR(t *testing.T) {
	for name, want := range functionaltest.Read[peerFile](t).ForecastError.Cases {
		c := functionaltest.Curves(t, name)
		var lengths []int
		for n := 30; n <= len(c.Years)-5; n++ {
			lengths = append(lengths, n)
		}
		check := func(method string, forecast forecaster, want peerErrors, relative float64) {
			integral, _ := squareIntegral(c.Ages)
			search := orderSearch{data: &smoothed{observed: c.LogRates, curves: c.LogRates}, integral: integral, decompose: onPeerGrid(t), forecast: forecast}
			got, err := search.errors(4, 5, lengths)
			if err != nil {
				t.Fatal(err)
			}
			for i, order := range want.Orders {
				testenv.Tolerance{Relative: relative}.CheckAll(t, fmt.Sprint(name, " by ", method, " at order ", order), got[order], want.Error[i])
			}
		}
		check("exponential smoothing", timeseries.AutoETS, want.ETS, 0.115)
		check("random walk", timeseries.RandomWalk, want.RWDrift, 1e-7)
	}
}
