// Package depth measures how central each curve is among others, and finds those that are outlying.
// Curves are indexed [curve][age], and have no missing values.
package depth

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/rank"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/series"
)

// rounding is the difference under which two values are tied.
const rounding = 1e-10

// quantile puts the k-th of n values at (k − offset)/(n + 1 − 2·offset). An offset of 1 is R's
// default, and 1/3 is unbiased in the median. It reorders the values.
func quantile(values []float64, p, offset float64) float64 {
	return rank.At(values, offset+p*(float64(len(values))+1-2*offset)-1)
}

// FraimanMuniz is the mean over ages of 1 − |1 − 2F|, where F is the share of curves at or below this one.
func FraimanMuniz(curves series.Grid) []float64 {
	depths := make([]float64, len(curves))
	for i, curve := range curves {
		for a, value := range curve {
			below := 0.0
			for _, other := range curves {
				if other[a] <= value+rounding {
					below++
				}
			}
			depths[i] += (1 - math.Abs(1-2*below/float64(len(curves)))) / float64(len(curve))
		}
	}
	return depths
}

// Cutoff is the median, over smoothed bootstrap samples, of the 1% quantile of modal depth.
// The samples come from all but the shallowest 1% of the curves, of which there must be two.
func Cutoff(ages []float64, curves series.Grid, rng *rand.Rand) float64 {
	const (
		samples = 200
		// smoothing is the covariance of the added noise, as a share of that of the curves.
		smoothing = 0.05
	)
	n := len(curves)
	order, modal := make([]int, n), newModal(ages, n)
	floats.Argsort(modal.depths(curves), order)
	pool, mean := order[n/100:], make([]float64, len(ages))
	for _, curve := range curves {
		floats.AddScaled(mean, 1/float64(n), curve)
	}
	deviations := mat.NewDense(n, len(ages), nil)
	for i, curve := range curves {
		floats.Scale(math.Sqrt(smoothing/float64(n-1)), floats.SubTo(deviations.RawRowView(i), curve, mean))
	}
	// Mixing the deviations gives their covariance, even where that is singular. So does mixing the rows
	// of their triangular factor, which are fewer if there are more curves than ages.
	if n > len(ages) {
		var qr mat.QR
		qr.Factorize(deviations)
		qr.RTo(deviations)
	}
	stream, mixed := variate.From(rng), make([]float64, min(n, len(ages)))
	sample, lows := series.NewGrid(n, len(ages)), make([]float64, samples)
	starts := fastmath.Starts(len(mixed), len(ages))
	for s := range lows {
		for _, curve := range sample {
			copy(curve, curves[pool[stream.IntN(len(pool))]])
			stream.Normals(mixed)
			fastmath.AddRows(curve, deviations.RawMatrix().Data, starts, mixed)
		}
		lows[s] = quantile(modal.depths(sample), 0.01, 1.0/3)
	}
	return quantile(lows, 0.5, 1)
}

// Outliers removes the curves whose modal depth is under the cutoff, and looks again at the rest, as one
// outlier can mask another. It stops when none is found or over a fifth are gone, and returns them in order.
func Outliers(ages []float64, curves series.Grid, cutoff float64) []int {
	var found []int
	for len(found) <= len(curves)/5 {
		var rest series.Grid
		var index []int
		for i, curve := range curves {
			if !slices.Contains(found, i) {
				rest, index = append(rest, curve), append(index, i)
			}
		}
		before := len(found)
		for i, depth := range Modal(ages, rest) {
			// Curves that are all the same differ from their cutoff by rounding alone.
			if depth < cutoff-rounding {
				found = append(found, index[i])
			}
		}
		if len(found) == before {
			break
		}
	}
	slices.Sort(found)
	return found
}
