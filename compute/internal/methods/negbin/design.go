package negbin

import (
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/sparse"
	"oncocast/compute/internal/numerics/spline"
	"oncocast/internal/series"
)

const (
	cubicTerms = 4
	// The margins of the tensor product have these many B-splines.
	ageSplines    = 8
	periodSplines = 5
)

var cubicBasis, ageBasis, periodBasis = spline.New(-1, 1, cubicTerms), spline.New(-1, 1, ageSplines), spline.New(-1, 1, periodSplines)

// design is a log-linear model for the rates of a window.
type design struct {
	form
	window series.Table
	// Each of the penalties gets its own smoothing parameter.
	penalties []penalty
	// margins are set if a row is the Kronecker product of one for its age and one for its period.
	margins *margins
}

type margins struct{ ofAges, ofPeriods series.Grid }

// penalty is the sum of squares of some contrasts of the coefficients.
type penalty struct {
	contrasts []sparse.Row
	// eigenvalues are those of its matrix, in a basis that is common to all the penalties of a design.
	eigenvalues []float64
}

func (m *model) design(window series.Table) design {
	d := design{window: window, form: form{m.structure, m.smoother, forecast.MidAges(window.Ages), window.Periods[0].Mid(), window.Last().Mid()}}
	switch {
	case m.structure == smoothSurface:
		d.penalties, d.margins = tensorPenalties(), d.tensorMargins()
	case m.smoother == randomWalk:
		d.penalties = []penalty{walkPenalty(d.MidAges)}
	}
	return d
}

func walkPenalty(midAges []float64) penalty {
	differences := spline.SecondDifferences(midAges)
	walk := penalty{eigenvalues: eigenvalues(differences)}
	for _, row := range differences {
		walk.contrasts = append(walk.contrasts, sparse.NewRow(row))
	}
	return walk
}

func tensorPenalties() []penalty {
	var overAge, overTime penalty
	for _, row := range ageBasis.Differences() {
		for j := range periodSplines {
			overAge.contrasts = append(overAge.contrasts, sparse.NewRow(spline.Tensor(row, unit(j, periodSplines))))
		}
	}
	for _, row := range periodBasis.Differences() {
		for i := range ageSplines {
			overTime.contrasts = append(overTime.contrasts, sparse.NewRow(spline.Tensor(unit(i, ageSplines), row)))
		}
	}
	// Products of the margins' eigenvectors diagonalise both penalties.
	ofPeriods := eigenvalues(periodBasis.Differences())
	for _, ofAge := range eigenvalues(ageBasis.Differences()) {
		for _, ofPeriod := range ofPeriods {
			overAge.eigenvalues, overTime.eigenvalues = append(overAge.eigenvalues, ofAge), append(overTime.eigenvalues, ofPeriod)
		}
	}
	return []penalty{overAge, overTime}
}

func (d design) tensorMargins() *margins {
	var m margins
	for a := range d.window.Ages {
		m.ofAges = append(m.ofAges, ageBasis.At(d.age(a)))
	}
	for _, period := range d.window.Periods {
		m.ofPeriods = append(m.ofPeriods, periodBasis.At(d.time(period)))
	}
	return &m
}

// eigenvalues are those of D'D, for independent rows D. The ones of its null space are exactly zero.
func eigenvalues(rows [][]float64) []float64 {
	d := mat.NewDense(len(rows), len(rows[0]), nil)
	for i, row := range rows {
		d.SetRow(i, row)
	}
	var svd mat.SVD
	svd.Factorize(d, mat.SVDNone)
	values := make([]float64, len(rows[0]))
	for i, singular := range svd.Values(nil) {
		values[i] = singular * singular
	}
	return values
}

func unit(index, size int) []float64 {
	row := make([]float64, size)
	row[index] = 1
	return row
}

// observation is an informative cell of the window.
type observation struct {
	row                sparse.Row
	period, age        int
	count, personYears float64
}

func (d design) observations() []observation {
	var store sparse.Store
	var all []observation
	for p, period := range d.window.Periods {
		for a := range d.window.Ages {
			if d.window.Informative(p, a) {
				all = append(all, observation{store.NewRow(d.row(a, period)), p, a, d.window.Cases[p][a], d.window.Population[p][a]})
			}
		}
	}
	return all
}

func (d design) columns() int { return len(d.row(0, d.window.Last())) }
