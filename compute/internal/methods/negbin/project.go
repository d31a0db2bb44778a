package negbin

import (
	"encoding/gob"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func init() {
	gob.Register(fitted{})
	gob.Register(partlyKnown{})
}

// fitted is what is kept of a fit.
type fitted struct {
	Form         form
	Coefficients []float64
	// Covariance has each row from its diagonal on.
	Covariance      series.Grid
	Theta           float64
	TrendError      forecast.TrendError
	Detail, Caution note.Note
}

func (f *fit) kept() fitted {
	n := len(f.coefficients)
	upper := make(series.Grid, n)
	for i := range upper {
		upper[i] = mat.Row(nil, i, f.covariance)[i:]
	}
	return fitted{Form: f.form, Coefficients: f.coefficients, Covariance: upper, Theta: f.theta, Detail: f.describe()}
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	result := f.forecast(future.Table)
	result.Detail, result.Caution = f.Detail, f.Caution
	return f.TrendError.AddTo(result, future.Periods), nil
}

// forecast draws normal coefficients, and for each cell the gamma factor that makes a Poisson count negative binomial.
func (f fitted) forecast(future series.Table) forecast.Forecast {
	cells, axes := len(future.Periods)*len(future.Ages), principalAxes(f.Covariance)
	// design has a row for each coefficient, and effects one for each axis. Their columns are the cells.
	design, effects := make([]float64, len(f.Coefficients)*cells), make([]float64, len(axes)*cells)
	for p, period := range future.Periods {
		for a := range future.Ages {
			for j, value := range f.Form.row(a, period) {
				design[j*cells+p*len(future.Ages)+a] = value
			}
		}
	}
	starts, centre := fastmath.Starts(len(f.Coefficients), cells), make([]float64, cells)
	fastmath.AddRows(centre, design, starts, f.Coefficients)
	for k, axis := range axes {
		fastmath.AddRows(effects[starts[k]:][:cells], design, starts, axis)
	}
	fill := func(means series.Grid, exposure, logRates []float64) {
		for p, row := range means {
			fastmath.ScaledExps(row, exposure[p*len(row):], logRates[p*len(row):])
		}
	}
	expected, population := series.NewGrid(len(future.Periods), len(future.Ages)), slices.Concat(future.Population...)
	fill(expected, population, centre)
	noise, logRates, exposure := make([]float64, len(axes)), make([]float64, cells), slices.Clone(population)
	factor, factors := variate.NewGamma(f.Theta, f.Theta), make([]float64, cells)
	return forecast.Forecast{Expected: expected, Draw: func(rng *rand.Rand, means series.Grid) {
		stream := variate.From(rng)
		stream.Normals(noise)
		copy(logRates, centre)
		fastmath.AddRows(logRates, effects, starts, noise)
		if f.Theta != 0 {
			factor.Fill(factors, &stream)
			fastmath.Mul(exposure, factors, population)
		}
		fill(means, exposure, logRates)
	}}
}

// principalAxes are rows whose outer products sum to the covariance. Unlike a
// Cholesky factor, they exist when aliased columns make it singular.
func principalAxes(upper series.Grid) series.Grid {
	covariance := mat.NewSymDense(len(upper), nil)
	for i, row := range upper {
		for j, value := range row {
			covariance.SetSym(i, i+j, value)
		}
	}
	var eigen mat.EigenSym
	eigen.Factorize(covariance, true)
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var axes series.Grid
	for j, variance := range eigen.Values(nil) {
		if variance > 0 {
			var axis mat.VecDense
			axis.ScaleVec(math.Sqrt(variance), vectors.ColView(j))
			axes = append(axes, axis.RawVector().Data)
		}
	}
	return axes
}
