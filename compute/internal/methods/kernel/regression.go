package kernel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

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
	// byPair has the responses in rows at starts, each row ending with a one.
	byPair []float64
	starts []int
	// chosen is indexed [pair][age], with one row or column where the choice is common.
	chosen [][]bandwidth

	// These are scratch space.
	near          neighbourhood
	weights, sums []float64
}

// newRegression leaves the bandwidths to be chosen.
func newRegression(s smoother, from []int, distances, later series.Grid) *regression {
	ages := len(later[0])
	r := &regression{smoother: s, from: from, distances: distances, responses: series.NewGrid(ages, len(from)), known: make(series.Grid, ages)}
	r.byPair, r.starts = make([]float64, len(from)*(ages+1)), fastmath.Starts(len(from), ages+1)
	r.near.kernel, r.weights, r.sums = s.Kernel, make([]float64, len(from)), make([]float64, ages+1)
	for i, curve := range later {
		row := r.byPair[r.starts[i]:]
		row[ages] = 1
		for x, value := range curve {
			if !math.IsNaN(value) {
				r.responses[x][i], row[x] = value, value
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

// weightedSums are those of the first pairs' responses, by age, with the sum of the weights. The next call overwrites them.
func (r *regression) weightedSums(weights []float64) (sums []float64, total float64) {
	clear(r.sums)
	fastmath.AddRows(r.sums, r.byPair, r.starts, weights)
	return r.sums[:len(r.responses)], r.sums[len(r.responses)]
}

func (r *regression) has(pair, age int) bool { return r.known[age] == nil || r.known[age][pair] == 1 }

// predict takes the distances from a curve to the earlier curves of the first
// pairs, and uses those pairs alone. It gives NaN at an age that none of them has.
func (r *regression) predict(distances []float64) []float64 {
	curve, weights := make([]float64, len(r.responses)), r.weights[:len(distances)]
	chosen := r.chosenFor(distances)
	r.near.moveTo(distances)
	if !r.PerAge {
		r.near.weigh(weights, chosen[0])
		sums, total := r.weightedSums(weights)
		for age, sum := range sums {
			curve[age] = sum / total
			if r.known[age] != nil || !(total > 0) {
				curve[age], _ = r.mean(age, weights, total, distances, -1)
			}
		}
		return curve
	}
	for x, b := range chosen {
		if slices.Index(chosen, b) < x {
			continue
		}
		// Every age with this bandwidth has the same weights.
		r.near.weigh(weights, b)
		total := floats.Sum(weights)
		for age := x; age < len(curve); age++ {
			if chosen[age] == b {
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
