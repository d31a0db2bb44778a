package apc

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// walk holds what every draw along a path reuses.
type walk struct {
	population series.Grid
	formulas   [][]Formula // [age][future block]
	heldBlocks int
	rates      series.Grid // the last observed block, then the future ones
	places     []place     // of the future periods
}

// place is a share of the way from the middle of one block to that of the next.
type place struct {
	from  int
	share float64
}

func newWalk(f fitted, future series.Table) *walk {
	blocks := f.blocksTo(future.Last())
	w := &walk{population: future.Population, heldBlocks: len(f.Observed), rates: series.NewGrid(blocks+1, len(future.Ages))}
	for a := range future.Ages {
		w.formulas = append(w.formulas, make([]Formula, blocks))
		for j := range blocks {
			w.formulas[a][j] = f.Rule.Formula(j+1, a)
		}
	}
	for _, period := range future.Periods {
		position := f.position(period.Mid())
		from := min(int(math.Ceil(position)), blocks) - 1
		w.places = append(w.places, place{from, position - float64(from)})
	}
	return w
}

func (w *walk) fill(means series.Grid, coefficients []float64, observed func(back, age int) float64) {
	for a, formulas := range w.formulas {
		w.rates[0][a] = observed(0, a)
		if formulas[0] != nil {
			for j, formula := range formulas {
				w.rates[j+1][a] = formula(coefficients)
			}
			continue
		}
		sum := w.rates[0][a]
		for back := 1; back < w.heldBlocks; back++ {
			sum += observed(back, a)
		}
		for j := range formulas {
			w.rates[j+1][a] = sum / float64(w.heldBlocks)
		}
	}
	for t, at := range w.places {
		// A continued slope can take a rate below zero.
		fastmath.Blend(means[t], w.population[t], w.rates[at.from], w.rates[at.from+1], 1-at.share, at.share)
	}
}
