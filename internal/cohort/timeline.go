// Package cohort carries a population forward by following its birth cohorts.
package cohort

import (
	"slices"

	"oncocast/internal/series"
)

// Timeline is the size of each age band at a series of times.
type Timeline struct {
	ages  []series.AgeBand
	times []float64
	sizes [][]float64
}

// NewTimeline takes the mean size in each period, at its middle.
func NewTimeline(known series.Table) *Timeline {
	line := &Timeline{ages: known.Ages, sizes: series.NewGrid(len(known.Periods), len(known.Ages))}
	for p, period := range known.Periods {
		line.times = append(line.times, period.Mid())
		for a, personYears := range known.Population[p] {
			line.sizes[p][a] = personYears / float64(period.Years())
		}
	}
	return line
}

// At interpolates linearly, and holds the ends level.
func (l *Timeline) At(time float64) []float64 {
	after, exact := slices.BinarySearch(l.times, time)
	if exact || after == 0 || after == len(l.times) {
		return l.sizes[min(after, len(l.times)-1)]
	}
	share := (time - l.times[after-1]) / (l.times[after] - l.times[after-1])
	sizes := make([]float64, len(l.ages))
	for a := range sizes {
		sizes[a] = (1-share)*l.sizes[after-1][a] + share*l.sizes[after][a]
	}
	return sizes
}
