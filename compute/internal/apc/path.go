package apc

import (
	"math"
	"math/rand/v2"

	"oncocast/compute/internal/forecast"
	"oncocast/compute/internal/glm"
	"oncocast/internal/series"
)

// Formula gives a future rate from a model's coefficients.
type Formula func(coefficients []float64) float64

// Path is a projection by blocks of years, from which the task's own periods
// are interpolated, starting at the last block's observed rates.
type Path struct {
	Blocks forecast.Blocks
	Fit    *glm.Fit
	// Rate is for the block that lies ahead blocks after the last. It is nil for
	// an age that is held at the mean of its last HeldBlocks rates.
	Rate       func(ahead, age int) Formula
	HeldBlocks int
	// FutureBlocks, if not zero, is where the path ends and its last slope continues.
	FutureBlocks int
}

// Forecast gives expected counts, and draws with trend error.
func (p Path) Forecast(task *forecast.Task) (forecast.Forecast, error) {
	drawCoefficients, err := p.Fit.Sampler()
	if err != nil {
		return forecast.Forecast{}, err
	}
	if p.FutureBlocks == 0 {
		p.FutureBlocks = int(math.Ceil(p.position(task.Future.Last().Mid())))
	}
	w := walk{Path: p, future: task.Future, rates: series.NewGrid(p.FutureBlocks+1, len(p.Blocks.Ages))}
	for a := range p.Blocks.Ages {
		w.formulas = append(w.formulas, make([]Formula, p.FutureBlocks))
		for j := range p.FutureBlocks {
			w.formulas[a][j] = p.Rate(j+1, a)
		}
	}
	for back := range min(p.HeldBlocks, len(p.Blocks.Periods)) {
		w.observed = append(w.observed, p.observedLevel(task.History, back))
	}
	expected := series.NewGrid(len(task.Future.Periods), len(task.Future.Ages))
	w.fill(expected, p.Fit.Coefficients, forecast.Level.Rate)
	result := forecast.Forecast{Expected: expected, Draw: func(rng *rand.Rand, means series.Grid) {
		w.fill(means, drawCoefficients(rng), func(level forecast.Level, age int) float64 { return level.Draw(age, rng) })
	}}
	return forecast.WithTrendError(result, task.History, task.Future.Periods, forecast.SameSlope), nil
}

// position is 0 at the middle of the last observed block, and j at that of the j-th future one.
func (p Path) position(time float64) float64 {
	width := float64(p.Blocks.Width)
	last, next := p.Blocks.Last().Mid(), float64(p.Blocks.End)+width/2
	if time < next {
		return (time - last) / (next - last)
	}
	return 1 + (time-next)/width
}

// observedLevel has the rates of the block that lies back blocks before the last.
// An age without data there takes its latest years that have some.
func (p Path) observedLevel(history series.Table, back int) forecast.Level {
	block := len(p.Blocks.Periods) - 1 - back
	cases, personYears := forecast.Pool(history, p.Blocks.Width)
	for a := range cases {
		if p.Blocks.Informative(block, a) {
			cases[a], personYears[a] = p.Blocks.Cases[block][a], p.Blocks.Population[block][a]
		}
	}
	return forecast.NewLevel(cases, personYears)
}

// walk holds what every draw along a path reuses.
type walk struct {
	Path
	future   series.Table
	formulas [][]Formula      // [age][future block]
	observed []forecast.Level // newest first
	rates    series.Grid      // the last observed block, then the future ones
}

func (w *walk) fill(means series.Grid, coefficients []float64, observed func(forecast.Level, int) float64) {
	for a, formulas := range w.formulas {
		w.rates[0][a] = observed(w.observed[0], a)
		if formulas[0] != nil {
			for j, formula := range formulas {
				w.rates[j+1][a] = formula(coefficients)
			}
			continue
		}
		sum := w.rates[0][a]
		for _, level := range w.observed[1:] {
			sum += observed(level, a)
		}
		for j := range formulas {
			w.rates[j+1][a] = sum / float64(len(w.observed))
		}
	}
	for t, period := range w.future.Periods {
		position := w.position(period.Mid())
		after := min(int(math.Ceil(position)), w.FutureBlocks)
		share := position - float64(after-1)
		for a, personYears := range w.future.Population[t] {
			means[t][a] = personYears * max(0, (1-share)*w.rates[after-1][a]+share*w.rates[after][a])
		}
	}
}
