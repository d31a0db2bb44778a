// Package sparse holds rows of a design that are mostly zero.
package sparse

import "gonum.org/v1/gonum/mat"

type entry struct {
	column int
	value  float64
}

// Row has the entries that are not zero, in order.
type Row []entry

// NewRow keeps the entries of a dense row that are not zero.
func NewRow(dense []float64) Row {
	var row Row
	for column, value := range dense {
		if value != 0 {
			row = append(row, entry{column, value})
		}
	}
	return row
}

// Dot is the product with a dense vector.
func (r Row) Dot(x []float64) float64 {
	sum := 0.0
	for _, e := range r {
		sum += e.value * x[e.column]
	}
	return sum
}

// AddTo adds a multiple of the row to a vector.
func (r Row) AddTo(x []float64, multiple float64) {
	for _, e := range r {
		x[e.column] += multiple * e.value
	}
}

// AddSquareTo adds a multiple of the row's outer product to a matrix.
func (r Row) AddSquareTo(m *mat.SymDense, multiple float64) {
	upper := m.RawSymmetric()
	for i, e := range r {
		r[i:].AddTo(upper.Data[e.column*upper.Stride:], multiple*e.value)
	}
}

// Variance is that of the row's product with coefficients of the given covariance.
func (r Row) Variance(covariance *mat.SymDense) float64 {
	sum := 0.0
	for _, e := range r {
		for _, f := range r {
			sum += e.value * f.value * covariance.At(e.column, f.column)
		}
	}
	return sum
}
