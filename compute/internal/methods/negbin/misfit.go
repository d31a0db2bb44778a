package negbin

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/numerics/sparse"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	recentYears = 5
	// A fit is poor if it is off by poorShare, and gross if by grossMultiple,
	// provided that is over largestScore Poisson standard deviations.
	poorShare     = 0.2
	grossMultiple = 2
	largestScore  = 4
)

// misfit describes a model that is far from the latest count or standardised rate.
// A small theta gives every age nearly the same weight, so a wrong age curve need not fit either.
func (f *fit) misfit(standard rates.Standard) (description note.Note, gross bool) {
	recent := newWindow(f.window, recentYears, 1)
	const observed, fitted, personYears = 0, 1, 2
	sums := series.Table{Ages: recent.Ages, Cases: series.NewGrid(3, len(recent.Ages))}
	for p, period := range recent.Periods {
		for a := range recent.Ages {
			if recent.Informative(p, a) {
				sums.Cases[observed][a] += recent.Cases[p][a]
				sums.Cases[fitted][a] += recent.Population[p][a] * math.Exp(sparse.NewRow(f.row(a, period)).Dot(f.coefficients))
				sums.Cases[personYears][a] += recent.Population[p][a]
			}
		}
	}
	compare := func(key string, got, variance, want float64) {
		if gross || !(math.Abs(got-want) > max(poorShare*want, largestScore*math.Sqrt(variance))) {
			return
		}
		gross = max(got, want) > grossMultiple*min(got, want)
		if gross || description.IsZero() {
			// Even a large total gives a small count away, once the other years are taken from it.
			description = note.New(key, note.FromCounts("fitted", "%.1f", got), note.Text("years", recent.YearRange()), note.FromCounts("observed", "%.1f", want))
		}
	}
	total := floats.Sum(sums.Cases[fitted])
	compare("misfit_count", total, total, floats.Sum(sums.Cases[observed]))
	if weights, err := standard.For(recent.Ages); err == nil {
		byBand := sums.Regroup(weights.Bands).Cases
		perCase := weights.PerCase(byBand[personYears])
		rate, variance := rates.Moments(byBand[fitted], perCase)
		compare("misfit_rate", rate, variance, floats.Dot(byBand[observed], perCase))
	}
	return description, gross
}
