package curves

import (
	"encoding/gob"
	"math/rand/v2"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Fitted is a model of curves. It is stored, as a forecast.Fitted is, and Forecast does not change it.
type Fitted interface {
	// Forecast reaches so many steps past the last. The future is for its seed and its memo.
	Forecast(future *forecast.Future, steps int) (Forecast, error)
}

// Forecast is of log rates, indexed [step − 1][age].
type Forecast struct {
	LogRates series.Grid
	// Draw fills logRates with one path. It leaves out Poisson noise: see Curves.Noise.
	Draw        func(rng *rand.Rand, logRates series.Grid)
	Detail      note.Note
	Diagnostics func() []forecast.Diagnostic
}

func init() { gob.Register(allAges{}) }

// allAges has a model for the ages from FirstAge up to EndAge, and holds the others.
type allAges struct {
	Modelled         Fitted
	FirstAge, EndAge int
	Clock            clock
	Held             forecast.Level
}

func (m allAges) Project(future *forecast.Future) (forecast.Forecast, error) {
	ahead := make([]int, len(future.Periods))
	for p, period := range future.Periods {
		ahead[p] = max(1, m.Clock.offset(period))
	}
	steps := ahead[len(ahead)-1]
	f, err := m.Modelled.Forecast(future, steps)
	if err != nil {
		return forecast.Forecast{}, err
	}
	fill := func(means, logRates series.Grid, heldRates []float64) {
		for p, step := range ahead {
			row, population := means[p], future.Population[p]
			for a := range m.FirstAge {
				row[a] = heldRates[a] * population[a]
			}
			fastmath.ScaledExps(row[m.FirstAge:m.EndAge], population[m.FirstAge:], logRates[step-1])
			for a := m.EndAge; a < len(row); a++ {
				row[a] = heldRates[a] * population[a]
			}
		}
	}
	rates, held := m.Held.Rates(), m.Held.Posterior()
	drawn := series.NewGrid(steps, m.EndAge-m.FirstAge)
	result := forecast.Forecast{
		Expected: series.NewGrid(len(ahead), len(future.Ages)),
		Draw: func(rng *rand.Rand, means series.Grid) {
			f.Draw(rng, drawn)
			stream := variate.From(rng)
			for a := range rates {
				if a < m.FirstAge || a >= m.EndAge {
					rates[a] = held.Draw(a, &stream)
				}
			}
			fill(means, drawn, rates)
		},
		Detail: note.Clauses(f.Detail, m.describeHeld(future.Ages)), Diagnostics: f.Diagnostics,
	}
	fill(result.Expected, f.LogRates, rates)
	return result, nil
}

func (m allAges) describeHeld(ages []series.AgeBand) note.Note {
	if m.EndAge-m.FirstAge == len(ages) {
		return note.Note{}
	}
	modelled := series.Table{Ages: ages[m.FirstAge:m.EndAge]}.AgeRange()
	return note.New("ages_outside_held", note.Text("ages", modelled), note.Whole("years", heldYears))
}
