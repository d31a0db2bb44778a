package project

import (
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

const (
	// batchPaths is few enough to stay in the processor's cache.
	batchPaths = 100
	// Paths are turned into the batch so many at a time, since writing single values all over it is slow.
	stagedPaths = 4
)

// Batch holds some paths side by side, so that a weighted sum over ages is taken of all of them at once.
type Batch struct {
	// Paths is the number that it holds.
	Paths int
	// runs has batchPaths values for each period and age. starts has the places of a period's ages.
	runs   []float64
	starts []int
	// stage has the last staged paths, one after another.
	stage  []float64
	staged int
}

// NewBatch makes an empty one, which lasts until the answers are given.
func (a *Asker) NewBatch(periods int) *Batch {
	cells := periods * len(a.future.Ages)
	return &Batch{runs: a.space.take(cells * batchPaths), starts: fastmath.Starts(len(a.future.Ages), batchPaths), stage: a.space.take(cells * stagedPaths)}
}

// Add copies a path into a batch that is not full.
func (b *Batch) Add(means series.Grid) {
	at := b.staged * len(b.stage) / stagedPaths
	for _, row := range means {
		at += copy(b.stage[at:], row)
	}
	b.Paths++
	b.staged++
	if b.staged == stagedPaths {
		b.settle()
	}
}

// Full reports whether there is no room for another path.
func (b *Batch) Full() bool { return b.Paths == batchPaths }

// Empty drops the paths.
func (b *Batch) Empty() { b.Paths, b.staged = 0, 0 }

// settle moves the staged paths in, with no mean so large that a sum of them would not be finite.
func (b *Batch) settle() {
	cells := len(b.stage) / stagedPaths
	fastmath.Transpose(b.runs[b.Paths-b.staged:], batchPaths, b.stage[:b.staged*cells], cells, largestMean)
	b.staged = 0
}

func (b *Batch) period(p int) []float64 {
	if b.staged > 0 {
		b.settle()
	}
	size := len(b.starts) * batchPaths
	return b.runs[p*size:][:size]
}

// Cell has the value of one period and age on each path.
func (b *Batch) Cell(period, age int) []float64 { return b.period(period)[b.starts[age]:][:b.Paths] }

// addWeighted adds to the sum of each path its values in a period, weighted from the age of index from.
func (b *Batch) addWeighted(sums []float64, period, from int, weights []float64) {
	fastmath.AddRows(sums, b.period(period), b.starts[from:], weights)
}

// extend makes room in a statistic's period for some more paths, and returns their zeros.
func (g *statistic) extend(p, paths int) []float64 {
	if g.drawn[p] == nil {
		g.drawn[p] = g.space.take(g.paths)[:0]
	}
	taken := len(g.drawn[p])
	g.drawn[p] = append(g.drawn[p], make([]float64, paths)...)
	return g.drawn[p][taken:]
}

// addTo adds the paths to some statistics, up to so many in all.
func (b *Batch) addTo(statistics []*statistic, most int) {
	for _, g := range statistics {
		for p, weights := range g.weights {
			b.addWeighted(g.extend(p, min(b.Paths, most-len(g.drawn[p]))), p, g.from, weights)
		}
	}
}
