package kernel

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// semimetric is the L2 distance between curves, or between their derivatives.
type semimetric string

const (
	l2               semimetric = "l2"
	firstDerivative  semimetric = "derivative"
	secondDerivative semimetric = "second-derivative"
)

func (s semimetric) order() int {
	switch s {
	case firstDerivative:
		return 1
	case secondDerivative:
		return 2
	}
	return 0
}

// space measures distances between curves on one set of ages.
type space struct {
	order int
	ages  []float64
	// weights are those of the trapezoid rule.
	weights []float64
	// windows[x] weights the ages in the derivative at x.
	windows [][]float64
}

func newSpace(s semimetric, ages []float64) space {
	// narrowestWindow is in years of age. Narrower ones would differentiate the noise.
	const narrowestWindow = 5
	sp := space{order: s.order(), ages: ages, weights: make([]float64, len(ages))}
	if len(ages) == 1 {
		sp.weights[0] = 1
	}
	window := float64(narrowestWindow)
	for x := 1; x < len(ages); x++ {
		gap := ages[x] - ages[x-1]
		sp.weights[x-1] += gap / 2
		sp.weights[x] += gap / 2
		window = max(window, gap)
	}
	if sp.order == 0 {
		return sp
	}
	for _, centre := range ages {
		weights := make([]float64, len(ages))
		for x, age := range ages {
			weights[x] = math.Exp(-square((age-centre)/window) / 2)
		}
		sp.windows = append(sp.windows, weights)
	}
	return sp
}

// shape is what distance compares: the curve or its derivative, NaN where that is unknown.
func (s space) shape(curve []float64) []float64 {
	if s.order == 0 {
		return curve
	}
	var known []int
	for x, value := range curve {
		if !math.IsNaN(value) {
			known = append(known, x)
		}
	}
	shape := make([]float64, len(curve))
	for x, value := range curve {
		shape[x] = math.NaN()
		if !math.IsNaN(value) && len(known) > s.order {
			shape[x] = s.derivative(curve, known, s.windows[x])
		}
	}
	return shape
}

// derivative is that of a weighted least-squares polynomial whose degree is the
// order. It projects the curve on the orthogonal polynomial of that degree.
func (s space) derivative(curve []float64, known []int, window []float64) float64 {
	var total, centre, spread, skew float64
	for _, x := range known {
		total, centre = total+window[x], centre+window[x]*s.ages[x]
	}
	centre /= total
	for _, x := range known {
		u := s.ages[x] - centre
		spread, skew = spread+window[x]*u*u, skew+window[x]*u*u*u
	}
	var product, norm float64
	for _, x := range known {
		p := s.ages[x] - centre
		if s.order == 2 {
			p = (p*p - p*skew/spread - spread/total) / 2
		}
		product, norm = product+window[x]*p*(curve[x]-curve[known[0]]), norm+window[x]*p*p
	}
	return product / norm
}

// distance integrates over the ages known in both shapes, and scales up to all
// ages. It is infinite if there are none.
func (s space) distance(a, b []float64) float64 {
	var sum, covered float64
	a, b = a[:len(s.weights)], b[:len(s.weights)]
	for x, weight := range s.weights {
		sum += weight * square(a[x]-b[x])
	}
	if !math.IsNaN(sum) {
		return math.Sqrt(sum)
	}
	sum = 0
	for x, weight := range s.weights {
		if gap := a[x] - b[x]; !math.IsNaN(gap) {
			sum, covered = sum+weight*gap*gap, covered+weight
		}
	}
	if covered == 0 {
		return math.Inf(1)
	}
	return math.Sqrt(sum * floats.Sum(s.weights) / covered)
}

func square(x float64) float64 { return x * x }
