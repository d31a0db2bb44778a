package lexis

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat/distuv"
)

// calibrate maximises the weighted t likelihood of the errors in the logs of the yearly totals.
func calibrate(t *testing.T, trials []trial, prior scales) calibration {
	t.Helper()
	type outcome struct {
		spread
		yearlyCases, roughWeight, expected, observed, weight float64
	}
	var outcomes []outcome
	for _, trial := range trials {
		f, err := newPosterior(trial.cells, prior, trial.future.Periods)
		if err != nil {
			t.Fatal(err)
		}
		expected := f.expected(trial.future.Population)
		for year, s := range f.spreads(expected) {
			outcomes = append(outcomes, outcome{s, f.yearlyCases, f.fits[1].weight, floats.Sum(expected[year]), floats.Sum(trial.future.Cases[year]), trial.weight})
		}
	}
	at := func(logs []float64) calibration {
		c := calibration{Growth: 0.5, Walk: 0.01, Rough: 2, SizePower: 0.5, Trend: 0.3, Degrees: 6}
		for i, constant := range []*float64{&c.Growth, &c.Walk, &c.Rough, &c.SizePower, &c.Trend, &c.Degrees} {
			*constant *= math.Exp(logs[i])
		}
		return c
	}
	loss := func(logs []float64) (sum float64) {
		c := at(logs)
		// Poisson noise is normal, so it adds its variance to that of the t distribution, not to its squared scale.
		noiseShare := max(0.1, 1-2/c.Degrees)
		for _, o := range outcomes {
			scale := math.Sqrt(math.Pow(c.scale(o.spread, o.yearlyCases, o.roughWeight), 2) + noiseShare/o.expected)
			sum -= o.weight * distuv.StudentsT{Sigma: scale, Nu: c.Degrees}.LogProb(math.Log(o.observed/o.expected))
		}
		return sum
	}
	result, err := optimize.Minimize(optimize.Problem{Func: loss}, make([]float64, 6), &optimize.Settings{FuncEvaluations: 400}, &optimize.NelderMead{SimplexSize: 0.5})
	if err != nil {
		t.Fatal(err)
	}
	return at(result.X)
}

// UseConstantsChosenWithout tunes on every side of the benchmark but one, for the rest of the test, and prints what it chose.
func UseConstantsChosenWithout(t *testing.T, side int) {
	t.Helper()
	var trials []trial
	for _, trial := range readTrials(t) {
		if trial.side != side {
			trials = append(trials, trial)
		}
	}
	prior, widths := fitted, calibrated
	t.Cleanup(func() { fitted, calibrated = prior, widths })
	fitted = tune(t, trials)
	calibrated = calibrate(t, trials, fitted)
	fmt.Printf("%+.3g\n%+.3g\n", fitted, calibrated)
}
