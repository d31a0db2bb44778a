package kernel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// kernel turns distances into weights.
type kernel string

const (
	normal    kernel = "normal"
	quadratic kernel = "quadratic"
)

// A curve counts for nothing from a squared distance of negligible widths, where its weight is about 1e-17.
const negligible = 80

// narrowest stands in for the width of zero that identical curves give.
const narrowest = 1e-9

// weigh gives weights up to a common factor. Normal ones are relative to the
// nearest curve's, so that they cannot all underflow.
func (k kernel) weigh(weights, distances []float64, width float64) {
	perWidth := 1 / max(width, narrowest)
	if k == quadratic {
		for i, d := range distances {
			weights[i] = 0
			if u2 := square(d * perWidth); u2 < 1 {
				weights[i] = 1 - u2
			}
		}
		return
	}
	nearest := math.Inf(1)
	for _, d := range distances {
		if d < nearest {
			nearest = d
		}
	}
	nearest = square(nearest * perWidth)
	weights = weights[:len(distances)]
	for i, d := range distances {
		weights[i] = math.Inf(-1)
		if u2 := square(d*perWidth) - nearest; u2 < negligible {
			weights[i] = -u2 / 2
		}
	}
	fastmath.ExpTo(weights, weights)
}

// regression predicts the curve that comes some steps after a given one.
type regression struct {
	smoother
	// from has the step of each pair's earlier curve, in order.
	from []int
	// distances are between the earlier curves.
	distances series.Grid
	// responses are the later curves, indexed [age][pair]. known is 1 for a
	// value, and both are 0 for a missing one. An age with none missing has no known.
	responses, known series.Grid
	// chosen is indexed [pair][age], with one row or column where the choice is common.
	chosen [][]bandwidth
}

// newRegression leaves the bandwidths to be chosen.
func newRegression(s smoother, from []int, distances, later series.Grid) *regression {
	ages := len(later[0])
	r := &regression{smoother: s, from: from, distances: distances, responses: series.NewGrid(ages, len(from)), known: make(series.Grid, ages)}
	for i, curve := range later {
		for x, value := range curve {
			if !math.IsNaN(value) {
				r.responses[x][i] = value
				continue
			}
			if r.known[x] == nil {
				r.known[x] = slices.Repeat([]float64{1}, len(from))
			}
			r.known[x][i] = 0
		}
	}
	return r
}

func (r *regression) has(pair, age int) bool { return r.known[age] == nil || r.known[age][pair] == 1 }

// predict takes the distances from a curve to the earlier curves of the first
// pairs, and uses those pairs alone. It gives NaN at an age that none of them has.
func (r *regression) predict(distances []float64) []float64 {
	curve, weights := make([]float64, len(r.responses)), make([]float64, len(distances))
	chosen := r.chosenFor(distances)
	var sorted []float64
	if chosen[0].Neighbours > 0 {
		sorted = slices.Clone(distances)
		slices.Sort(sorted)
	}
	for x := range curve {
		b := chosen[min(x, len(chosen)-1)]
		if slices.Index(chosen, b) < x {
			continue
		}
		// Every age with this bandwidth has the same weights.
		r.Kernel.weigh(weights, distances, b.among(sorted))
		total := floats.Sum(weights)
		for age := x; age < len(curve); age++ {
			if !r.PerAge || chosen[age] == b {
				curve[age], _ = r.mean(age, weights, total, distances, -1)
			}
		}
	}
	return curve
}

// chosenFor gives a new curve the bandwidths of the past curve nearest to it.
func (r *regression) chosenFor(distances []float64) []bandwidth {
	return r.chosen[min(floats.MinIdx(distances), len(r.chosen)-1)]
}

// mean is the Nadaraya-Watson estimate at one age, with the sum of the weights
// that it used. If no pair has weight, it takes the nearest but the one left out.
func (r *regression) mean(age int, weights []float64, total float64, distances []float64, leftOut int) (value, used float64) {
	if r.known[age] != nil {
		total = floats.Dot(weights, r.known[age][:len(weights)])
	}
	if total > 0 {
		return floats.Dot(weights, r.responses[age][:len(weights)]) / total, total
	}
	value, least := math.NaN(), math.Inf(1)
	for i, d := range distances {
		if i != leftOut && r.has(i, age) && d <= least {
			value, least = r.responses[age][i], d
		}
	}
	return value, 0
}
