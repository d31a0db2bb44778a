package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// WithFutures returns a set whose series take their future population from a table, and from nowhere else.
func (s *Set) WithFutures(populations *record.Table) *Set {
	other := *s
	other.recent = recent{}
	other.futures = &Set{Options: s.Options, Counts: s.Counts, Populations: populations, supplied: map[sourceID]supplied{}}
	other.futures.sources = [2][]series.Key{nil, populations.Keys()}
	return &other
}

// futureSource is the population from which the years after the counts are taken.
func (d *builder) futureSource() layer {
	if d.set.futures != nil {
		return mergePopulations(d.set.futures.populationsFor(d.key, &d.log), &d.log)
	}
	return slices.Concat(d.timeline.layer, d.recovered.where(func(s slab) bool { return len(d.timeline.overlapping(s.period)) == 0 }))
}
