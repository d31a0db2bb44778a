package glm

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// normalEquations accumulates X'WX and a right-hand side, in buffers that every iteration reuses.
type normalEquations struct {
	size                          int
	left, factor, right, solution []float64
}

func newNormalEquations(size int) *normalEquations {
	square := size * size
	buffer := make([]float64, 2*square+2*size)
	return &normalEquations{
		size: size,
		left: buffer[:square], factor: buffer[square : 2*square],
		right: buffer[2*square:][:size], solution: buffer[2*square+size:],
	}
}

func (e *normalEquations) reset() {
	clear(e.left)
	clear(e.right)
}

// add skips zeros, which is most of a row of factors.
func (e *normalEquations) add(row []float64, weight, score float64) {
	for j, x := range row {
		if x == 0 {
			continue
		}
		e.right[j] += x * score
		upper := e.left[j*e.size+j : (j+1)*e.size]
		for k, other := range row[j:] {
			upper[k] += weight * x * other
		}
	}
}

// cholesky factors X'WX. Near the boundary the weights span so many orders of
// magnitude that rounding can make it indefinite; a slightly larger diagonal mends that.
func (e *normalEquations) cholesky() (blas64.Triangular, bool) {
	for _, ridge := range [...]float64{0, 1e-14, 1e-11, 1e-8} {
		copy(e.factor, e.left)
		for j := range e.size {
			e.factor[j*e.size+j] *= 1 + ridge
		}
		if upper, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: e.size, Stride: e.size, Data: e.factor}); ok {
			return upper, true
		}
	}
	return blas64.Triangular{}, false
}

// solve returns a slice that the next call overwrites.
func (e *normalEquations) solve() ([]float64, bool) {
	upper, ok := e.cholesky()
	if !ok {
		return nil, false
	}
	copy(e.solution, e.right)
	vector := blas64.Vector{N: e.size, Inc: 1, Data: e.solution}
	blas64.Trsv(blas.Trans, upper, vector)
	blas64.Trsv(blas.NoTrans, upper, vector)
	return e.solution, true
}
