// Package present holds the methods that assume no trend.
package present

import (
	"encoding/gob"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func init() {
	gob.Register(fitted{})
	gob.Register(fittedRates{})
}

// Rates is Møller's method E0.
var Rates = forecast.Method{
	ID:     "present-rates",
	Needs:  forecast.Needs{Years: 1, Periods: 1, RatesSuffice: true},
	Traits: forecast.Traits{RepeatsYears: 5, AssumesNoTrend: true},
	New:    func() forecast.Model { return model{years: 5} },
}

// Counts is Møller's method E1.
var Counts = forecast.Method{
	ID:     "naive-counts",
	Needs:  forecast.Needs{Years: 1, Periods: 1},
	Traits: forecast.Traits{RepeatsYears: 5, ProjectsCounts: true, AssumesNoTrend: true},
	New:    func() forecast.Model { return model{years: 5, ignorePopulation: true} },
}

// LastRates is the forward projection of constant rates in Knoll et al.
var LastRates = forecast.Method{
	ID:     "last-rates",
	Needs:  forecast.Needs{Years: 1, Periods: 1, RatesSuffice: true},
	Traits: forecast.Traits{RepeatsYears: 1, AssumesNoTrend: true},
	New:    func() forecast.Model { return model{years: 1} },
}

// LastCounts is their forward projection of constant counts.
var LastCounts = forecast.Method{
	ID:     "last-counts",
	Needs:  forecast.Needs{Years: 1, Periods: 1},
	Traits: forecast.Traits{RepeatsYears: 1, ProjectsCounts: true, AssumesNoTrend: true},
	New:    func() forecast.Model { return model{years: 1, ignorePopulation: true} },
}

type model struct {
	years            int
	ignorePopulation bool
}

func (model) Options() []forecast.Option { return nil }

func (m model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	if task.RatesOnly {
		return m.fitRates(task.History)
	}
	return m.fitCounts(task.History), nil
}

// fitted is the level that is held.
type fitted struct {
	Level            forecast.Level
	Span             series.Period
	IgnorePopulation bool
	TrendError       forecast.TrendError
}

func (m model) fitCounts(history series.Table) fitted {
	if m.ignorePopulation {
		history = history.PerYear()
	}
	return fitted{
		Level: forecast.NewLevel(forecast.Pool(history, m.years)), Span: forecast.PoolSpan(history, m.years),
		IgnorePopulation: m.ignorePopulation, TrendError: forecast.NewTrendError(history, forecast.SameLevel),
	}
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	population, detail := future.Population, note.New("rates_of", note.Text("years", f.Span))
	if f.IgnorePopulation {
		population, detail = future.PerYear().Population, note.New("yearly_counts_of", note.Text("years", f.Span))
	}
	fill := func(means series.Grid, rates []float64) {
		for p, row := range means {
			floats.MulTo(row, rates, population[p])
		}
	}
	posterior, drawn := f.Level.Posterior(), make([]float64, len(future.Ages))
	result := forecast.Forecast{
		Expected: series.NewGrid(len(future.Periods), len(future.Ages)),
		Draw: func(rng *rand.Rand, means series.Grid) {
			posterior.DrawAll(drawn, rng)
			fill(means, drawn)
		},
		Detail: detail,
	}
	fill(result.Expected, f.Level.Rates())
	return f.TrendError.AddTo(result, future.Periods), nil
}
