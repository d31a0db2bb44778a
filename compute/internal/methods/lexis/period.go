package lexis

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
	"oncocast/internal/pandemic"
)

// periodFit is the posterior of the period effects under one prior. Besides its process, that
// prior allows one lasting shift between any two periods, and one odd year: an outlier with no lasting effect.
type periodFit struct {
	// prior is the covariance over the past periods and then the future ones.
	prior  [][]float64
	factor *cholesky.Factor
	// shifts and oddYears are indexed by period. Each has one more, in which nothing happens.
	shifts, oddYears []event
	scenarios        []scenario
	// lasting is the mean without the odd year and the pandemic, for the past periods and then the future ones. past is with them.
	lasting, past []float64
	// passing is the pandemic's posterior mean by period, and passingVariance its prior variance.
	passing, passingVariance []float64
	logEvidence              float64
}

// periodPrior is the covariance of the period effects at the past times and then the future ones.
func (c *cells) periodPrior(effect process, future []float64) [][]float64 {
	prior := effect.covariance(slices.Concat(c.times, future))
	for _, time := range c.interventions {
		for p := range c.times {
			for q := range c.times {
				prior[p][q] += interventionSize * interventionSize * (1 - c.shareAfter(p, time)) * (1 - c.shareAfter(q, time))
			}
		}
	}
	return prior
}

// fitPeriod smooths and continues the surface's free period effects.
func (s *surface) fitPeriod(prior [][]float64, shifts rareEvents, hypothesis pandemic.Hypothesis) (periodFit, error) {
	n := len(s.times)
	observed, factor := slices.Clone(s.effectsError), cholesky.New(n)
	passing, passingVariance := make([]float64, n), make([]float64, n)
	for p := range n {
		floats.Add(observed[p*n:][:n], prior[p][:n])
		effect := hypothesis.In(s.periods[p])
		passing[p], passingVariance[p] = effect.Mean, effect.Variance
		observed[p*n+p] += passingVariance[p]
	}
	if !factor.Factorise(observed, 0) {
		return periodFit{}, errSingular
	}
	residual := floats.SubTo(make([]float64, n), s.effects, passing)
	factor.SolveLower(residual)
	f := periodFit{prior: prior, factor: factor, lasting: make([]float64, len(prior)), past: make([]float64, n), passing: passing, passingVariance: passingVariance}
	f.shifts, f.oddYears = s.events(shifts, factor, residual)
	f.scenarios, f.logEvidence = weighScenarios(f.shifts, f.oddYears)
	f.logEvidence -= (factor.LogDeterminant() + dot(residual, residual)) / 2

	for p := range n {
		floats.AddScaled(residual, -f.shifts[p].mean, f.shifts[p].whitened)
		floats.AddScaled(residual, -f.oddYears[p].mean, f.oddYears[p].whitened)
		floats.AddConst(f.shifts[p].mean, f.lasting[p:])
	}
	factor.SolveUpper(residual)
	for p := range f.lasting {
		f.lasting[p] += dot(residual, prior[p])
	}
	for p := range n {
		f.passing[p] += passingVariance[p] * residual[p]
		f.past[p] = f.lasting[p] + f.oddYears[p].mean + f.passing[p]
	}
	return f, nil
}

// variance is the posterior's, of the lasting effect at index plus a weighted sum of the past effects.
func (f *periodFit) variance(index int, past []float64) float64 {
	n := len(past)
	covariance := make([]float64, n)
	for p := range past {
		covariance[p] = f.prior[index][p] + dot(past, f.prior[p]) + past[p]*f.passingVariance[p]
	}
	variance := f.prior[index][index] + dot(past, f.prior[index]) + dot(past, covariance)
	f.factor.SolveLower(covariance)
	variance -= dot(covariance, covariance)

	// These say how the sum moves with the size of each event.
	byShift, byOddYear, direct := make([]float64, n+1), make([]float64, n+1), 1.0
	for p := n - 1; p >= 0; p-- {
		direct += past[p]
		byShift[p] = direct - dot(covariance[p:], f.shifts[p].whitened[p:])
		byOddYear[p] = past[p] - dot(covariance[p:], f.oddYears[p].whitened[p:])
	}
	mean := 0.0
	for _, s := range f.scenarios {
		a, b := byShift[s.shift], byOddYear[s.oddYear]
		moved := a*s.shiftSize + b*s.oddSize
		mean += s.probability * moved
		variance += s.probability * (moved*moved + a*a*s.shiftVariance + 2*a*b*s.covariance + b*b*s.oddVariance)
	}
	return variance - mean*mean
}
