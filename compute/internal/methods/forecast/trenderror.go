package forecast

import (
	"math"
	"math/rand/v2"
	"sort"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// Assumption is what a method carries into the future.
type Assumption int

// The assumptions.
const (
	SameLevel Assumption = iota
	SameSlope
)

// The prior for the size of the trend error, per year, is log-normal.
const (
	priorMedianSize = 0.012
	priorLogSD      = 0.7
	surpriseBlocks  = 7
)

// TrendError is future variation for a forecast whose draws hold parameter
// error alone. Each draw gets an error in the slope of its log rates, common to
// all ages and running from the middle of the last five years.
//
// The error is normal with mean zero. Its size is drawn from a posterior, given
// by how far the assumption failed between the five-year blocks of the history.
type TrendError struct {
	Start     float64
	Surprises []surprise
}

// NewTrendError measures how far the assumption has failed.
func NewTrendError(history series.Table, assumption Assumption) TrendError {
	blocks := NewBlocks(history, surpriseBlocks)
	return TrendError{float64(blocks.End) - float64(blocks.Width)/2, surprises(blocks.Table, assumption)}
}

// AddTo returns the forecast with the error in its draws.
func (e TrendError) AddTo(f Forecast, future []series.Period) Forecast {
	sizes, cumulative := sizePosterior(e.Surprises)
	draw, leads, factors := f.Draw, make([]float64, len(future)), make([]float64, len(future))
	for p, period := range future {
		leads[p] = period.Mid() - e.Start
	}
	f.Draw = func(rng *rand.Rand, means series.Grid) {
		draw(rng, means)
		size := sizes[sort.SearchFloat64s(cumulative, rng.Float64()*cumulative[len(cumulative)-1])]
		fastmath.ExpTo(factors, floats.ScaleTo(factors, size*rng.NormFloat64(), leads))
		for p, factor := range factors {
			floats.Scale(factor, means[p])
		}
	}
	return f
}

// surprise is an observed departure from the assumption: a past slope or change of slope, with the variance that Poisson noise gives it.
type surprise struct{ Value, Noise float64 }

func surprises(blocks series.Table, assumption Assumption) []surprise {
	// Indirect standardisation, which copes with empty cells.
	reference := NewLevel(Pool(blocks, math.MaxInt))
	n := len(blocks.Periods)
	logRatio, noise := make([]float64, n), make([]float64, n)
	for b := range n {
		observed, expected := floats.Sum(blocks.Cases[b])+0.5, 0.5
		for a, personYears := range blocks.Population[b] {
			expected += personYears * reference.Rate(a)
		}
		logRatio[b], noise[b] = math.Log(observed/expected), 1/observed
	}
	perYear := func(b int) float64 { return 1 / (blocks.Periods[b].Mid() - blocks.Periods[b-1].Mid()) }
	var found []surprise
	for b := 1 + int(assumption); b < n; b++ {
		contrast := []float64{perYear(b), -perYear(b)} // of blocks b, b-1 and so on
		if assumption == SameSlope {
			contrast = []float64{perYear(b), -perYear(b) - perYear(b-1), perYear(b - 1)}
		}
		var s surprise
		for back, c := range contrast {
			s.Value += c * logRatio[b-back]
			s.Noise += c * c * noise[b-back]
		}
		found = append(found, s)
	}
	return found
}

// sizePosterior returns a grid of sizes and their cumulative posterior weights.
func sizePosterior(past []surprise) (sizes, cumulative []float64) {
	const points, reach = 41, 4 // to four prior standard deviations either side
	sizes, cumulative = floats.Span(make([]float64, points), -reach, reach), make([]float64, points)
	for i, z := range sizes {
		sizes[i] = priorMedianSize * math.Exp(priorLogSD*z)
		cumulative[i] = -z * z / 2
		for _, s := range past {
			variance := sizes[i]*sizes[i] + s.Noise
			cumulative[i] -= (math.Log(variance) + s.Value*s.Value/variance) / 2
		}
	}
	top := floats.Max(cumulative)
	for i, logWeight := range cumulative {
		cumulative[i] = math.Exp(logWeight - top)
	}
	return sizes, floats.CumSum(cumulative, cumulative)
}
