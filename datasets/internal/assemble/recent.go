package assemble

import (
	"fmt"
	"slices"

	"oncocast/internal/series"
)

// recent keeps the series that were assembled last, as each sum and remainder asks for its members again.
type recent struct {
	results map[recentID]Result
	cells   int
}

type recentID struct {
	key   series.Key
	scope string
}

// mostRecentCells bounds the memory, to about 20 MB.
const mostRecentCells = 1 << 19

// Series assembles one series that the files have. It is not yet judged for plausibility.
func (s *Set) Series(key series.Key, scope Scope) Result {
	id := recentID{key, fmt.Sprint(scope)}
	r, known := s.recent.results[id]
	if !known {
		r = s.assemble(key, scope)
		s.recent.add(id, r)
	}
	return r.clone()
}

func (c *recent) add(id recentID, r Result) {
	if c.results == nil || c.cells > mostRecentCells {
		*c = recent{results: map[recentID]Result{}}
	}
	c.results[id] = r
	c.cells += (1 + len(r.Series.Observed.Periods) + len(r.Series.Future.Periods)) * max(1, len(r.Series.Observed.Ages))
}

// clone shares nothing that a caller could change.
func (r Result) clone() Result {
	r.Findings = slices.Clone(r.Findings)
	r.Series.Observed, r.Series.Future = r.Series.Observed.Clone(), r.Series.Future.Clone()
	r.Series.Revisions = slices.Clone(r.Series.Revisions)
	return r
}
