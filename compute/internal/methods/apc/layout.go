package apc

import "math"

// layout is that of the model A(age) + D·period + P(period) + C(cohort), with the
// first and last period and cohort effects at zero. Its columns are the ages,
// the drift, the inner periods and the inner cohort knots.
//
// Cohort effects are linear between knots. With five-year ages and periods
// every cohort is a knot, which is the package's model. With wider bands the
// knots are as far apart as the bands, as closer ones could not be told from periods.
type layout struct {
	Ages           Ages
	MidAges        []float64
	Periods, Width int
	Youngest       float64 // birth time of the last knot
	Spacing        float64
	Knots          int
}

func (l *layout) birth(c cell) float64 { return float64(c.period*l.Width) - l.MidAges[c.age] }

// DriftColumn is the position of the drift among the coefficients.
func (l *layout) DriftColumn() int { return l.Ages.End - l.Ages.Fitted }

// periodColumn is for an inner period.
func (l *layout) periodColumn(period int) int { return l.DriftColumn() + period }

func (l *layout) columns() int { return l.periodColumn(l.Periods-1) + l.Knots - 2 }

// row has the age, drift and cohort terms, and no period effect.
func (l *layout) row(age int, drift, birth float64) []float64 {
	return l.fillRow(make([]float64, l.columns()), age, drift, birth)
}

// fillRow takes a row of zeros.
func (l *layout) fillRow(row []float64, age int, drift, birth float64) []float64 {
	row[age-l.Ages.Fitted] = 1
	row[l.DriftColumn()] = drift
	position := float64(l.Knots-1) - (l.Youngest-birth)/l.Spacing
	for knot := max(1, int(position)); knot < min(l.Knots-1, int(position)+2); knot++ {
		row[len(row)-(l.Knots-1)+knot] = max(0, 1-math.Abs(position-float64(knot)))
	}
	return row
}
