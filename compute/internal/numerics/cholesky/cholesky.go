// Package cholesky solves small positive definite systems many times over.
//
// Unlike gonum's routines it skips the zeros that start a row, which the factor
// keeps. That makes it a band solver for a band, and quick for a diagonal block.
// It is twice as fast as they are at our sizes (BenchmarkFactoriseAndSolve). With them, a build with all methods takes 2 to 3% longer.
package cholesky

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
)

// Factor is a lower triangle L, for the matrix LL′.
type Factor struct {
	size int
	// lower has whole rows, with the diagonal inverted. Above the diagonal it has −L′.
	lower []float64
	// first is each row's first column that is not zero, and starts has the rows' places in lower.
	first, starts []int
}

// New makes room for a factor.
func New(size int) *Factor {
	return &Factor{size, make([]float64, size*size), make([]int, size), fastmath.Starts(size, size)}
}

// Factorise reads the lower triangle of a matrix that is stored by whole rows, with
// its diagonal multiplied by 1 + ridge. It reports whether that was positive definite.
func (f *Factor) Factorise(matrix []float64, ridge float64) bool {
	n, lower := f.size, f.lower
	matrix = matrix[:len(lower)]
	if n == 0 {
		return true
	}
	fastmath.Transpose(lower, n, matrix, n, math.Inf(1))
	for i := range n {
		row, first := matrix[i*n:][:i], 0
		for first < len(row) && row[first] == 0 {
			first++
		}
		f.first[i] = first
		lower[i*n+i] *= 1 + ridge
	}
	// By columns, since the elements of one do not have to wait for each other.
	for j, first := range f.first {
		diagonal := j*n + j
		column := lower[diagonal : (j+1)*n]
		fastmath.AddRows(column, lower[j:], f.starts[first:], lower[j*n+first:diagonal])
		if !(column[0] > 0) {
			return false
		}
		scale := 1 / math.Sqrt(column[0])
		scaleAndMirror(column, lower[diagonal:], n, scale)
		column[0] = scale
	}
	return true
}

// scaleAndMirror writes the scaled values down a column, and leaves their negatives. Inlined, it would run short of registers.
//
//go:noinline
func scaleAndMirror(values, down []float64, stride int, scale float64) {
	at, negated := 0, -scale
	for i, value := range values {
		down[at], values[i] = value*scale, value*negated
		at += stride
	}
}

// Only a vector longer than shortVector repays a call of gonum's assembly.
const shortVector = 5

func dot(x, y []float64) float64 {
	if len(x) > shortVector {
		return floats.Dot(x, y)
	}
	sum := 0.0
	for i, value := range x {
		sum += value * y[i]
	}
	return sum
}

// Diagonal is an element of L's diagonal.
func (f *Factor) Diagonal(i int) float64 { return 1 / f.lower[i*f.size+i] }

// LogDeterminant is that of LL′.
func (f *Factor) LogDeterminant() float64 {
	var product fastmath.Product
	for i := range f.size {
		product.Times(f.lower[i*f.size+i])
	}
	return -2 * product.Log()
}

// Solve replaces v by (LL′)⁻¹v.
func (f *Factor) Solve(v []float64) {
	f.SolveLower(v)
	f.SolveUpper(v)
}

// SolveLower replaces v by L⁻¹v.
func (f *Factor) SolveLower(v []float64) {
	for i, first := range f.first {
		row := f.lower[i*f.size:]
		v[i] = (v[i] - dot(row[first:i], v[first:i])) * row[i]
	}
}

// SolveUpper replaces v by L′⁻¹v, which gives standard normal draws the covariance (LL′)⁻¹.
func (f *Factor) SolveUpper(v []float64) {
	n := f.size
	for i := n - 1; i >= 0; i-- {
		row := f.lower[i*n:][:n]
		v[i] = (v[i] + dot(row[i+1:], v[i+1:n])) * row[i]
	}
}

// Invert writes the whole of (LL′)⁻¹, by rows. It works back from the last, by Takahashi's recursion.
func (f *Factor) Invert(inverse []float64) {
	n := f.size
	for j := n - 1; j >= 0; j-- {
		scale, column, row := f.lower[j*n+j], f.lower[j*n+j+1:(j+1)*n], inverse[j*n+j+1:(j+1)*n]
		clear(row)
		fastmath.AddRows(row, inverse[j+1:], f.starts[j+1:], column)
		for i := range row {
			row[i] *= scale
			inverse[(j+1+i)*n+j] = row[i]
		}
		inverse[j*n+j] = scale * (scale + dot(column, row))
	}
}
