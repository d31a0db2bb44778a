package bapc

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"oncocast/internal/testenv"
)

func TestBorderedMatchesDenseAlgebra(t *testing.T) {
	const border = 4
	rng, exact := rand.New(rand.NewPCG(1, 2)), testenv.Tolerance{Absolute: 1e-12}
	for _, band := range []int{1, 2, 9} {
		n := band + border
		links := make([][]int, border)
		for range 2 * band {
			j := rng.IntN(border)
			links[j] = append(links[j], rng.IntN(band))
		}
		m, dense, v := newBordered(band, links), mat.NewSymDense(n, nil), make([]float64, n)
		for i := range n {
			v[i] = rng.NormFloat64()
			for j := range i + 1 {
				value := rng.Float64()
				switch {
				case i == j:
					value += float64(n)
				case i < band && i-j > 2 || i >= band && j < band && !slices.Contains(links[i-band], j):
					continue
				}
				slot := m.slot(i, j)
				m.values[slot] = value
				dense.SetSym(i, j, value)
			}
		}
		f := m.newFactor()
		var want mat.Dense
		if err := want.Inverse(dense); err != nil || !f.factorise() {
			t.Fatal("the matrix should be positive definite", err)
		}
		logDeterminant, _ := mat.LogDet(dense)
		exact.Check(t, "log determinant", f.logDeterminant(), logDeterminant)

		var solution mat.VecDense
		solution.MulVec(&want, mat.NewVecDense(n, v))
		quadratic := mat.Dot(&solution, mat.NewVecDense(n, v))
		exact.Check(t, "quadratic form", f.startSolving(v), quadratic)
		f.finishSolving(v)
		exact.CheckAll(t, "solution", v, solution.RawVector().Data)

		got, images := make([]float64, len(m.values)), mat.NewDense(n, n, nil)
		f.invert(got)
		for i := range n {
			for j := range i + 1 {
				if dense.At(i, j) != 0 && (i >= band || i-j <= 1) {
					exact.Check(t, "inverse", got[m.slot(i, j)], want.At(i, j))
				}
			}
			unit := make([]float64, n)
			unit[i] = 1
			f.root().correlate(unit, images.RawRowView(i))
		}
		var covariance mat.Dense
		covariance.Mul(images.T(), images)
		exact.CheckAll(t, "covariance of draws", covariance.RawMatrix().Data, want.RawMatrix().Data)
	}
}
