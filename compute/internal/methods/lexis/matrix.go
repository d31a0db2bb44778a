package lexis

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

func newSquare(n int) [][]float64 { return series.NewGrid(n, n) }

// dot ignores what b has beyond the length of a.
func dot(a, b []float64) float64 { return floats.Dot(a, b[:len(a)]) }

// normalise turns log weights into shares, and returns the log of their sum.
func normalise(weights []float64) (logSum float64) {
	logSum = floats.LogSumExp(weights)
	for i, w := range weights {
		weights[i] = math.Exp(w - logSum)
	}
	return logSum
}
