package project

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/series"
)

// Control is the reference projection as estimated from its first paths alone. Variants take only those paths, which makes them cheap.
// The reference's limits are known from all paths too, so the error of the few is known, and serves as a control variate.
type Control struct {
	*Asker
	// source is watching all paths. Its statistics match the first of the control's, which need not take those paths again.
	source  *Asker
	Paths   int
	weights rates.Weights
	// rows are all ages, and then the age groups.
	rows []row
	// variants counts those that still need its paths.
	variants int
	// anchors has the figures that have been needed.
	anchors map[figure]*anchor
	// noise has a normal number for each path, once it is needed.
	noise []float64
	// ends is space for the least and the greatest values of a difference.
	ends []float64
}

// row is the statistics of some ages. Rate is nil if they have no standardised rate.
type row struct {
	ages        series.AgeBand
	cases, rate *statistic
}

// NewControl takes the weights with which the rate of all ages is standardised. Call it after Watch, and give it a variant.
func (a *Asker) NewControl(weights rates.Weights, paths int) *Control {
	c := newControl(a.Questions, a.future, a.expected, weights, paths)
	c.source, a.controls = a, append(a.controls, c)
	return c
}

func newControl(q Questions, future series.Table, expected series.Grid, weights rates.Weights, paths int) *Control {
	a := newAsker(q, future, paths)
	a.expected = expected
	c := &Control{Asker: a, Paths: paths, weights: weights, anchors: map[figure]*anchor{}, rows: []row{{series.AllAges, a.all, nil}}}
	if perCase := perCaseOf(future, weights); !slices.ContainsFunc(perCase, floats.HasNaN) {
		c.rows[0].rate = a.newStatistic(series.AllAges, func(p, age int) float64 { return perCase[p][age] })
	}
	for i, ages := range q.AgeGroups {
		c.rows = append(c.rows, row{ages, a.cases[i], a.rate[i]})
	}
	return c
}

// following has the same statistics, empty, for other expected cases of the same people.
func (c *Control) following(expected series.Grid) *Control {
	other := &Control{Asker: &Asker{Questions: c.Questions, future: c.future, expected: expected, paths: c.paths}, Paths: c.Paths}
	emptied := func(g *statistic) *statistic {
		if g == nil {
			return nil
		}
		return other.addStatistic(g.from, g.weights)
	}
	other.risk = emptied(c.risk)
	for _, r := range c.rows {
		other.rows = append(other.rows, row{r.ages, emptied(r.cases), emptied(r.rate)})
	}
	return other
}

// Take adds the next paths, as far as it needs them.
func (c *Control) Take(b *Batch) { b.addTo(c.statistics[len(c.source.statistics):], c.Paths) }

// borrowPaths is for when the source has taken all its paths.
func (c *Control) borrowPaths() {
	for i, g := range c.source.statistics {
		for p, drawn := range g.drawn {
			c.statistics[i].drawn[p] = drawn[:c.Paths]
		}
	}
}

// close is for when no variant needs the paths any more.
func (c *Control) close() {
	c.release()
	c.source.controls = slices.DeleteFunc(c.source.controls, func(other *Control) bool { return other == c })
	c.source.release()
}

// figure names one of the reference's.
type figure struct {
	statistic  *statistic
	period     int
	cumulative bool
}

// countAnchor takes the limits from all paths.
func (c *Control) countAnchor(f figure, all Range) *anchor {
	known := c.anchors[f]
	if known != nil {
		return known
	}
	drawn := f.statistic.drawn[f.period]
	value, _ := c.moments(f.statistic, f.period)
	if f.cumulative && f.period > 0 {
		drawn = append(c.space.take(len(drawn))[:0], drawn...)
		for p := f.period - 1; p >= 0; p-- {
			soFar := c.anchors[figure{f.statistic, p, true}]
			if soFar != nil {
				value += soFar.few.Value
				floats.Add(drawn, soFar.drawn)
				break
			}
			cases, _ := c.moments(f.statistic, p)
			value += cases
			floats.Add(drawn, f.statistic.drawn[p])
		}
	}
	a := newAnchor(drawn, all)
	a.few.Value, a.noise = value, value
	a.fitFew = func() {
		a.few = c.count(a.drawn, a.few.Value)
		a.keepStrata(&c.mixture, 1)
	}
	c.anchors[f] = a
	return a
}

func (c *Control) rateAnchor(f figure, all Range) *anchor {
	known := c.anchors[f]
	if known != nil {
		return known
	}
	a := newAnchor(f.statistic.drawn[f.period], all)
	value, variance := c.moments(f.statistic, f.period)
	a.few.Value = value
	if c.isScaledCount(value) {
		a.noise = variance
	}
	a.fitFew = func() {
		a.few = c.weightedAt(f.statistic, f.period)
		if c.isScaledCount(value) {
			a.keepStrata(&c.mixture, value/variance)
		}
	}
	c.anchors[f] = a
	return a
}

// relatedCount gives the limits of a count by the quickest way that its relation allows. It calls means only if none will do.
func (c *Control) relatedCount(r relation, means func() []float64, value float64) Range {
	if limits, ok := r.stretchedCount(value); ok {
		return limits
	}
	r.needFew()
	if c.mixture.fitRelated(r, 1) {
		return r.correct(c.mixture.limits(value), r.few, math.Round)
	}
	return r.correct(c.count(means(), value), r.few, math.Round)
}

// relatedRate is relatedCount for a weighted sum.
func (c *Control) relatedRate(r relation, g *statistic, p int) Range {
	value, variance := c.moments(g, p)
	if limits, ok := r.stretched(value, variance); ok {
		return limits
	}
	r.needFew()
	unrounded := func(by float64) float64 { return by }
	if c.isScaledCount(value) && c.mixture.fitRelated(r, value/variance) {
		return r.correct(scaledCount{&c.mixture, variance / value}.limits(value), r.few, unrounded)
	}
	return r.correct(c.weightedAt(g, p), r.few, unrounded)
}
