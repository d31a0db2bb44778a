package bapc

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// envelope is the pattern of a symmetric matrix whose rows are zero before a first column.
// Its Cholesky factor has the same pattern. gonum has no such type.
type envelope struct {
	first []int
	// Element (i, j) of the lower triangle is stored at base[i]+j.
	base   []int
	stored int
	// below lists, for each column, the rows under the diagonal that reach it.
	below [][]int
}

func newEnvelope(first []int) *envelope {
	e := &envelope{first: first, base: make([]int, len(first)), below: make([][]int, len(first))}
	for i, from := range first {
		e.base[i] = e.stored - from
		e.stored += i - from + 1
		for j := from; j < i; j++ {
			e.below[j] = append(e.below[j], i)
		}
	}
	return e
}

// matrix holds a symmetric matrix, and after factorise its factor L with the diagonal inverted.
type matrix struct {
	*envelope
	values []float64
}

func (e *envelope) newMatrix() matrix { return matrix{e, make([]float64, e.stored)} }

// add needs j ≤ i.
func (m matrix) add(i, j int, value float64) { m.values[m.base[i]+j] += value }

// span is row i from one column up to, but without, another.
func (m matrix) span(i, from, to int) []float64 { return m.values[m.base[i]+from : m.base[i]+to] }

func (m matrix) diagonal(i int) float64 { return m.values[m.base[i]+i] }

// factorise reports whether the matrix was positive definite.
func (m matrix) factorise() bool {
	values := m.values
	for i, first := range m.first {
		row := m.base[i]
		for j := first; j < i; j++ {
			other, from := m.base[j], max(first, m.first[j])
			value := values[row+j]
			if j-from == 2 { // the band of a walk, which is most rows and too short for a call
				value -= values[row+from]*values[other+from] + values[row+from+1]*values[other+from+1]
			} else {
				value -= floats.Dot(m.span(i, from, j), m.span(j, from, j))
			}
			values[row+j] = value * values[other+j]
		}
		done := m.span(i, first, i)
		pivot := values[row+i] - floats.Dot(done, done)
		if !(pivot > 0) {
			return false
		}
		values[row+i] = 1 / math.Sqrt(pivot)
	}
	return true
}

func (m matrix) logDeterminant() float64 {
	total := 0.0
	for i := range m.first {
		total -= 2 * math.Log(m.diagonal(i))
	}
	return total
}

// solve replaces v by (LL')⁻¹v.
func (m matrix) solve(v []float64) {
	for i, first := range m.first {
		v[i] = (v[i] - floats.Dot(m.span(i, first, i), v[first:i])) * m.diagonal(i)
	}
	m.solveUpper(v)
}

// solveUpper replaces v by L'⁻¹v, which gives standard normal draws the covariance (LL')⁻¹.
func (m matrix) solveUpper(v []float64) {
	for i := len(v) - 1; i >= 0; i-- {
		v[i] *= m.diagonal(i)
		floats.AddScaled(v[m.first[i]:i], -v[i], m.span(i, m.first[i], i))
	}
}

// invert fills in the elements of (LL')⁻¹ that lie within the envelope, by Takahashi's recursion.
func (m matrix) invert(inverse [][]float64) {
	column := make([]float64, len(m.first))
	for j := len(m.first) - 1; j >= 0; j-- {
		rows, scale := m.below[j], m.diagonal(j)
		column = column[:len(rows)]
		for k, i := range rows {
			column[k] = m.values[m.base[i]+j] * scale
		}
		inverse[j][j] = scale * scale
		for k, i := range rows {
			value, known := 0.0, inverse[i]
			for l, other := range rows {
				value -= column[l] * known[other]
			}
			inverse[i][j], inverse[j][i] = value, value
			inverse[j][j] -= column[k] * value
		}
	}
}
