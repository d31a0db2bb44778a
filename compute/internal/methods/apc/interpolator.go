package apc

import (
	"math"

	"oncocast/internal/series"
)

// interpolator turns the rates of blocks into the means of periods. It holds what every draw reuses.
type interpolator struct {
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

func newInterpolator(f fitted, future series.Table) *interpolator {
	blocks := f.blocksTo(future.Last())
	w := &interpolator{population: future.Population, heldBlocks: len(f.Observed), rates: series.NewGrid(blocks+1, len(future.Ages))}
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
	for t, at := range w.places {
		row, stay, move := means[t], 1-at.share, at.share
		from, to, population := w.rates[at.from][:len(row)], w.rates[at.from+1][:len(row)], w.population[t][:len(row)]
		for a := range row {
			rate := stay*from[a] + move*to[a]
			if rate < 0 { // as a continued slope can be
				rate = 0
			}
			row[a] = rate * population[a]
		}
	}
}
