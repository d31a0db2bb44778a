package lexis

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat/distuv"
)

// firstGuess is where every search begins.
var firstGuess = calibration{
	Drift: 0.1, LeadPower: 1.5, SizePower: 0.4, Rough: 1.5, ScatterPower: 0.4, HistoryPower: 0.5,
	TrendOfCases: 0.3, TrendOfDeaths: 0.3, Shift: 0.5, LargestShift: 0.3, Recurrence: 0.1, Degrees: 6,
}

func (c *calibration) all() []*float64 {
	return []*float64{
		&c.Drift, &c.LeadPower, &c.SizePower, &c.Rough, &c.ScatterPower, &c.HistoryPower,
		&c.TrendOfCases, &c.TrendOfDeaths, &c.Shift, &c.LargestShift, &c.Recurrence, &c.Degrees,
	}
}

// calibrate minimises the quantile loss of the 80% and 95% limits of the yearly totals, on the log scale.
func calibrate(t *testing.T, trials []trial, prior scales) calibration {
	t.Helper()
	type outcome struct {
		record
		spread
		expected, miss, weight float64
	}
	var outcomes []outcome
	for i, trial := range trials {
		f, err := newPosterior(trial.cells, prior, trial.future.Periods)
		if err != nil {
			t.Fatal(err)
		}
		expected, now := f.expected(trial.future.Population), f.spread(0, 0).total
		// Neighbouring years have nearly the same error.
		for year := i % 3; year < len(expected); year += 3 {
			cases, observed := floats.Sum(expected[year]), max(0.5, floats.Sum(trial.future.Cases[year]))
			outcomes = append(outcomes, outcome{f.record(), f.spread(1+year, now), cases, math.Abs(math.Log(observed / cases)), trial.weight})
		}
	}
	at := func(logs []float64) calibration {
		c := firstGuess
		for i, constant := range c.all() {
			*constant *= math.Exp(logs[i])
		}
		return c
	}
	loss := func(logs []float64) (sum float64) {
		c := at(logs)
		var limit, noiseLimit [2]float64
		tails := [2]float64{0.2, 0.05}
		for i, tail := range tails {
			limit[i], noiseLimit[i] = distuv.StudentsT{Sigma: 1, Nu: c.Degrees}.Quantile(1-tail/2), distuv.UnitNormal.Quantile(1-tail/2)
		}
		for _, o := range outcomes {
			scale := c.scale(o.record, o.spread)
			for i, tail := range tails {
				// Student's t and the Poisson noise, added in quadrature.
				reach := math.Hypot(limit[i]*scale, noiseLimit[i]/math.Sqrt(o.expected))
				sum += o.weight * (tail*reach + max(0, o.miss-reach))
			}
		}
		return sum
	}
	// A slight pull holds the constants that the tasks barely determine.
	const pull = 0.0005
	origin := make([]float64, len(firstGuess.all()))
	atFirst := loss(origin)
	pulled := func(logs []float64) float64 { return 100 * (loss(logs)/atFirst + pull*dot(logs, logs)) }
	gradient := func(slopes, logs []float64) { fd.Gradient(slopes, pulled, logs, &fd.Settings{Step: 1e-4}) }
	// The loss has kinks, so the line search may give up near the minimum, with an error that does no harm.
	result, _ := optimize.Minimize(optimize.Problem{Func: pulled, Grad: gradient}, origin, &optimize.Settings{MajorIterations: 20, GradEvaluations: 40}, &optimize.BFGS{})
	return at(result.X)
}
