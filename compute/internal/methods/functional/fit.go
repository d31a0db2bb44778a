package functional

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/functional/components"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/series"
)

type (
	decomposer func(curves series.Grid, order int) (components.Decomposition, error)
	forecaster func(scores []float64) (timeseries.Model, error)
)

// fit is a decomposition of curves, with a model for the scores of each component.
type fit struct {
	components.Decomposition
	Smoothed series.Grid
	Models   []timeseries.Model
}

func newFit(curves series.Grid, order int, decompose decomposer, forecast forecaster) (fit, error) {
	d, err := decompose(curves, order)
	if err != nil {
		return fit{}, err
	}
	f := fit{d, curves, make([]timeseries.Model, len(d.Scores))}
	for k, scores := range d.Scores {
		scores = slices.Clone(scores)
		for _, t := range d.Outliers {
			scores[t] = series.Missing()
		}
		f.Models[k], err = forecast(scores)
		if err != nil {
			return fit{}, err
		}
	}
	return f, nil
}

// scoreForecasts are indexed [component][step − 1].
func (f fit) scoreForecasts(steps int) (means, variances series.Grid) {
	means, variances = make(series.Grid, len(f.Models)), make(series.Grid, len(f.Models))
	for k, m := range f.Models {
		means[k], variances[k] = m.Forecast(steps)
	}
	return means, variances
}

func (f fit) fitted() series.Grid { return f.Curves(f.Scores, len(f.Smoothed)) }

// prediction is the distribution of future smooth curves. Its grids are indexed [step − 1][age].
type prediction struct {
	fit
	logRates, variances series.Grid
	meanVariance        []float64
	// residuals are the known curves less their fit.
	residuals series.Grid
	// adjustment is what each age's variances were multiplied by.
	adjustment []float64
}

// predict adds up the variances of the mean curve, the scores and the residuals. If adjust is
// set, it scales each age's so that the first is the mean square of the past one-step errors.
func (f fit) predict(steps int, meanVariance []float64, adjust bool) prediction {
	means, scoreVariances := f.scoreForecasts(steps)
	p := prediction{
		fit: f, logRates: f.Curves(means, steps), variances: series.NewGrid(steps, len(f.Mean)),
		meanVariance: meanVariance, adjustment: slices.Repeat([]float64{1}, len(f.Mean)),
	}
	residuals := difference(f.Smoothed, f.fitted())
	for _, t := range components.Known(residuals) {
		p.residuals = append(p.residuals, residuals[t])
	}
	residualVariance := meanSquares(p.residuals)
	for h, row := range p.variances {
		floats.AddTo(row, meanVariance, residualVariance)
		for k, basis := range f.Basis {
			for a, value := range basis {
				row[a] += value * value * scoreVariances[k][h]
			}
		}
	}
	if adjust {
		p.adjustToOneStepErrors()
	}
	return p
}

func (p prediction) adjustToOneStepErrors() {
	oneStep := make(series.Grid, len(p.Models))
	for k, m := range p.Models {
		oneStep[k] = m.OneStep()
	}
	for a, observed := range meanSquares(difference(p.Smoothed, p.Curves(oneStep, len(p.Smoothed)))) {
		if modelled := p.variances[0][a]; modelled > 0 && observed > 0 {
			p.adjustment[a] = observed / modelled
		}
	}
	for _, row := range p.variances {
		floats.Mul(row, p.adjustment)
	}
}

// drawer gives draws with the prediction's variances plus extraVariance. A residual curve is
// drawn whole, with a random sign, so that neighbouring ages err together as they did before.
func (p prediction) drawer(extraVariance []float64) func(*rand.Rand, series.Grid) {
	ages, order, steps := len(p.Mean), len(p.Models), len(p.logRates)
	meanSD, scale, extraSD := roots(p.meanVariance), roots(p.adjustment), roots(extraVariance)
	// rows are the basis functions, the residual curves, what the scale leaves of each step's forecast, and the drawn mean.
	rows := make([]float64, 0, (order+len(p.residuals)+steps+1)*ages)
	for _, row := range slices.Concat(p.Basis, p.residuals) {
		for a, value := range row {
			rows = append(rows, scale[a]*value)
		}
	}
	firstForecast := len(rows)
	for _, row := range p.logRates {
		for a, value := range row {
			rows = append(rows, (1-scale[a])*value)
		}
	}
	starts := append(fastmath.Starts(order+2, ages), len(rows))
	rows = rows[:cap(rows)]
	paths, weights := series.NewGrid(order, steps), slices.Repeat([]float64{1}, len(starts))
	mean, noise := rows[len(rows)-ages:], make([]float64, steps*ages)
	simulators := make([]simulator, order)
	for k, m := range p.Models {
		simulators[k] = simulatorOf(m, steps)
	}
	scattered := floats.Max(extraSD) > 0
	return func(rng *rand.Rand, logRates series.Grid) {
		for k, simulate := range simulators {
			simulate(rng, paths[k])
		}
		stream := variate.From(rng)
		stream.Normals(mean)
		for a, z := range mean {
			mean[a] = scale[a] * (p.Mean[a] + meanSD[a]*z)
		}
		if scattered {
			stream.Normals(noise)
		}
		for h, curve := range logRates {
			for k, path := range paths {
				weights[k] = path[h]
			}
			weights[order], starts[order] = float64(2*stream.IntN(2)-1), (order+stream.IntN(len(p.residuals)))*ages
			starts[order+1] = firstForecast + h*ages
			fastmath.Mul(curve, extraSD, noise[h*ages:])
			fastmath.AddRows(curve, rows, starts, weights)
		}
	}
}

func roots(values []float64) []float64 {
	result := make([]float64, len(values))
	for i, value := range values {
		result[i] = math.Sqrt(value)
	}
	return result
}
