package sums

import "oncocast/internal/series"

// Term is a part within one projection of a sum, for those who would change it.
type Term struct {
	Part *Part
	// Future has the last periods of the request, which the part has yet to observe, by its own ages. Own
	// has its expected cases there, once they follow its groups. It is nil if the part has observed them all.
	Future series.Table
	Own    series.Grid
	// Cases is what it adds to the sum in every period, by the ages of the sum.
	Cases series.Grid
	// Taps are accumulators, which get each path of the part as that of the sum is drawn.
	Taps []*Tap
}

// Tap adds up the paths of some terms.
type Tap struct {
	// Path is laid out as a term's Cases.
	Path series.Grid
	// Left is the number of paths that it is yet to get.
	Left int
}

// Next makes room for another path.
func (t *Tap) Next() {
	t.Left--
	for _, row := range t.Path {
		clear(row)
	}
}

// tap hands on a path, which starts at the period from.
func (t *Term) tap(path series.Grid, from int) {
	for _, tap := range t.Taps {
		if tap.Left > 0 {
			tap.Path[from:].Add(path[from:])
		}
	}
}
