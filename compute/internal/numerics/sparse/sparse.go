// Package sparse holds rows of a design that are mostly zero.
package sparse

import "slices"

type entry struct {
	column int
	value  float64
}

// Row has the entries that are not zero, in order.
type Row []entry

// NewRow keeps the entries of a dense row that are not zero.
func NewRow(dense []float64) Row { return new(Store).NewRow(dense) }

// Store makes rows that share their memory, which saves an allocation for each.
type Store struct{ free Row }

// NewRow keeps the entries of a dense row that are not zero.
func (s *Store) NewRow(dense []float64) Row {
	entries := 0
	for _, value := range dense {
		if value != 0 {
			entries++
		}
	}
	if cap(s.free)-len(s.free) < entries {
		s.free = make(Row, 0, max(entries, 2*cap(s.free)))
	}
	start := len(s.free)
	for column, value := range dense {
		if value != 0 {
			s.free = append(s.free, entry{column, value})
		}
	}
	return slices.Clip(s.free[start:])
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

// AddSquareTo adds a multiple of the row's outer product to the lower triangle of a square matrix, stored by rows.
func (r Row) AddSquareTo(matrix []float64, size int, multiple float64) {
	for i, e := range r {
		r[:i+1].AddTo(matrix[e.column*size:], multiple*e.value)
	}
}
