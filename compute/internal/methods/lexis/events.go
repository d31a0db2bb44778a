package lexis

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
	"oncocast/internal/series"
)

// event is a sudden move of the period effects, of a normally distributed size.
type event struct {
	// whitened is the move of size one, through the factor of the effects' covariance.
	whitened []float64
	// precision is that of the size, prior included, and score the product of whitened with the data.
	precision, score float64
	// logOdds are the prior's, divided by its standard deviation.
	logOdds float64
	// probability and mean, which counts no event as a size of zero, are the posterior's.
	probability, mean float64
}

// events lists a level shift before each period and a one-off outlier within it, and last the absence of either.
func (c *cells) events(shift rareEvents, factor *cholesky.Factor, whitenedData []float64) (shifts, oddYears []event) {
	n := len(c.times)
	newEvent := func(move []float64, odds, size float64) event {
		factor.SolveLower(move)
		return event{whitened: move, precision: dot(move, move) + 1/(size*size), score: dot(move, whitenedData), logOdds: math.Log(odds / size)}
	}
	steps, pulses := series.NewGrid(n, n), series.NewGrid(n, n)
	for p, period := range c.periods {
		floats.AddConst(1, steps[p][p:])
		pulses[p][p] = 1
		years := float64(period.Years())
		shifts = append(shifts, newEvent(steps[p], shift.Odds*(c.times[p]-c.times[max(0, p-1)]), shift.Size))
		oddYears = append(oddYears, newEvent(pulses[p], oddYear.Odds*years, oddYear.Size/years))
	}
	none := event{whitened: make([]float64, n), precision: 1}
	return append(shifts, none), append(oddYears, none)
}

// scenario is a pair of events, with the posterior of their sizes.
type scenario struct {
	shift, oddYear                         int
	probability                            float64
	shiftSize, oddSize                     float64
	shiftVariance, covariance, oddVariance float64
}

// weighScenarios regresses the data on every pair, and fills in the events' posteriors.
// logEvidence is relative to that of the pair in which nothing happens.
func weighScenarios(shifts, oddYears []event) (likely []scenario, logEvidence float64) {
	const negligible = 1e-10
	all, weights := make([]scenario, 0, len(shifts)*len(oddYears)), make([]float64, 0, len(shifts)*len(oddYears))
	for p, shift := range shifts {
		for q, odd := range oddYears {
			overlap := dot(shift.whitened, odd.whitened)
			determinant := shift.precision*odd.precision - overlap*overlap
			s := scenario{shift: p, oddYear: q, shiftVariance: odd.precision / determinant, covariance: -overlap / determinant, oddVariance: shift.precision / determinant}
			s.shiftSize, s.oddSize = s.shiftVariance*shift.score+s.covariance*odd.score, s.covariance*shift.score+s.oddVariance*odd.score
			all = append(all, s)
			weights = append(weights, shift.logOdds+odd.logOdds+(s.shiftSize*shift.score+s.oddSize*odd.score-math.Log(determinant))/2)
		}
	}
	logEvidence, likely = normalise(weights), all[:0]
	for i, s := range all {
		s.probability = weights[i]
		if s.probability > negligible {
			shifts[s.shift].add(s.probability, s.shiftSize)
			oddYears[s.oddYear].add(s.probability, s.oddSize)
			likely = append(likely, s)
		}
	}
	return likely, logEvidence
}

func (e *event) add(probability, size float64) {
	e.probability, e.mean = e.probability+probability, e.mean+probability*size
}
