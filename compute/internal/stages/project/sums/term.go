package sums

import (
	"slices"

	"oncocast/internal/series"
)

// Term is a part within one projection of a sum, for those who would change it.
type Term struct {
	Part *Part
	// Future has the last periods of the request, which the part has yet to observe, by its own ages. Own
	// has its expected cases there, once they follow its groups. It is nil if the part has observed them all.
	Future series.Table
	Own    series.Grid
	// Cases is what it adds to the sum in every period, by the ages of the sum.
	Cases series.Grid
	// taps get the sums of its paths and some others', as those of the whole are drawn.
	taps []*Tap
}

// Tap adds up the paths of some terms.
type Tap struct {
	// Path is the latest, laid out as a term's Cases.
	Path series.Grid
	// Paths is the number of the first paths that it gets.
	Paths int
	// cells are those of Path, and starts the places of its terms in a matrix of paths.
	cells  []float64
	starts []int
}

// NewTap takes some terms of one projection, before any path of that is drawn.
func NewTap(terms []*Term, paths int) *Tap {
	periods, ages := len(terms[0].Cases), len(terms[0].Cases[0])
	tap := &Tap{Paths: paths, cells: make([]float64, periods*ages)}
	tap.Path = gridOf(tap.cells, ages)
	for _, t := range terms {
		t.taps = append(t.taps, tap)
	}
	return tap
}

func gridOf(cells []float64, ages int) series.Grid { return slices.Collect(slices.Chunk(cells, ages)) }
