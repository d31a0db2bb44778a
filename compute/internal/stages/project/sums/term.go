package sums

import (
	"math/rand/v2"
	"slices"

	"oncocast/compute/internal/numerics/fastmath"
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
	// Left is the number of paths that it is yet to get.
	Left int
	// cells are those of Path, and starts the places of its terms in a matrix of paths.
	cells  []float64
	starts []int
}

// NewTap takes some terms of one projection, before any path of that is drawn.
func NewTap(terms []*Term, paths int) *Tap {
	periods, ages := len(terms[0].Cases), len(terms[0].Cases[0])
	tap := &Tap{Left: paths, cells: make([]float64, periods*ages)}
	tap.Path = gridOf(tap.cells, ages)
	for _, t := range terms {
		t.taps = append(t.taps, tap)
	}
	return tap
}

func gridOf(cells []float64, ages int) series.Grid { return slices.Collect(slices.Chunk(cells, ages)) }

// adder draws the terms' paths into the rows of one matrix, and so adds them up in a single pass.
type adder struct {
	terms []term
	// paths are the terms' in matrix, without the periods that they have observed. Those stay zero.
	paths  []series.Grid
	matrix []float64
	ones   []float64
	// known has the observed cases, and whole takes every term.
	known []float64
	whole Tap
	taps  []*Tap
}

// drawer sets up at the first draw, as many projections are wanted for their expected values alone.
func drawer(terms []term, known series.Grid) func(*rand.Rand, series.Grid) {
	var a *adder
	return func(_ *rand.Rand, means series.Grid) {
		if a == nil {
			a = newAdder(terms, known)
		}
		a.draw(means)
	}
}

func newAdder(terms []term, known series.Grid) *adder {
	cells, ages := len(known)*len(known[0]), len(known[0])
	a := &adder{
		terms: terms, matrix: make([]float64, len(terms)*cells), ones: slices.Repeat([]float64{1}, len(terms)),
		known: slices.Concat(known...), whole: Tap{cells: make([]float64, cells), starts: fastmath.Starts(len(terms), cells)},
	}
	a.whole.Path = gridOf(a.whole.cells, ages)
	for i, t := range terms {
		a.paths = append(a.paths, gridOf(a.matrix[i*cells:][:cells], ages)[len(t.observed):])
		for _, tap := range t.taps {
			if tap.starts == nil {
				a.taps = append(a.taps, tap)
			}
			tap.starts = append(tap.starts, i*cells)
		}
	}
	return a
}

func (a *adder) draw(means series.Grid) {
	for i, path := range a.paths {
		if len(path) > 0 {
			a.terms[i].Draw(a.terms[i].rng, path)
		}
	}
	copy(a.whole.cells, a.known)
	a.addTo(&a.whole)
	for p, row := range a.whole.Path {
		copy(means[p], row)
	}
	for _, tap := range a.taps {
		if tap.Left > 0 {
			tap.Left--
			clear(tap.cells)
			a.addTo(tap)
		}
	}
}

// addTo takes a few terms at a time, so that their paths stay in the processor's cache.
func (a *adder) addTo(tap *Tap) {
	const termsAtOnce = 8
	for starts := range slices.Chunk(tap.starts, termsAtOnce) {
		fastmath.AddRows(tap.cells, a.matrix, starts, a.ones[:len(starts)])
	}
}
