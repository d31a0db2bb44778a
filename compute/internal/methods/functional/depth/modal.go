package depth

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/rank"
	"oncocast/internal/series"
)

// Modal sums the normal density of each distance over a bandwidth, which is the 15% quantile
// of all the distances. Each curve's distance from itself counts in both.
func Modal(ages []float64, curves series.Grid) []float64 {
	return newModal(ages, len(curves)).depths(curves)
}

// modal has the space for one set of curves after another.
type modal struct {
	// roots are those of the trapezoid rule's weights.
	roots []float64
	// byCurve has the weighted curves less the first, and byAge is its transpose, with rows at starts.
	byCurve series.Grid
	byAge   []float64
	starts  []int
	// between has the squared distances from each curve to those before it.
	between, scratch, lengths, result []float64
}

func newModal(ages []float64, n int) *modal {
	m := &modal{
		roots: []float64{1}, byCurve: series.NewGrid(n, len(ages)), byAge: make([]float64, n*len(ages)), starts: fastmath.Starts(len(ages), n),
		between: make([]float64, n*(n-1)/2), scratch: make([]float64, n*(n-1)/2), lengths: make([]float64, n), result: make([]float64, n),
	}
	if last := len(ages) - 1; last > 0 {
		m.roots = make([]float64, len(ages))
		for a := range ages {
			m.roots[a] = math.Sqrt((ages[min(a+1, last)] - ages[max(a-1, 0)]) / 2)
		}
	}
	return m
}

// depths last until the next call.
func (m *modal) depths(curves series.Grid) []float64 {
	m.measure(curves)
	// The floor gives a depth to curves of which many are the same.
	bandwidth := max(1e-8, m.bandwidth())
	densities := floats.ScaleTo(m.scratch, -0.5/(bandwidth*bandwidth), m.between)
	fastmath.ExpTo(densities, densities)
	for i := range m.result {
		row := densities[i*(i-1)/2:][:i]
		m.result[i] = 1 + floats.Sum(row)
		floats.Add(m.result[:i], row)
	}
	floats.Scale(1/math.Sqrt(2*math.Pi), m.result)
	return m.result
}

func (m *modal) bandwidth() float64 {
	// Among all n² distances in order, n zeros come first, and then each of those between curves twice.
	n := len(m.result)
	whole, part := math.Modf(0.15 * float64(n*n-1))
	place := int(whole) - n
	if place < -1 || n == 1 {
		return 0
	}
	copy(m.scratch, m.between)
	at, next := rank.Pair(m.scratch, max(0, place)/2)
	switch {
	case place < 0:
		at, next = 0, at
	case place%2 == 0:
		next = at
	}
	return (1-part)*math.Sqrt(at) + part*math.Sqrt(next)
}

// measure takes |x − y|² as |x|² + |y|² − 2x·y, unless that would lose too many digits.
func (m *modal) measure(curves series.Grid) {
	const leastShare = 1e-4
	for i, curve := range m.byCurve {
		for a, root := range m.roots {
			curve[a] = root * (curves[i][a] - curves[0][a])
			m.byAge[m.starts[a]+i] = curve[a]
		}
		m.lengths[i] = floats.Dot(curve, curve)
	}
	clear(m.between)
	for i, curve := range m.byCurve {
		row, own := m.between[i*(i-1)/2:][:i], m.lengths[i]
		fastmath.AddRows(row, m.byAge, m.starts, curve)
		for j, length := range m.lengths[:len(row)] {
			row[j] = own + length - 2*row[j]
			if row[j] < leastShare*own {
				distance := floats.Distance(curve, m.byCurve[j], 2)
				row[j] = distance * distance
			}
		}
	}
}
