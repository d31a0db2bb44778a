package negbin

import (
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/spline"
)

const tensorBlock = periodSplines * periodSplines

// tensorSums forms X′WX for a tensor product one margin at a time, which takes a small part of the work (Currie, Durbán and Eilers 2006).
type tensorSums struct {
	// ofPeriods has the outer product of each period's splines, and ofAges its sum for each age, weighted by the cells.
	ofPeriods, ofAges []float64
	starts            []int
	pairs             []splinePair
	// weights are by age and period.
	weights []float64
	periods int
}

// splinePair is two splines of age, with their product at the ages where it is not zero.
type splinePair struct {
	row, column int
	starts      []int
	products    []float64
}

func newTensorSums(m *margins) *tensorSums {
	if m == nil {
		return nil
	}
	ages, periods := len(m.ofAges), len(m.ofPeriods)
	t := &tensorSums{
		ofAges: make([]float64, ages*tensorBlock), starts: fastmath.Starts(periods, tensorBlock),
		weights: make([]float64, ages*periods), periods: periods,
	}
	for _, splines := range m.ofPeriods {
		t.ofPeriods = append(t.ofPeriods, spline.Tensor(splines, splines)...)
	}
	for i := range ageSplines {
		for j := range i + 1 {
			pair := splinePair{row: i, column: j}
			for a, splines := range m.ofAges {
				if product := splines[i] * splines[j]; product != 0 {
					pair.starts, pair.products = append(pair.starts, a*tensorBlock), append(pair.products, product)
				}
			}
			if pair.starts != nil {
				t.pairs = append(t.pairs, pair)
			}
		}
	}
	return t
}

// addTo adds to the lower triangle, and to some elements above it.
func (t *tensorSums) addTo(hessian []float64, cells []observation, weights []float64) {
	const size = ageSplines * periodSplines
	for i := range cells {
		t.weights[cells[i].age*t.periods+cells[i].period] = weights[i]
	}
	clear(t.ofAges)
	for a := range len(t.ofAges) / tensorBlock {
		fastmath.AddRows(t.ofAges[a*tensorBlock:][:tensorBlock], t.ofPeriods, t.starts, t.weights[a*t.periods:][:t.periods])
	}
	for _, pair := range t.pairs {
		var block [tensorBlock]float64
		fastmath.AddRows(block[:], t.ofAges, pair.starts, pair.products)
		for i := range periodSplines {
			row := hessian[(pair.row*periodSplines+i)*size+pair.column*periodSplines:][:periodSplines]
			for j := range periodSplines {
				row[j] += block[i*periodSplines+j]
			}
		}
	}
}
