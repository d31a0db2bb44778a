package bapc

import (
	"slices"

	"oncocast/compute/internal/numerics/fastmath"
)

// bandFactor is LDL′ for a matrix with two diagonals on either side of the main one. L has ones on its diagonal.
type bandFactor []bandRow

// bandRow has the elements of L that are one and two places left of the diagonal, and the inverse of that of D.
type bandRow struct{ one, two, inverse float64 }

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
		row.inverse = 1 / pivot
		f[i], previous, before = row, row, previous
	}
	return true
}

func (f bandFactor) logDeterminant() float64 {
	var product fastmath.Product
	for rows := range slices.Chunk(f, 8) {
		part := 1.0
		for _, row := range rows {
			part *= row.inverse
		}
		product.Times(part)
	}
	return -product.Log()
}

// quadratic is the product of v, the inverse and v.
func (f bandFactor) quadratic(v []float64) float64 {
	var previous, before, sum float64
	v = v[:len(f)]
	for i, row := range f {
		previous, before = v[i]-row.two*before-row.one*previous, previous
		sum += previous * previous * row.inverse
	}
	return sum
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

// sweeps are the weights with which fastmath.Recur multiplies by minus the inverse: first down the rows, and then up.
type sweeps struct{ down, up [][3]float64 }

func (s sweeps) set(f bandFactor) {
	var next, after bandRow
	down, up := s.down[:len(f)], s.up[:len(f)]
	for i, row := range slices.Backward(f) {
		down[i][0], down[i][1], down[i][2] = -1, -row.one, -row.two
		up[i][0], up[i][1], up[i][2] = row.inverse, -next.one, -after.two
		next, after = row, next
	}
}

func (s sweeps) solve(dst, src tall) {
	fastmath.Recur(dst.values, src.values, dst.width, s.down, false)
	fastmath.Recur(dst.values, dst.values, dst.width, s.up, true)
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
