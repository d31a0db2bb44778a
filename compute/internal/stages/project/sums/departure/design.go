package departure

import (
	"math"
	"slices"

	"oncocast/compute/internal/methods/forecast"
)

// design says how a departure at any time and age depends on the coefficients.
type design struct {
	Prior
	// lastMid is the date from which times count, and first the time of the window's first period.
	lastMid, first float64
	// ages are the middles of the pool's bands, and shares their shares of its latest cases.
	ages, shares []float64
	convergence  float64

	byAge, byYear, byBirth curve
	// The product of these two is the ageDrift.
	broadAge, slowYear curve
	// shifts and oddYears are times.
	shifts, oddYears []float64
	// termOf has the term of each coefficient. The first lasting of them belong to the level and the age pattern.
	termOf  []term
	lasting int
}

func newDesign(w window, g Group, prior Prior) *design {
	const youngest, oldest, cohortReach = 10, 85, 10
	last := w.Last().Mid()
	first := w.Periods[0].Mid() - last
	d := &design{
		Prior: prior, lastMid: last, first: first, ages: forecast.MidAges(w.Ages), shares: w.ageShares(), convergence: prior.Convergence,
		byAge:    newCurve(youngest, oldest, 15, smooth(prior.AgeReach)),
		byYear:   newCurve(first, -0.5, 4, fading(prior.DriftMemory)),
		byBirth:  newCurve(first-80, -20, 12, smooth(cohortReach)),
		broadAge: newCurve(youngest, oldest, 25, smooth(prior.AgeReach)),
		slowYear: newCurve(first, -1.5, windowYears, fading(prior.AgeDriftMemory)),
	}
	for _, year := range g.Interventions {
		if float64(year) > w.Periods[0].Mid() {
			d.shifts = append(d.shifts, float64(year)-last)
		}
	}
	for _, period := range w.Periods {
		if period.Years() == 1 && slices.Contains(g.OddYears, period.From) {
			d.oddYears = append(d.oddYears, period.Mid()-last)
		}
	}
	for t, size := range [terms]int{
		level: 1, agePattern: len(d.byAge.knots), trend: 1, drift: len(d.byYear.knots),
		ageDrift: len(d.broadAge.knots) * len(d.slowYear.knots), cohort: len(d.byBirth.knots), shift: len(d.shifts), passing: len(d.oddYears),
	} {
		d.termOf = append(d.termOf, slices.Repeat([]term{term(t)}, size)...)
	}
	d.lasting = 1 + len(d.byAge.knots)
	return d
}

// sinceMiddle is the time from the middle of the window, about which trends turn.
func (d *design) sinceMiddle(time float64) float64 { return time - d.first/2 }

// row has the weight of each coefficient, in the order of termOf. Odd years have none.
func (d *design) row(time, age float64) []float64 {
	row := make([]float64, 0, len(d.termOf))
	add := func(factor float64, weights ...float64) {
		for _, weight := range weights {
			row = append(row, factor*weight)
		}
	}
	left := math.Exp(-d.convergence * d.sinceMiddle(time))
	add(left, 1)
	add(left, d.byAge.at(age)...)
	add(d.sinceMiddle(min(time, 0))-d.TrendMemory*math.Expm1(-max(time, 0)/d.TrendMemory), 1)
	add(1, d.byYear.at(time)...)
	byAge := d.broadAge.at(age)
	for _, byYear := range d.slowYear.at(time) {
		add(byYear, byAge...)
	}
	add(1, d.byBirth.at(time-age)...)
	for _, from := range d.shifts {
		// A step of one, about a mean of zero, so that neither side of it is taken to be nearer the group.
		add(math.Copysign(0.5, time-from), 1)
	}
	return row[:len(d.termOf)]
}

// rowOf is row with the cell's odd year, if it is one.
func (d *design) rowOf(c cell) []float64 {
	row := d.row(c.time, c.age)
	for i, time := range d.oddYears {
		if math.Abs(c.time-time) < 0.5 {
			row[len(row)-len(d.oddYears)+i] = 1
		}
	}
	return row
}
