package project

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/series"
)

// Control is the reference as its first paths alone show it. Variants take only those paths, which makes them cheap.
// The reference's limits are known from all paths too, so the error of the few is known, and serves as a control variate.
type Control struct {
	*Asker
	Paths   int
	weights rates.Weights
	// rows are all ages, and then the age groups.
	rows []row
	// figures and risks are those of the few paths, once they are needed.
	figures []AgeAnswers
	risks   []Range
	// noise has a normal number for each path, once it is needed.
	noise []float64
}

// row is the gauges of some ages. Rate is nil if they have no standardised rate.
type row struct {
	ages        series.AgeBand
	cases, rate *gauge
}

// NewControl takes the weights with which the rate of all ages is standardised. Call it after Watch.
func (a *Asker) NewControl(weights rates.Weights, paths int) *Control {
	return newControl(a.Questions, a.future, a.expected, weights, paths)
}

func newControl(q Questions, future series.Table, expected series.Grid, weights rates.Weights, paths int) *Control {
	a := newAsker(q, future, paths)
	a.expected = expected
	c := &Control{Asker: a, Paths: paths, weights: weights, rows: []row{{series.AllAges, a.all, nil}}}
	if perCase := perCaseOf(future, weights); !slices.ContainsFunc(perCase, floats.HasNaN) {
		c.rows[0].rate = a.newGauge(series.AllAges, func(p, age int) float64 { return perCase[p][age] })
	}
	for i, ages := range q.AgeGroups {
		c.rows = append(c.rows, row{ages, a.cases[i], a.rate[i]})
	}
	return c
}

// Take adds the next paths, as far as it needs them.
func (c *Control) Take(b *Batch) { c.take(b, c.Paths) }

func (c *Control) finish() {
	if c.figures != nil {
		return
	}
	answers := c.Answers()
	all := AgeAnswers{Standardised: c.weighted(c.rows[0].rate), Cumulative: answers.Cumulative}
	for p, drawn := range c.all.drawn {
		value, _ := c.moments(c.all, p)
		all.Cases = append(all.Cases, c.count(drawn, value))
	}
	c.figures, c.risks = append([]AgeAnswers{all}, answers.AgeGroups...), answers.Risk74
}

// anchor is one figure of the reference: its means on the few paths, and its limits from those and from all.
type anchor struct {
	drawn    []float64
	few, all Range
}

// correct takes out of a variant's limits the error that they share with the anchor's. That is all of it
// for a multiple of the reference, and none for a figure that does not move with the reference.
func (a anchor) correct(r Range, drawn []float64, round func(float64) float64) Range {
	slope := sharedSlope(a.drawn, drawn)
	if slope == 0 || series.IsMissing(a.all.Value+r.Value) {
		return r
	}
	lower80, upper80 := a.all.Lower80-a.few.Lower80, a.all.Upper80-a.few.Upper80
	lower95, upper95 := a.all.Lower95-a.few.Lower95, a.all.Upper95-a.few.Upper95
	if slope < 0 {
		lower80, upper80, lower95, upper95 = upper80, lower80, upper95, lower95
	}
	// A limit keeps its sign, so that no count falls below zero and nothing is averted by a rise in rates.
	moved := func(limit, by float64) float64 {
		corrected := limit + round(slope*by)
		if corrected*limit <= 0 {
			return limit
		}
		return corrected
	}
	r.Lower80, r.Upper80 = min(r.Value, moved(r.Lower80, lower80)), max(r.Value, moved(r.Upper80, upper80))
	r.Lower95, r.Upper95 = min(r.Lower80, moved(r.Lower95, lower95)), max(r.Upper80, moved(r.Upper95, upper95))
	return r
}

// sharedSlope is that of y on x, times the share of y's variance that it explains.
func sharedSlope(x, y []float64) float64 {
	n := float64(len(x))
	y = y[:len(x)]
	sumX, sumY := floats.Sum(x), floats.Sum(y)
	squaresX, squaresY := floats.Dot(x, x), floats.Dot(y, y)
	xx, xy, yy := squaresX-sumX*sumX/n, floats.Dot(x, y)-sumX*sumY/n, squaresY-sumY*sumY/n
	// Less variation than this may be rounding.
	const least = 1e-12
	if xx <= least*squaresX || yy <= least*squaresY {
		return 0
	}
	slope := xy / xx * (xy / xx) * (xy / yy)
	if math.IsNaN(slope) || math.IsInf(slope, 0) {
		return 0
	}
	return slope
}
