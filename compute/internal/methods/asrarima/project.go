package asrarima

import (
	"encoding/gob"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func init() { gob.Register(fitted{}) }

// fitted is the model of the log standardised rate, with the age patterns that may share it out.
type fitted struct {
	Past      history
	ARIMA     timeseries.Model
	Pools     []pool
	Standard  rates.Weights
	RatesOnly bool
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	ages, err := f.pattern(future.Table)
	if err != nil {
		return forecast.Forecast{}, err
	}
	past, arima, periods := f.Past, f.ARIMA, future.Periods
	steps := make([]int, len(periods))
	for p, period := range periods {
		steps[p] = max(0, past.index(period)-len(past.LogRates))
	}
	path := make([]float64, steps[len(steps)-1]+1)
	mean, variance := arima.Forecast(len(path))
	expected, kept := series.NewGrid(len(periods), len(future.Ages)), make([]float64, len(periods))
	for p, step := range steps {
		ages.spread(p, math.Exp(mean[step]), ages.rates, expected[p])
		kept[p] = 1
		if !f.RatesOnly {
			kept[p] = keptSpread(variance[step], ages.logNoise(p, expected[p]), past.Known)
		}
	}
	drawn := make([]float64, len(ages.rates))
	return forecast.Forecast{
		Expected: expected,
		Draw: func(rng *rand.Rand, means series.Grid) {
			arima.Simulate(rng, path)
			ages.draw(rng, drawn)
			for p, step := range steps {
				ages.spread(p, fastmath.Exp(mean[step]+kept[p]*(path[step]-mean[step])), drawn, means[p])
			}
		},
		Detail:      note.New("arima_on_rate", note.Nested("model", arima.Name()), note.Text("years", ages.span)),
		Diagnostics: func() []forecast.Diagnostic { return []forecast.Diagnostic{diagnose(past, arima, mean)} },
	}, nil
}

// keptSpread scales the error of a draw. The model was fitted to observed rates, so its variance holds the
// Poisson noise that shared code will add. What is left is at least the error of a mean of the n rates.
func keptSpread(variance, noise float64, n int) float64 {
	if left := 1 - noise/variance; left > 1/float64(n+1) {
		return math.Sqrt(left)
	}
	return math.Sqrt(1 / float64(n+1))
}

func diagnose(past history, arima timeseries.Model, mean []float64) forecast.Diagnostic {
	n := len(past.LogRates)
	years := floats.Span(make([]float64, n+len(mean)), past.year(0), past.year(n+len(mean)-1))
	line := func(label note.Note, from int, values []float64) forecast.Line {
		all := missing(len(years))
		copy(all[from:], values)
		return forecast.Line{Label: label, Values: all}
	}
	return forecast.Diagnostic{
		ID: "log-standardised-rate", Heading: note.New("log_standardised_rate"), XLabel: "year", X: years,
		Lines: []forecast.Line{
			line(note.New("line_observed"), 0, past.LogRates),
			line(note.New("line_one_step_ahead"), 0, arima.OneStep()),
			line(note.New("line_forecast_rate"), n, mean),
		},
	}
}
