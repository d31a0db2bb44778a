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

// negligible is the normal weight at nine widths. Beside that of the nearest curve, it counts for nothing.
var negligible = math.Exp(-40)

// narrowest stands in for the width of zero that identical curves give.
const narrowest = 1e-9

// neighbourhood weighs some curves by their distances from another, for one bandwidth after another.
type neighbourhood struct {
	kernel    kernel
	distances []float64
	// sorted is made when neighbours are first counted.
	sorted []float64
	// exponents are those of the normal kernel at a width of one. They are relative
	// to the nearest curve's, so that the weights cannot all underflow.
	exponents []float64
}

// moveTo keeps the distances, and reuses its space.
func (n *neighbourhood) moveTo(distances []float64) {
	n.distances, n.sorted = distances, n.sorted[:0]
	if n.kernel != normal {
		return
	}
	n.exponents = append(n.exponents[:0], distances...)
	nearest := square(floats.Min(distances))
	for i, d := range n.exponents {
		n.exponents[i] = (nearest - d*d) / 2
	}
	if math.IsInf(nearest, 1) {
		floats.ScaleTo(n.exponents, -1, distances)
	}
}

// weigh gives weights up to a common factor.
func (n *neighbourhood) weigh(weights []float64, b bandwidth) {
	if b.Neighbours > 0 && len(n.sorted) == 0 {
		n.sorted = append(n.sorted, n.distances...)
		slices.Sort(n.sorted)
	}
	perWidth := 1 / max(b.among(n.sorted), narrowest)
	if n.kernel == normal {
		fastmath.ExpTo(weights, floats.ScaleTo(weights, square(perWidth), n.exponents))
		return
	}
	for i, d := range n.distances {
		weights[i] = 0
		if u2 := square(d * perWidth); u2 < 1 {
			weights[i] = 1 - u2
		}
	}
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

	// These are scratch space for predict.
	near    neighbourhood
	weights []float64
}

// newRegression leaves the bandwidths to be chosen.
func newRegression(s smoother, from []int, distances, later series.Grid) *regression {
	ages := len(later[0])
	r := &regression{smoother: s, from: from, distances: distances, responses: series.NewGrid(ages, len(from)), known: make(series.Grid, ages)}
	r.near.kernel, r.weights = s.Kernel, make([]float64, len(from))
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
	curve, weights := make([]float64, len(r.responses)), r.weights[:len(distances)]
	chosen := r.chosenFor(distances)
	r.near.moveTo(distances)
	for x, b := range chosen {
		if slices.Index(chosen, b) < x {
			continue
		}
		// Every age with this bandwidth has the same weights.
		r.near.weigh(weights, b)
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
	if len(r.chosen) == 1 {
		return r.chosen[0]
	}
	return r.chosen[floats.MinIdx(distances)]
}

// mean is the Nadaraya-Watson estimate at one age, with the sum of the weights
// that it used. If no pair has weight, it takes the nearest but the one left out.
func (r *regression) mean(age int, weights []float64, total float64, distances []float64, leftOut int) (value, used float64) {
	responses, sum := r.responses[age][:len(weights)], 0.0
	if r.known[age] == nil {
		sum = floats.Dot(weights, responses)
	} else {
		total = 0
		for i, weight := range weights {
			if weight > negligible {
				sum, total = sum+weight*responses[i], total+weight*r.known[age][i]
			}
		}
	}
	if total > 0 {
		return sum / total, total
	}
	value, least := math.NaN(), math.Inf(1)
	for i, d := range distances {
		if i != leftOut && r.has(i, age) && d <= least {
			value, least = r.responses[age][i], d
		}
	}
	return value, 0
}
