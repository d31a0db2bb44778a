package bapc

import (
	"slices"

	"oncocast/compute/internal/numerics/fastmath"
)

// bandFactor is LDL′ for a matrix with two diagonals on either side of the main one. L has ones on its diagonal.
type bandFactor []bandRow

// bandRow has the elements of L that are one and two places left of the diagonal, and that of D with its inverse.
type bandRow struct{ one, two, pivot, inverse float64 }

// factorise takes three values for each row, from the diagonal leftwards. It reports whether they were positive definite.
func (f bandFactor) factorise(values []float64) bool {
	var previous, before bandRow
	for i := range f {
		diagonal, one, two := values[3*i], values[3*i+1], values[3*i+2]
		one -= two * previous.one
		row := bandRow{one: one * previous.inverse, two: two * before.inverse}
		pivot := diagonal - one*row.one - two*row.two
		if !(pivot > 0) {
			return false
		}
		row.pivot, row.inverse = pivot, 1/pivot
		f[i], previous, before = row, row, previous
	}
	return true
}

func (f bandFactor) logDeterminant() float64 {
	var product fastmath.Product
	for _, row := range f {
		product.Times(row.inverse)
	}
	return -product.Log()
}

// solveLower replaces v by (LD)⁻¹v. With solveUpper after it, that solves the system.
func (f bandFactor) solveLower(v []float64) {
	var previous, before float64
	v = v[:len(f)]
	for i, row := range f {
		previous, before = v[i]-row.two*before-row.one*previous, previous
		v[i] = previous * row.inverse
	}
}

func (f bandFactor) solveUpper(v []float64) {
	var owed, owedNext float64
	v = v[:len(f)]
	for i := range slices.Backward(f) {
		value := v[i] - owed
		v[i] = value
		owed, owedNext = owedNext+f[i].one*value, f[i].two*value
	}
}

// solveColumns replaces every column v of a matrix by (LDL′)⁻¹Dv. The matrix is stored by rows, with two rows of zeros at either end.
func (f bandFactor) solveColumns(matrix []float64, columns int) {
	var previous, before bandRow
	var weights [2]float64
	starts := [2]int{0, columns}
	for i, row := range f {
		weights = [2]float64{-row.two * row.inverse * before.pivot, -row.one * row.inverse * previous.pivot}
		fastmath.AddRows(matrix[(i+2)*columns:][:columns], matrix[i*columns:], starts[:], weights[:])
		previous, before = row, previous
	}
	var next, after bandRow
	starts = [2]int{columns, 0}
	for i := range slices.Backward(f) {
		weights = [2]float64{-after.two, -next.one}
		fastmath.AddRows(matrix[(i+2)*columns:][:columns], matrix[(i+3)*columns:], starts[:], weights[:])
		next, after = f[i], next
	}
}

// invert gives the diagonal of the inverse and the elements to its left, placed as factorise takes them. It is Takahashi's recursion.
func (f bandFactor) invert(inverse []float64) {
	var next, after bandRow
	var ofNext, between, ofAfter float64 // the inverse in the two rows below
	for i, row := range slices.Backward(f) {
		withNext, withAfter := -next.one*ofNext-after.two*between, -next.one*between-after.two*ofAfter
		inverse[3*i] = row.inverse - next.one*withNext - after.two*withAfter
		if i+1 < len(f) {
			inverse[3*(i+1)+1] = withNext
		}
		ofNext, between, ofAfter = inverse[3*i], withNext, ofNext
		next, after = row, next
	}
}
