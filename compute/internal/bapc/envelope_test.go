package bapc

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestEnvelopeMatchesDenseAlgebra(t *testing.T) {
	first := []int{0, 0, 0, 1, 2, 3, 6, 1, 4, 0}
	n, rng := len(first), rand.New(rand.NewPCG(1, 2))
	m, dense, v := newEnvelope(first).newMatrix(), mat.NewSymDense(n, nil), make([]float64, n)
	for i, from := range first {
		v[i] = rng.NormFloat64()
		for j := from; j <= i; j++ {
			value := rng.Float64()
			if i == j {
				value += float64(n)
			}
			m.add(i, j, value)
			dense.SetSym(i, j, value)
		}
	}
	var inverse mat.Dense
	if err := inverse.Inverse(dense); err != nil || !m.factorise() {
		t.Fatal("the matrix should be positive definite", err)
	}
	exact := testenv.Tolerance{Absolute: 1e-12}
	logDeterminant, _ := mat.LogDet(dense)
	exact.Check(t, "log determinant", m.logDeterminant(), logDeterminant)

	var solution mat.VecDense
	solution.MulVec(&inverse, mat.NewVecDense(n, v))
	m.solve(v)
	exact.CheckAll(t, "solution", v, solution.RawVector().Data)

	got := series.NewGrid(n, n)
	m.invert(got)
	for i, from := range first {
		exact.CheckAll(t, "inverse", got[i][from:i+1], inverse.RawRowView(i)[from:i+1])
	}
}
