package leecarter

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/note"
)

// leadingDirection is the first right singular vector, of either sign.
func leadingDirection(m *mat.Dense) ([]float64, error) {
	direction, found := byPowers(m)
	if found {
		return direction, nil
	}
	var svd mat.SVD
	if !svd.Factorize(m, mat.SVDThinV) {
		return nil, note.New("no_decomposition")
	}
	var v mat.Dense
	svd.VTo(&v)
	return mat.Col(nil, 0, &v), nil
}

// byPowers is the power method on M′M, which is many times as fast as a whole decomposition if one direction stands out.
func byPowers(m *mat.Dense) (direction []float64, found bool) {
	const mostRounds, converged = 100, 1e-28
	rows, n := m.Dims()
	starts, cross, column := fastmath.Starts(max(rows, n), n), make([]float64, n*n), make([]float64, rows)
	for x := range n {
		fastmath.AddRows(cross[x*n:][:n], m.RawMatrix().Data, starts, mat.Col(column, x, m))
	}
	direction, next := slices.Repeat([]float64{1 / math.Sqrt(float64(n))}, n), make([]float64, n)
	for range mostRounds {
		clear(next)
		fastmath.AddRows(next, cross, starts, direction)
		squaredValue := floats.Dot(next, next)
		floats.Scale(1/math.Sqrt(squaredValue), next)
		floats.Sub(direction, next)
		if floats.Dot(direction, direction) < converged {
			// The squares of all eigenvalues sum to those of the elements, so one with over half of that is the largest.
			return next, 2*squaredValue > floats.Dot(cross, cross)
		}
		direction, next = next, direction
	}
	return nil, false
}
