package apc

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// interpolator turns the rates of blocks into the means of periods. It holds what every draw reuses.
type interpolator struct {
	population series.Grid
	formulas   [][]Formula // [age][future block]
	heldBlocks int
	rates      series.Grid // the last observed block, then the future ones
	places     []place     // of the future periods
	changes    series.Grid // from each block to the next
	between    []float64   // the rates of one period
}

// place is a share of the way from the middle of one block to that of the next.
type place struct {
	from  int
	share float64
}

func newInterpolator(f fitted, future series.Table) *interpolator {
	blocks := f.blocksTo(future.Last())
	w := &interpolator{population: future.Population, heldBlocks: len(f.Observed), rates: series.NewGrid(blocks+1, len(future.Ages))}
	w.changes, w.between = series.NewGrid(blocks, len(future.Ages)), make([]float64, len(future.Ages))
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

func (w *interpolator) fill(means series.Grid, coefficients []float64, observed func(back, age int) float64) {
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
	for j, change := range w.changes {
		floats.SubTo(change, w.rates[j+1], w.rates[j])
	}
	for t, at := range w.places {
		floats.AddScaledTo(w.between, w.rates[at.from], at.share, w.changes[at.from])
		if at.share < 0 || at.share > 1 { // a continued slope can fall below zero
			for a, rate := range w.between {
				w.between[a] = max(0, rate)
			}
		}
		fastmath.Mul(means[t], w.between, w.population[t])
	}
}
