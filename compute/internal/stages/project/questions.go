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

// RiskEnd is the birthday up to which the cumulative risk runs.
const RiskEnd = 75

// Questions are what a report asks of a projection besides its totals.
type Questions struct {
	// AgeGroups are made of whole bands of the future.
	AgeGroups []series.AgeBand
	Standard  rates.Standard
	RatesOnly bool
}

// Answers have a figure for each future period. Cases are those of the whole period.
type Answers struct {
	// Cumulative is the cases from the first projected year on.
	Cumulative []Range
	// Risk74 is the chance in percent of a case before the age of 75, at the period's
	// rates and with no other cause of death. It is nil if the ages do not allow it.
	Risk74 []Range
	// AgeGroups are in the order of the questions.
	AgeGroups []AgeAnswers
}

// AgeAnswers are those for one age group. Its rate is standardised with the weights of its own ages.
type AgeAnswers struct{ Cases, Crude, Standardised, Cumulative []Range }

// statistic records one weighted sum of the cases on every simulated path.
type statistic struct {
	// from is the first age that counts, and weights has a row for each period from there.
	from    int
	weights series.Grid
	// drawn is by period and path.
	drawn series.Grid
	// A period takes room for so many paths from space, when it gets its first.
	space *arena
	paths int
}

// Asker derives the age groups, cumulative cases and risk from the paths that a simulation draws anyway.
type Asker struct {
	Questions
	future      series.Table
	expected    series.Grid
	all, risk   *statistic
	cases, rate []*statistic
	statistics  []*statistic
	// pending has the watched paths that the statistics have yet to take.
	pending *Batch
	// controls are those that have variants, and still need the statistics' paths.
	controls []*Control
	// paths is the number to make room for, and mixture is space that the figures use in turn.
	paths   int
	mixture mixture
	space   arena
}

// NewAsker serves one forecast of a future.
func NewAsker(q Questions, future series.Table) *Asker { return newAsker(q, future, HeadlineDraws) }

func newAsker(q Questions, future series.Table, paths int) *Asker {
	a := &Asker{Questions: q, future: future, paths: paths}
	one := func(_, _ int) float64 { return 1 }
	a.all = a.newStatistic(series.AllAges, one)
	for _, ages := range q.AgeGroups {
		a.cases, a.rate = append(a.cases, a.newStatistic(ages, one)), append(a.rate, a.rateStatistic(ages))
	}
	if slices.ContainsFunc(future.Ages, func(band series.AgeBand) bool { return band.To == RiskEnd-1 }) {
		a.risk = a.newStatistic(series.AgeBand{To: RiskEnd - 1}, func(p, age int) float64 {
			return float64(future.Ages[age].Width()) / future.Population[p][age]
		})
	}
	return a
}

func (a *Asker) newStatistic(ages series.AgeBand, weight func(period, age int) float64) *statistic {
	from, to := spanOf(ages, a.future.Ages)
	g := a.addStatistic(from, series.NewGrid(len(a.future.Periods), to-from))
	for p, row := range g.weights {
		for i := range row {
			// Where nobody lives there are no cases, whatever the method says.
			if a.future.Population[p][from+i] > 0 {
				row[i] = weight(p, from+i)
			}
		}
	}
	return g
}

func (a *Asker) addStatistic(from int, weights series.Grid) *statistic {
	g := &statistic{from: from, weights: weights, drawn: make(series.Grid, len(weights)), space: &a.space, paths: a.paths}
	a.statistics = append(a.statistics, g)
	return g
}

// rateStatistic is nil for ages to which the standard gives no weight.
func (a *Asker) rateStatistic(ages series.AgeBand) *statistic {
	from, to := spanOf(ages, a.future.Ages)
	weights, err := a.Standard.For(a.future.Ages[from:to])
	if err != nil {
		return nil
	}
	perCase := perCaseOf(a.future, weights)
	if slices.ContainsFunc(perCase, floats.HasNaN) {
		return nil
	}
	return a.newStatistic(ages, func(p, age int) float64 { return perCase[p][age] })
}

// Watch returns the forecast, with every path that is drawn from it taken into the answers.
func (a *Asker) Watch(f forecast.Forecast) forecast.Forecast {
	draw := f.Draw
	a.expected, a.pending = f.Expected, a.NewBatch(len(a.future.Periods))
	f.Draw = func(rng *rand.Rand, means series.Grid) {
		draw(rng, means)
		if a.pending.Full() {
			a.flush()
		}
		a.pending.Add(means)
	}
	return f
}

// Pending has the latest paths that were watched. Once it is full, the next path empties it.
func (a *Asker) Pending() *Batch { return a.pending }

func (a *Asker) flush() {
	if a.pending != nil {
		a.pending.addTo(a.statistics, math.MaxInt)
		a.pending.Empty()
	}
}

// Answers is for when the paths have been drawn, and uses them up.
func (a *Asker) Answers() Answers {
	a.flush()
	defer a.release()
	for _, c := range a.controls {
		c.borrowPaths()
	}
	answers := Answers{Cumulative: a.cumulative(a.all)}
	for _, rate := range a.weighted(a.risk) {
		answers.Risk74 = append(answers.Risk74, Map(rate, riskOf))
	}
	for i, ages := range a.AgeGroups {
		group := AgeAnswers{Standardised: a.weighted(a.rate[i]), Cumulative: a.cumulative(a.cases[i])}
		for p, drawn := range a.cases[i].drawn {
			value, _ := a.moments(a.cases[i], p)
			cases := a.count(drawn, value)
			group.Cases = append(group.Cases, cases)
			group.Crude = append(group.Crude, Scale(cases, rates.CrudePerCase(Within(ages, a.future.Ages, a.future.Population[p]))))
		}
		answers.AgeGroups = append(answers.AgeGroups, group)
	}
	return answers
}

// release forgets the paths, so that nothing can reach their space once another series has it. It leaves that to the last control, if there are any.
func (a *Asker) release() {
	if len(a.controls) > 0 {
		return
	}
	for _, g := range a.statistics {
		g.drawn = nil
	}
	a.pending = nil
	a.space.release()
}

// riskOf turns a sum of yearly rates into a chance in percent.
func riskOf(rate float64) float64 { return -100 * math.Expm1(-rate) }

// moments are the expected value and its Poisson variance.
func (a *Asker) moments(g *statistic, p int) (value, variance float64) {
	return rates.Moments(a.expected[p][g.from:][:len(g.weights[p])], g.weights[p])
}

func (a *Asker) count(means []float64, value float64) Range {
	if a.RatesOnly {
		return Unknown()
	}
	a.mixture.fit(means, 1)
	return a.mixture.limits(value)
}

func (a *Asker) cumulative(g *statistic) (totals []Range) {
	sums, total := make([]float64, len(g.drawn[0])), 0.0
	for p, drawn := range g.drawn {
		value, _ := a.moments(g, p)
		total += value
		floats.Add(sums, drawn)
		totals = append(totals, a.count(sums, total))
	}
	return totals
}

func (a *Asker) weighted(g *statistic) (figures []Range) {
	if g == nil {
		return nil
	}
	for p := range g.drawn {
		figures = append(figures, a.weightedAt(g, p))
	}
	return figures
}

// isScaledCount reports whether a weighted sum of this value gets the noise of a count.
func (a *Asker) isScaledCount(value float64) bool { return !a.RatesOnly && value != 0 }

func (a *Asker) weightedAt(g *statistic, p int) Range {
	value, variance := a.moments(g, p)
	if !a.isScaledCount(value) {
		return limits(newSample(slices.Clone(g.drawn[p])), value)
	}
	a.mixture.fit(g.drawn[p], value/variance)
	return scaledCount{&a.mixture, variance / value}.limits(value)
}
