package leecarter

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// adjustment is a way to estimate each k(t) again, with a and b held.
type adjustment string

const (
	automatic            adjustment = "auto"
	unadjusted           adjustment = "none"
	totalCases           adjustment = "dt"
	casesByAge           adjustment = "dxt"
	lifeExpectancy       adjustment = "e0"
	closedLifeExpectancy adjustment = "e0-closed"
)

func (how adjustment) target() note.Note {
	switch how {
	case totalCases:
		return note.New("target_total_count")
	case casesByAge:
		return note.New("target_counts_by_age")
	case closedLifeExpectancy:
		return note.New("target_closed_life_expectancy")
	}
	return note.New("target_life_expectancy")
}

func (how adjustment) describe() note.Note {
	if how == unadjusted {
		return note.New("index_not_adjusted")
	}
	return note.New("index_matched", note.Nested("target", how.target()))
}

// adjustedByFirstOf takes the first adjustment that determines k. A total or a
// life expectancy hardly responds to k if b has mixed signs, or is small at the
// ages that count. Then some years have no solution, or k becomes erratic.
func (f *fit) adjustedByFirstOf(preferred []adjustment) *fit {
	lastResort, solved := f.adjusted(preferred[len(preferred)-1])
	if !solved {
		lastResort = f
	}
	for _, how := range preferred[:len(preferred)-1] {
		if adjusted, solved := f.adjusted(how); solved && !adjusted.erraticBeside(lastResort) {
			return adjusted
		}
	}
	return lastResort
}

// erraticBeside is true if k's steps are over twice as large as the other's, or the residual variance is.
func (f *fit) erraticBeside(other *fit) bool {
	const rounding = 1e-9
	unexplained := func(f *fit) float64 { return 1 - f.varianceShare(f.weights) }
	return f.roughness() > square(2)*other.roughness()+rounding || unexplained(f) > 2*unexplained(other)+rounding
}

// roughness is the sum of squares of the changes of k about its drift.
func (f *fit) roughness() float64 {
	sum := 0.0
	for i, t := range f.steps[1:] {
		gap := float64(t - f.steps[i])
		sum += square(f.k[t]-f.k[f.steps[i]]-gap*f.drift()) / gap
	}
	return sum
}

// adjusted returns a copy with a new k, unless some step has no solution.
func (f *fit) adjusted(how adjustment) (result *fit, solved bool) {
	if how == unadjusted {
		return f, true
	}
	adjusted := *f
	adjusted.adjustment, adjusted.k = how, slices.Clone(f.k)
	// A change of one unit in k moves no log rate by more than 1.
	unit := 1 / floats.Norm(f.b, math.Inf(1))
	space := series.NewGrid(2, len(f.a))
	for _, t := range f.steps {
		equation, terms := f.equation(how, t, space[0], space[1]), space[1]
		solved = false
		if how == casesByAge { // whose equation rises with k, and so has one root at most
			adjusted.k[t], solved = byNewton(equation, func() float64 { return floats.Dot(terms, f.b) }, f.k[t], unit)
		}
		if !solved {
			adjusted.k[t], solved = nearestRoot(equation, f.k[t], unit)
		}
		if !solved {
			return nil, false
		}
	}
	return &adjusted, true
}

// equation is zero at the adjusted k of a step. It takes space for two values by age. One for counts leaves in terms what each age adds.
func (f *fit) equation(how adjustment, t int, exposure, terms []float64) func(k float64) float64 {
	if how == lifeExpectancy || how == closedLifeExpectancy {
		return f.expectancyGap(t, how == lifeExpectancy)
	}
	// A missing cell has no exposure and no cases. For the score of the Poisson likelihood, each age is weighted by b.
	clear(exposure)
	var observed, total float64
	for x, cases := range f.Cases[t] {
		weight := 1.0
		if how == casesByAge {
			weight = f.b[x]
		}
		if !math.IsNaN(cases) {
			exposure[x], observed, total = weight*f.PersonYears[t][x], observed+weight*cases, total+cases
		}
	}
	floats.Scale(1/total, exposure)
	return func(k float64) float64 {
		fastmath.ScaledExps(terms, exposure, floats.AddScaledTo(terms, f.a, k, f.b))
		return floats.Sum(terms) - observed/total
	}
}

// expectancyGap holds a missing age at its unadjusted fit in both life tables.
func (f *fit) expectancyGap(t int, open bool) func(k float64) float64 {
	rates := make([]float64, len(f.a))
	for x, value := range f.LogRates[t] {
		if math.IsNaN(value) {
			value = f.logRate(x, f.k[t])
		}
		rates[x] = math.Exp(value)
	}
	observed := expectancy(f.Bands, rates, open)
	return func(k float64) float64 {
		for x, value := range f.LogRates[t] {
			rates[x] = f.logRate(x, k)
			if math.IsNaN(value) {
				rates[x] = f.logRate(x, f.k[t])
			}
		}
		fastmath.ExpTo(rates, rates)
		return expectancy(f.Bands, rates, open)/observed - 1
	}
}
