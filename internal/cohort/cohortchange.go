package cohort

import (
	"math"

	"oncocast/internal/series"
)

// cohortLag is the number of years over which cohorts are followed.
const cohortLag = 5

// Extend appends the years from first to last by the method of Hamilton and
// Perry (1962). A band's cohort-change ratio is its latest size over the size of
// the same cohorts cohortLag years before. Bands too young to have such a
// source keep their latest size.
func (l *Timeline) Extend(first, last int) {
	latestTime := l.times[len(l.times)-1]
	latest := l.sizes[len(l.sizes)-1]
	lag := min(cohortLag, int(math.Floor(latestTime-l.times[0])))

	ratios := make([]float64, len(l.ages))
	before := l.At(latestTime - float64(lag))
	for a, band := range l.ages {
		ratios[a] = series.Missing()
		if source := l.cohorts(before, band, lag); lag > 0 && band.From-lag >= l.ages[0].From && source > 0 {
			ratios[a] = latest[a] / source
		}
	}

	// Every year since the latest midpoint is added, so that each finds its source already in place.
	for year := min(first, int(latestTime+1)); year <= last && first <= last; year++ {
		time := float64(year) + 0.5
		before := l.At(time - float64(lag))
		sizes := make([]float64, len(l.ages))
		for a, band := range l.ages {
			sizes[a] = latest[a]
			if !series.IsMissing(ratios[a]) {
				sizes[a] = ratios[a] * l.cohorts(before, band, lag)
			}
		}
		l.times, l.sizes = append(l.times, time), append(l.sizes, sizes)
	}
}

// cohorts counts those in sizes who will be in band lag years later, taking ages to be even within bands.
func (l *Timeline) cohorts(sizes []float64, band series.AgeBand, lag int) float64 {
	source := series.AgeBand{From: band.From - lag, To: band.To - lag}
	if band.Open() {
		source.To = series.OpenEnd
	}
	count := 0.0
	for a, age := range l.ages {
		count += sizes[a] * float64(age.Overlap(source)) / float64(age.Width())
	}
	return count
}
