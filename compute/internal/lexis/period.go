package lexis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/cholesky"
	"oncocast/internal/series"
)

// periodFit is the posterior of the period effects under one prior. Besides its
// process, that prior allows one sudden shift in level, between any two periods.
type periodFit struct {
	// prior is the covariance over the past periods and then the future ones.
	prior  [][]float64
	factor *cholesky.Factor
	// shifts[p] comes before period p. The first is empty.
	shifts []shift
	// mean is for the past periods and then the future ones.
	mean        []float64
	logEvidence float64
}

// shift is the event that the level moved before some period, and stayed.
type shift struct {
	probability float64
	// size and variance are given that it happened.
	size, variance float64
	// whitened is the step that it makes, through the factor.
	whitened []float64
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
func (s *surface) fitPeriod(prior [][]float64, shifts rareShifts) (periodFit, error) {
	n := len(s.times)
	observed, factor := slices.Clone(s.effectsError), cholesky.New(n)
	for p := range n {
		floats.Add(observed[p*n:][:n], prior[p][:n])
	}
	if !factor.Factorise(observed, 0) {
		return periodFit{}, errSingular
	}
	residual := slices.Clone(s.effects)
	factor.SolveLower(residual)
	f := periodFit{prior: prior, factor: factor, shifts: make([]shift, n), mean: make([]float64, len(prior))}

	steps, logOdds := series.NewGrid(n, n), make([]float64, n)
	for p := 1; p < n; p++ {
		step := steps[p]
		floats.AddConst(1, step[p:])
		factor.SolveLower(step)
		variance := 1 / (dot(step[p:], step[p:]) + 1/(shifts.Size*shifts.Size))
		size := variance * dot(step[p:], residual[p:])
		f.shifts[p] = shift{size: size, variance: variance, whitened: step}
		logOdds[p] = math.Log(shifts.Odds*(s.times[p]-s.times[p-1])*math.Sqrt(variance)/shifts.Size) + size*size/variance/2
	}
	f.logEvidence = normalise(logOdds) - (factor.LogDeterminant()+dot(residual, residual))/2

	for p := 1; p < n; p++ {
		f.shifts[p].probability = logOdds[p]
		size := logOdds[p] * f.shifts[p].size
		floats.AddScaled(residual, -size, steps[p])
		floats.AddConst(size, f.mean[p:])
	}
	factor.SolveUpper(residual)
	for p := range f.mean {
		f.mean[p] += dot(residual, prior[p])
	}
	return f, nil
}

// variance is the posterior's, of the effect at index plus a weighted sum of the past ones.
func (f *periodFit) variance(index int, past []float64) float64 {
	covariance := make([]float64, len(past))
	for p := range past {
		covariance[p] = f.prior[index][p] + dot(past, f.prior[p])
	}
	variance := f.prior[index][index] + dot(past, f.prior[index]) + dot(past, covariance)
	f.factor.SolveLower(covariance)
	variance -= dot(covariance, covariance)

	mean, direct := 0.0, 1.0
	for p := len(past) - 1; p > 0; p-- {
		direct += past[p]
		s := f.shifts[p]
		effect := direct - dot(covariance[p:], s.whitened[p:])
		mean += s.probability * effect * s.size
		variance += s.probability * effect * effect * (s.variance + s.size*s.size)
	}
	return variance - mean*mean
}
