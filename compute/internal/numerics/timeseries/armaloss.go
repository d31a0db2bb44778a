package timeseries

import "oncocast/compute/internal/numerics/fastmath"

// armaLoss is minus the log-likelihood for each value, at the coordinates of order.at.
type armaLoss struct {
	*differenced
	order order
}

func (l *armaLoss) width() int {
	if fastmath.HasAVX2 {
		return lanes
	}
	return 1
}

// fourARMAFilters has four of each of the quantities that differenced.filter starts from, and of the product that it returns.
type fourARMAFilters struct {
	ar, with              [maxOrder][lanes]float64
	variance, determinant [lanes]float64
}

// fourFilterSteps has four of a filterStep.
//
//nolint:unused // the assembly alone reads and writes the fields
type fourFilterSteps struct {
	gain  [maxOrder][lanes]float64
	scale [lanes]float64
}

func (l *armaLoss) evaluate(points []coordinates, values []float64) {
	if !fastmath.HasAVX2 {
		for i := range points {
			m := l.order.at(&points[i])
			values[i] = -l.profile(&m).logLikelihood / float64(l.n)
		}
		return
	}
	f := fourARMAFilters{variance: [lanes]float64{1, 1, 1, 1}}
	m, size := arma{order: l.order}, l.order.stateSize()
	var partials coordinates
	for lane := range points {
		for k, u := range points[lane][:m.p+m.q] {
			// The points of a gradient have most coordinates in common.
			if lane == 0 || u != points[lane-1][k] {
				partials[k] = m.order.partial(k, u)
			}
		}
		m.setPartials(&partials)
		variance, with := m.firstStep()
		f.variance[lane] = variance
		for i := range size {
			f.ar[i][lane], f.with[i][lane] = m.ar[i], with[i]
		}
	}
	n := len(l.w)
	gainsAVX2(&f, size, &l.fourSteps[0], n)
	for c, column := range l.columns {
		whitenAVX2(&f, size, &l.fourSteps[0], n, &column[0], &l.errorsOf(0, c)[0], len(l.columns)*n)
	}
	for lane := range points {
		var determinant fastmath.Product
		determinant.Times(f.determinant[lane])
		values[lane] = -l.regress(lane, m.constant, determinant).logLikelihood / float64(l.n)
	}
}
