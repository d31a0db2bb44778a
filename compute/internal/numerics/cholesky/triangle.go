package cholesky

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Triangle is a factor in the least room, for storing. Each row runs from its
// first element that is not zero to the diagonal, which is inverted.
type Triangle [][]float64

// Triangle is a copy.
func (f *Factor) Triangle() Triangle {
	size := 0
	for i, first := range f.first {
		size += i + 1 - first
	}
	rows, values := make(Triangle, f.size), make([]float64, 0, size)
	for i, first := range f.first {
		values = append(values, f.lower[i*f.size:][first:i+1]...)
		rows[i] = values[len(values)-(i+1-first):]
	}
	return rows
}

// SolveUpper is that of the factor.
func (t Triangle) SolveUpper(v []float64) {
	for i, row := range slices.Backward(t) {
		left := len(row) - 1
		value, before := v[i]*row[left], v[i-left:i]
		v[i] = value
		if left > shortVector {
			floats.AddScaled(before, -value, row[:left])
			continue
		}
		for j, element := range row[:len(before)] {
			before[j] -= value * element
		}
	}
}
