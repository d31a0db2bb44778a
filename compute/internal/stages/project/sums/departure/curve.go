package departure

import (
	"math"

	"oncocast/compute/internal/numerics/cholesky"
)

// curve is a Gaussian process of unit variance, held at a few knots. Its coefficients are independent standard normal numbers.
type curve struct {
	knots       []float64
	correlation func(distance float64) float64
	factor      *cholesky.Factor
	// known has the results of at, as the same few ages and times recur in every cell.
	known map[float64][]float64
}

// newCurve has knots at even steps back from last, until they are near first.
func newCurve(first, last, step float64, correlation func(distance float64) float64) curve {
	n := 1 + max(0, int(math.Ceil((last-first)/step-0.25)))
	c := curve{make([]float64, n), correlation, cholesky.New(n), map[float64][]float64{}}
	matrix := make([]float64, n*n)
	for i := range n {
		c.knots[i] = last - float64(i)*step
		for j := range i + 1 {
			matrix[i*n+j] = correlation(float64(i-j) * step)
		}
	}
	c.factor.Factorise(matrix, 0) // distinct knots make it positive definite
	return c
}

// at gives the weight of each coefficient in the value at x. The result must not be changed.
func (c curve) at(x float64) []float64 {
	if weights, found := c.known[x]; found {
		return weights
	}
	weights := make([]float64, len(c.knots))
	for i, knot := range c.knots {
		weights[i] = c.correlation(math.Abs(x - knot))
	}
	c.factor.SolveLower(weights)
	c.known[x] = weights
	return weights
}

// smooth is the Matérn correlation of order 3/2.
func smooth(reach float64) func(float64) float64 {
	return func(distance float64) float64 { return (1 + distance/reach) * math.Exp(-distance/reach) }
}

// fading is the correlation of a first-order autoregression.
func fading(memory float64) func(float64) float64 {
	return func(distance float64) float64 { return math.Exp(-distance / memory) }
}
