package negbin

import "gonum.org/v1/gonum/mat"

type entry struct {
	column int
	value  float64
}

// sparseRow has the entries that are not zero, in order.
type sparseRow []entry

func newSparseRow(dense []float64) sparseRow {
	var row sparseRow
	for column, value := range dense {
		if value != 0 {
			row = append(row, entry{column, value})
		}
	}
	return row
}

func (r sparseRow) dot(x []float64) float64 {
	sum := 0.0
	for _, e := range r {
		sum += e.value * x[e.column]
	}
	return sum
}

// addTo adds a multiple of the row to a vector.
func (r sparseRow) addTo(x []float64, multiple float64) {
	for _, e := range r {
		x[e.column] += multiple * e.value
	}
}

// addSquareTo adds a multiple of the row's outer product to a matrix.
func (r sparseRow) addSquareTo(m *mat.SymDense, multiple float64) {
	upper := m.RawSymmetric()
	for i, e := range r {
		r[i:].addTo(upper.Data[e.column*upper.Stride:], multiple*e.value)
	}
}

// variance is that of the row's product with coefficients of the given covariance.
func (r sparseRow) variance(covariance *mat.SymDense) float64 {
	sum := 0.0
	for _, e := range r {
		for _, f := range r {
			sum += e.value * f.value * covariance.At(e.column, f.column)
		}
	}
	return sum
}
