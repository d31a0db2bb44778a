package apc

import (
	"encoding/gob"
	"math"
	"math/rand/v2"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Formula gives a future rate from a model's coefficients.
type Formula func(coefficients []float64) float64

// Rule says how a model goes on. It is stored, so its type is registered with encoding/gob.
type Rule interface {
	// Formula is for the block that lies ahead blocks after the last. It is nil for an age that is held.
	Formula(ahead, age int) Formula
}

// Path is a projection by blocks of years, from which the future's own periods
// are interpolated, starting at the last block's observed rates.
type Path struct {
	Blocks forecast.Blocks
	Fit    *glm.Fit
	Rule   Rule
	// HeldBlocks are averaged for an age that has no formula.
	HeldBlocks int
	// WholeBlocks ends the path with the last whole block of the future, from where its last slope continues.
	WholeBlocks     bool
	Detail, Caution note.Note
}

func init() { gob.Register(fitted{}) }

// fitted is what a path needs of its fit and its history.
type fitted struct {
	Coefficients glm.Distribution
	Rule         Rule
	// Observed are the rates of the held blocks, newest first.
	Observed []forecast.Level
	// Last is the last block, and Width and End are those of forecast.Blocks.
	Last            series.Period
	Width, End      int
	WholeBlocks     bool
	TrendError      forecast.TrendError
	Detail, Caution note.Note
}

// Fitted takes the task whose history the blocks were made of.
func (p Path) Fitted(task *forecast.Task) (forecast.Fitted, error) {
	coefficients, err := p.Fit.Distribution()
	if err != nil {
		return nil, err
	}
	f := fitted{
		Coefficients: coefficients, Rule: p.Rule, Last: p.Blocks.Last(), Width: p.Blocks.Width, End: p.Blocks.End, WholeBlocks: p.WholeBlocks,
		TrendError: task.TrendError(forecast.SameSlope), Detail: p.Detail, Caution: p.Caution,
	}
	for back := range min(p.HeldBlocks, len(p.Blocks.Periods)) {
		f.Observed = append(f.Observed, p.observedLevel(task.History, back))
	}
	return f, nil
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

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	w := newInterpolator(f, future.Table)
	expected := series.NewGrid(len(future.Periods), len(future.Ages))
	w.fill(expected, f.Coefficients.Mean, func(back, age int) float64 { return f.Observed[back].Rate(age) })
	posteriors := make([]forecast.Posterior, len(f.Observed))
	for back, level := range f.Observed {
		posteriors[back] = level.Posterior()
	}
	drawCoefficients := f.Coefficients.Sampler()
	var stream variate.Stream
	draw := func(rng *rand.Rand, means series.Grid) {
		stream = variate.From(rng)
		w.fill(means, drawCoefficients(rng), func(back, age int) float64 { return posteriors[back].Draw(age, &stream) })
	}
	result := forecast.Forecast{Expected: expected, Draw: draw, Detail: f.Detail, Caution: f.Caution}
	return f.TrendError.AddTo(result, future.Periods), nil
}

// position is 0 at the middle of the last observed block, and j at that of the j-th future one.
func (f fitted) position(time float64) float64 {
	width := float64(f.Width)
	last, next := f.Last.Mid(), float64(f.End)+width/2
	if time < next {
		return (time - last) / (next - last)
	}
	return 1 + (time-next)/width
}

// blocksTo is the length of the path for a future that ends with the given period.
func (f fitted) blocksTo(last series.Period) int {
	if f.WholeBlocks {
		return max(1, (last.To+1-f.End)/f.Width)
	}
	return int(math.Ceil(f.position(last.Mid())))
}
