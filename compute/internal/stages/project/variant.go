package project

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/series"
)

// Departure is how another future differs from the reference in expectation, by period and age.
type Departure struct {
	// Averted and Added are both zero or more. A cell has both where the parts of a sum move in opposite ways.
	Averted, Added series.Grid
	// Reached is the reference's cases in the parts that may differ, and Differs marks the cells that have such a part.
	Reached series.Grid
	Differs [][]bool
	// Future is the other future's population. NoRates says that its cases are not all of those people.
	Future  series.Table
	NoRates bool
}

// Contrast is another future's figures for some ages, by period. Averted cases are the reference's less its own.
type Contrast struct {
	AgeAnswers
	Averted, CumulativeAverted []Range
	// LeastReached is the fewest cases that the reference has, in any period, where the two differ. It is +Inf if they never do.
	LeastReached float64
}

// Contrasts have all ages first, and then the age groups of the questions.
type Contrasts struct {
	ByAges []Contrast
	Risk74 []Range
}

// Variant follows another future through the paths of a control.
type Variant struct {
	Departure
	// own has the variant's rates. Its statistics of cases hold the reference's less the variant's.
	reference, own *Control
	// moves marks, for each row, the periods in which it may differ. riskMoves does so for the risk.
	moves     [][]bool
	riskMoves []bool
	// The rest is space.
	weights, shares []float64
}

// NewVariant starts one that has taken no path.
func (c *Control) NewVariant(d Departure) *Variant {
	expected := c.expected.Clone()
	for p, row := range expected {
		for age := range row {
			row[age] = max(0, row[age]-d.Averted[p][age]+d.Added[p][age])
		}
	}
	v := &Variant{Departure: d, reference: c, own: c.following(expected)}
	if !slices.EqualFunc(d.Future.Population, c.future.Population, slices.Equal) {
		v.own = newControl(c.Questions, d.Future, expected, c.weights, c.Paths)
	}
	c.variants++
	for _, row := range c.rows {
		v.moves = append(v.moves, v.moved(row.ages))
	}
	v.riskMoves = v.moved(series.AgeBand{To: RiskEnd - 1})
	return v
}

func (v *Variant) moved(ages series.AgeBand) []bool {
	from, to := spanOf(ages, v.Future.Ages)
	moved := make([]bool, len(v.Differs))
	for p, row := range v.Differs {
		moved[p] = slices.Contains(row[from:to], true)
	}
	return moved
}

// Moves reports whether a period may differ from the reference.
func (v *Variant) Moves(period int) bool { return v.moves[0][period] }

// Loss is the reference's means less the variant's in one period, on some paths. At each age it is Shares times the source's means, less Fixed.
type Loss struct {
	Source        *Batch
	Period, Paths int
	Shares, Fixed []float64
}

// Take adds the next paths in a period that Moves. whole is the reference.
func (v *Variant) Take(p int, whole *Batch, lost Loss) {
	for i, moves := range v.moves {
		if !moves[p] {
			continue
		}
		own := v.own.rows[i]
		// The cases that are lost are counted by the reference's weights.
		v.addLoss(own.cases.extend(p, lost.Paths), 1, lost, v.reference.rows[i].cases, p)
		v.takeKept(own.rate, p, whole, lost)
	}
	if v.riskMoves[p] {
		v.takeKept(v.own.risk, p, whole, lost)
	}
}

// addLoss adds the loss to the sum of each path, with a sign and the weights of a statistic in a period.
func (v *Variant) addLoss(sums []float64, sign float64, lost Loss, g *statistic, p int) {
	v.weights = v.weights[:0]
	for i, weight := range g.weights[p] {
		v.weights = append(v.weights, sign*weight*lost.Shares[g.from+i])
	}
	lost.Source.addWeighted(sums, lost.Period, g.from, v.weights)
	if fixed := g.weigh(p, lost.Fixed); fixed != 0 {
		floats.AddConst(-sign*fixed, sums)
	}
}

func (v *Variant) takeKept(g *statistic, p int, whole *Batch, lost Loss) {
	if g == nil {
		return
	}
	sums := g.extend(p, lost.Paths)
	if lost.Source == whole {
		// What is kept is then a share of the whole too, so one pass will do.
		v.shares = append(v.shares[:0], lost.Shares...)
		floats.AddConst(-1, v.shares)
		lost.Shares = v.shares
		v.addLoss(sums, -1, lost, g, p)
	} else {
		v.addLoss(sums, -1, lost, g, p)
		whole.addWeighted(sums, p, g.from, g.weights[p])
	}
	for k, sum := range sums {
		// A mean that was all taken away may have been left just under zero.
		if sum < 0 {
			sums[k] = 0
		}
	}
}

func (g *statistic) weigh(p int, values []float64) (sum float64) {
	weights := g.weights[p]
	for i, value := range values[g.from:][:len(weights)] {
		sum += weights[i] * value
	}
	return sum
}

// Contrasts is for when the reference has its answers, and uses the paths up. Wherever the variant does not differ, it repeats the reference's own figures.
func (v *Variant) Contrasts(allAges AgeAnswers, answers Answers) Contrasts {
	defer v.release()
	var all Contrasts
	for i, reference := range append([]AgeAnswers{allAges}, answers.AgeGroups...) {
		all.ByAges = append(all.ByAges, v.contrast(i, reference))
	}
	all.Risk74 = slices.Clone(answers.Risk74)
	for p, risk := range answers.Risk74 {
		if v.riskMoves[p] {
			all.Risk74[p] = Map(v.rate(v.own.risk, figure{statistic: v.reference.risk, period: p}, Map(risk, rateOf)), riskOf)
		}
	}
	return all
}

func (v *Variant) release() {
	v.own.release()
	v.reference.variants--
	if v.reference.variants == 0 {
		v.reference.close()
	}
}

// rateOf undoes riskOf.
func rateOf(risk float64) float64 { return -math.Log1p(-risk / 100) }

// rate takes the reference's figure, with its limits from all paths.
func (v *Variant) rate(g *statistic, reference figure, all Range) Range {
	if g == nil || v.NoRates {
		return Unknown()
	}
	r := v.reference.rateAnchor(reference, all).relate(g.drawn[reference.period])
	return v.own.relatedRate(r, g, reference.period)
}

// counts gives the variant's cases and those averted. It takes the reference's cases, with their limits from all paths.
func (v *Variant) counts(d difference, reference figure, all Range, scratch []float64) (cases, averted Range) {
	if v.own.RatesOnly {
		return Unknown(), Unknown()
	}
	lost := v.reference.countAnchor(reference, all).relate(d.drawn)
	kept := lost.rest()
	cases = v.own.relatedCount(kept, func() []float64 { return d.takenFrom(lost.drawn, scratch) }, max(0, lost.few.Value-d.value()))
	return cases, v.reference.limits(d, lost, scratch)
}

func (v *Variant) contrast(index int, all AgeAnswers) Contrast {
	moves, reference, own := v.moves[index], v.reference.rows[index], v.own.rows[index]
	c := Contrast{
		AgeAnswers: AgeAnswers{slices.Clone(all.Cases), slices.Clone(all.Crude), slices.Clone(all.Standardised), slices.Clone(all.Cumulative)},
		Averted:    make([]Range, len(moves)), CumulativeAverted: make([]Range, len(moves)), LeastReached: math.Inf(1),
	}
	paths := v.reference.Paths
	soFar, scratch := difference{drawn: v.own.space.take(paths)}, v.own.space.take(paths)
	clear(soFar.drawn)
	for p, moved := range moves {
		if moved {
			d := difference{own.cases.drawn[p], reference.cases.weigh(p, v.Averted[p]), reference.cases.weigh(p, v.Added[p])}
			soFar.add(d)
			c.LeastReached = min(c.LeastReached, reference.cases.weigh(p, v.Reached[p]))
			c.Cases[p], c.Averted[p] = v.counts(d, figure{statistic: reference.cases, period: p}, all.Cases[p], scratch)
			c.Crude[p] = v.crude(own.ages, c.Cases[p], p)
		}
		switch {
		case moved && reference.rate != nil:
			c.Standardised[p] = v.rate(own.rate, figure{statistic: reference.rate, period: p}, all.Standardised[p])
		case moved && c.Standardised != nil:
			c.Standardised[p] = Unknown()
		}
		if slices.Contains(moves[:p+1], true) {
			c.Cumulative[p], c.CumulativeAverted[p] = v.counts(soFar, figure{reference.cases, p, true}, all.Cumulative[p], scratch)
		}
	}
	return c
}

func (v *Variant) crude(ages series.AgeBand, cases Range, p int) Range {
	if v.NoRates {
		return Unknown()
	}
	return Scale(cases, rates.CrudePerCase(Within(ages, v.Future.Ages, v.Future.Population[p])))
}

// Divider returns a function that gives a grid by other ages, divided as Reband divides these expected cases.
func Divider(expected series.Grid, future series.Table, ages []series.AgeBand) func(series.Grid) series.Grid {
	if slices.Equal(future.Ages, ages) {
		return series.Grid.Clone
	}
	var given series.Grid
	divided := Reband(forecast.Forecast{Expected: expected, Draw: func(_ *rand.Rand, into series.Grid) {
		for p, row := range given {
			copy(into[p], row)
		}
	}}, future, ages)
	return func(grid series.Grid) series.Grid {
		given = grid
		result := series.NewGrid(len(grid), len(ages))
		divided.Draw(nil, result)
		return result
	}
}
