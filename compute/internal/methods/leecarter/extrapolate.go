package leecarter

import (
	"encoding/gob"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// jumpOff names the rates that a forecast starts from.
type jumpOff string

const (
	fromFitted jumpOff = "fitted"
	fromActual jumpOff = "actual"
)

// variation names what the draws hold.
type variation string

const (
	allVariation variation = "all"
	indexAlone   variation = "index"
)

// indexModel forecasts k.
type indexModel interface {
	Forecast(steps int) (mean, variance []float64)
	Simulate(rng *rand.Rand, path []float64)
}

// walk also returns the variance of the noise in k, if it allows for any.
func (m *model) walk(f *fit) (walk indexModel, noise float64, err error) {
	// A lasting change of log rate with a standard deviation above this, year after year, is not credible.
	const largestYearlyStep = 0.2
	years := float64(len(f.steps)-2) * (f.Years[1] - f.Years[0])
	if m.variation == allVariation && floats.Norm(f.b, math.Inf(1))*math.Sqrt(f.roughness()/years) > largestYearlyStep {
		noisy := newNoisyWalk(f)
		return noisy, noisy.Noise, nil
	}
	walk, err = timeseries.RandomWalk(f.k[f.steps[0]:])
	return walk, 0, err
}

func init() {
	gob.Register(fitted{})
	gob.Register(noisyWalk{})
}

// fitted continues k as a random walk with drift.
type fitted struct {
	Curves *curves.Curves
	// First is the first step that was fitted.
	First   int
	A, B, K []float64
	// Level is A, or else moved to the actual rates. Scatter is the standard deviation about the model.
	Level, Scatter []float64
	Walk           indexModel
	Detail         note.Note
}

func (m *model) prepare(f *fit) (curves.Fitted, error) {
	walk, noise, err := m.walk(f)
	if err != nil {
		return nil, err
	}
	result := fitted{
		Curves: f.WithoutCounts(), First: f.steps[0], A: f.a, B: f.b, K: f.k,
		Level: slices.Clone(f.a), Scatter: make([]float64, len(f.a)), Walk: walk, Detail: m.describe(f, noise > 0),
	}
	for x := range f.a {
		if m.jumpOff == fromActual {
			result.Level[x] += f.latestResidual(x)
		}
		if m.variation == allVariation {
			result.Scatter[x] = f.scatter(x, m.jumpOff, noise)
		}
	}
	return result, nil
}

func (f fitted) Forecast(_ *forecast.Future, steps int) (curves.Forecast, error) {
	fill := func(logRates series.Grid, k []float64) {
		for h, row := range logRates {
			floats.AddScaledTo(row, f.Level, k[h], f.B)
		}
	}
	mean, variance := f.Walk.Forecast(steps)
	expected, path := series.NewGrid(steps, len(f.A)), make([]float64, steps)
	fill(expected, mean)
	noise, scattered := make([]float64, len(f.Scatter)), floats.Max(f.Scatter) > 0
	return curves.Forecast{
		LogRates: expected,
		Draw: func(rng *rand.Rand, logRates series.Grid) {
			f.Walk.Simulate(rng, path)
			fill(logRates, path)
			stream := variate.From(rng)
			for h := 0; scattered && h < len(logRates); h++ {
				stream.Normals(noise)
				row := logRates[h][:len(noise)]
				for x, sd := range f.Scatter[:len(noise)] {
					row[x] += sd * noise[x]
				}
			}
		},
		Detail:      f.Detail,
		Diagnostics: func() []forecast.Diagnostic { return f.diagnostics(mean, variance) },
	}, nil
}

// latestResidual is that of the last step in which the age is known.
func (f *fit) latestResidual(x int) float64 {
	t := f.last()
	for math.IsNaN(f.LogRates[t][x]) {
		t--
	}
	return f.residual(t, x)
}

// scatter is the standard deviation of an age's log rate given k, less Poisson
// noise. A start from the actual rates carries the last residual forward, so
// there the error is a change of residual.
func (f *fit) scatter(x int, start jumpOff, noiseInK float64) float64 {
	variance := f.meanOver(func(t int) float64 {
		if start == fromFitted {
			return square(f.residual(t, x))
		}
		if t == 0 {
			return math.NaN()
		}
		return square(f.residual(t, x) - f.residual(t-1, x))
	})
	if excess := variance + square(f.b[x])*noiseInK - f.Noise[x]; excess > 0 {
		return math.Sqrt(excess)
	}
	return 0
}
