package cholesky

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"

	"oncocast/internal/testenv"
)

func TestFactorMatchesDenseAlgebra(t *testing.T) {
	first := []int{0, 1, 0, 1, 2, 3, 6, 1, 4, 0, 0, 9}
	n, rng := len(first), rand.New(rand.NewPCG(1, 2))
	lower, dense, v := make([]float64, n*n), mat.NewSymDense(n, nil), make([]float64, n)
	for i, from := range first {
		v[i] = rng.NormFloat64()
		for j := from; j <= i; j++ {
			lower[i*n+j] = rng.Float64()
		}
		lower[i*n+i] += float64(n)
		for j := range i + 1 {
			dense.SetSym(i, j, lower[i*n+j])
		}
	}
	f := New(n)
	var inverse mat.Dense
	if err := inverse.Inverse(dense); err != nil || !f.Factorise(lower, 0) {
		t.Fatal("the matrix should be positive definite", err)
	}
	exact := testenv.Tolerance{Absolute: 1e-12}
	logDeterminant, _ := mat.LogDet(dense)
	exact.Check(t, "log determinant", f.LogDeterminant(), logDeterminant)

	var solution mat.VecDense
	solution.MulVec(&inverse, mat.NewVecDense(n, v))
	f.Solve(v)
	exact.CheckAll(t, "solution", v, solution.RawVector().Data)

	got := make([]float64, n*n)
	f.Invert(got)
	exact.CheckAll(t, "inverse", got, inverse.RawMatrix().Data)
}

func TestOnlyARidgeMendsASingularMatrix(t *testing.T) {
	ones := []float64{1, 1, 1, 1}
	if f := New(2); f.Factorise(ones, 0) || !f.Factorise(ones, 1e-8) {
		t.Error("the matrix should fail without a ridge, and pass with one")
	}
}

// The sizes are those of a trend, of a regression with a level for each age, and of the border in bapc.
func BenchmarkFactoriseAndSolve(b *testing.B) {
	for _, c := range []struct{ size, diagonal int }{{2, 0}, {24, 18}, {33, 0}} {
		n := c.size
		matrix, work, v := make([]float64, n*n), make([]float64, n*n), make([]float64, n)
		for i := range n {
			for j := 0; i >= c.diagonal && j < i; j++ {
				matrix[i*n+j], matrix[j*n+i] = 1/float64(1+i+j), 1/float64(1+i+j)
			}
			matrix[i*n+i] = float64(n)
		}
		ones := slices.Repeat([]float64{1}, n)
		b.Run(fmt.Sprint(n, "/ours"), func(b *testing.B) {
			f := New(n)
			for b.Loop() {
				copy(v, ones)
				f.Factorise(matrix, 0)
				f.Solve(v)
			}
		})
		b.Run(fmt.Sprint(n, "/gonum"), func(b *testing.B) {
			for b.Loop() {
				copy(v, ones)
				copy(work, matrix)
				factor, _ := lapack64.Potrf(blas64.Symmetric{N: n, Stride: n, Data: work, Uplo: blas.Lower})
				lapack64.Potrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: v})
			}
		})
	}
}
