package sums

import (
	"math/rand/v2"
	"slices"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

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
	drawn int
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
	a.drawn++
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
		if a.drawn <= tap.Paths {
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
