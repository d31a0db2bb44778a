package lexis

import "oncocast/internal/series"

// These two constants bring the intervals of broad ages to their coverage, which docs/sums.md gives.
const (
	// ageWidening is the ratio of real errors in the ages' shares to those of the posterior.
	ageWidening = 1.2
	// screeningTilt is how much more of the total's error falls on the ages of screening than on the others.
	screeningTilt = 0.15
)

// tilts has one for each age group. Unforeseen changes in incidence often come from screening or a new test. Deaths show no such pattern.
func tilts(ages []float64, measure series.Measure) []float64 {
	const from, to = 50, 75
	tilts := make([]float64, len(ages))
	for g, age := range ages {
		if measure != series.Mortality && from < age && age < to {
			tilts[g] = screeningTilt
		}
	}
	return tilts
}
