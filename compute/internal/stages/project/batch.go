package project

import (
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// batchPaths is few enough to stay in the processor's cache.
const batchPaths = 100

// Batch holds some paths side by side, so that a weighted sum over ages is taken of all of them at once.
type Batch struct {
	// Paths is the number that it holds.
	Paths int
	// periods have a run of batchPaths values for each age, from its start.
	periods series.Grid
	starts  []int
}

// NewBatch makes an empty one.
func NewBatch(periods, ages int) *Batch {
	return &Batch{periods: series.NewGrid(periods, ages*batchPaths), starts: fastmath.Starts(ages, batchPaths)}
}

// Add copies a path, with no mean so large that a sum of them would not be finite. It reports whether the batch is then full.
func (b *Batch) Add(means series.Grid) (full bool) {
	for p, row := range means {
		runs := b.periods[p][b.Paths:]
		for a, mean := range row {
			if mean > largestMean {
				mean = largestMean
			}
			runs[a*batchPaths] = mean
		}
	}
	b.Paths++
	return b.Paths == batchPaths
}

// Cell has the value of one period and age on each path.
func (b *Batch) Cell(period, age int) []float64 { return b.periods[period][age*batchPaths:][:b.Paths] }

// addWeighted adds to the sum of each path its values in a period, weighted from the age of index from.
func (b *Batch) addWeighted(sums []float64, period, from int, weights []float64) {
	fastmath.AddRows(sums, b.periods[period], b.starts[from:], weights)
}

// extend makes room in a gauge's period for some more paths, and returns their zeros.
func (g *gauge) extend(p, paths int) []float64 {
	taken := len(g.drawn[p])
	g.drawn[p] = append(g.drawn[p], make([]float64, paths)...)
	return g.drawn[p][taken:]
}

// take adds the batch's paths to every gauge, up to so many in all.
func (a *Asker) take(b *Batch, most int) {
	for _, g := range a.gauges {
		for p, weights := range g.weights {
			b.addWeighted(g.extend(p, min(b.Paths, most-len(g.drawn[p]))), p, g.from, weights)
		}
	}
}
