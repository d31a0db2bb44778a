package shortbase

import (
	"encoding/gob"
	"math/rand/v2"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func init() {
	for _, stored := range []any{fitted{}, oneSlope{}, ownSlopes{}, relativeSlope{}, chebyshevSlope{}, cubicEffects{}} {
		gob.Register(stored)
	}
}

// fitted is the chosen trend, with the rates of the ages that have none.
type fitted struct {
	Form         form
	Frame        frame
	Coefficients glm.Distribution
	Level        forecast.Level
	TrendError   forecast.TrendError
	Detail       note.Note
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	cells := f.Form.futureCells(&f.Frame, future.Table)
	coefficients, held, heldRates := f.Coefficients.Sampler(), f.Level.Posterior(), f.Level.Rates()
	result := forecast.Forecast{
		Expected: series.NewGrid(len(future.Periods), len(future.Ages)),
		Draw: func(rng *rand.Rand, means series.Grid) {
			stream := variate.From(rng)
			for _, a := range f.Frame.Held {
				heldRates[a] = held.Draw(a, &stream)
			}
			cells.fill(means, coefficients(rng), heldRates)
		},
		Detail: f.Detail,
	}
	cells.fill(result.Expected, f.Coefficients.Mean, heldRates)
	return f.TrendError.AddTo(result, future.Periods), nil
}
