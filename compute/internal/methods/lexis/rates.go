package lexis

import (
	"encoding/gob"
	"math"
	"math/rand/v2"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func init() { gob.Register(ratesAlone{}) }

// ratesAlone is a fit to the nominal counts of data without a population, scaled at each age to an effective number of cases.
type ratesAlone struct {
	Counts forecast.Fitted
	Worth  []float64
}

// fitRates gives each age the population at which Poisson noise would be as large as its rates' noise.
func (m *model) fitRates(task *forecast.Task) (forecast.Fitted, error) {
	const leastPeriods = 5
	window := recent(task.History, max(m.years, leastPeriods*task.History.Step()))
	if len(window.Periods) < leastPeriods {
		return nil, forecast.Skipped("lexis_needs_rates", note.Whole("needed", leastPeriods), note.Whole("has", len(window.Periods)))
	}
	worth := worthInCases(window)
	counts, err := m.fitCounts(&forecast.Task{History: timesByAge(task.History, worth), Measure: task.Measure, Interventions: task.Interventions, Pandemic: task.Pandemic})
	return ratesAlone{counts, worth}, err
}

func (r ratesAlone) Project(future *forecast.Future) (forecast.Forecast, error) {
	worth := r.Worth
	result, err := r.Counts.Project(&forecast.Future{Table: timesByAge(future.Table, worth), Seed: future.Seed, Shocks: future.Shocks})
	if err != nil {
		return result, err
	}
	expected, drawCounts := series.NewGrid(len(result.Expected), len(worth)), result.Draw
	for t, row := range result.Expected {
		for a, cases := range row {
			expected[t][a] = cases / worth[a]
		}
	}
	result.Expected = expected
	result.Draw = func(rng *rand.Rand, means series.Grid) {
		drawCounts(rng, means)
		stream := variate.From(rng)
		for _, row := range means {
			for a, cases := range row {
				// Log-normal, with the mean and variance of the count.
				if variance := math.Log1p(1 / cases); cases > 0 {
					row[a] = cases * fastmath.Exp(math.Sqrt(variance)*stream.Normal()-variance/2) / worth[a]
				}
			}
		}
	}
	return result, nil
}

// worthInCases is, for each age, the ratio of its stand-in counts to their variance, which second differences estimate.
func worthInCases(window series.Table) []float64 {
	// A rate is taken to rest on at most this many cases, however smooth its series.
	const mostCases = 10_000
	worth := make([]float64, len(window.Ages))
	for a := range worth {
		var level, roughness, n float64
		for p := 1; p+1 < len(window.Periods); p++ {
			if !window.Informative(p-1, a) || !window.Informative(p, a) || !window.Informative(p+1, a) {
				continue
			}
			rate := func(p int) float64 { return window.Cases[p][a] / window.Population[p][a] }
			bend := (rate(p-1) - 2*rate(p) + rate(p+1)) * window.Population[p][a]
			level, roughness, n = level+window.Cases[p][a], roughness+bend*bend/6, n+1
		}
		worth[a] = 1
		if level > 0 {
			worth[a] = min(level/roughness, mostCases*n/level)
		}
	}
	return worth
}

func timesByAge(table series.Table, factors []float64) series.Table {
	times := func(grid series.Grid) series.Grid {
		product := series.NewGrid(len(grid), len(factors))
		for p, row := range grid {
			for a, value := range row {
				product[p][a] = value * factors[a]
			}
		}
		return product
	}
	table.Cases, table.Population = times(table.Cases), times(table.Population)
	return table
}
