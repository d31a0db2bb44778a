package departure

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// decade is the span over which changes are compared, and the lead at which the errors of ages are given.
const decade = 10

// Projection is the future of one member's departure.
type Projection struct {
	// Ratios are of its rates to the pool's, by period and age.
	Ratios series.Grid
	Errors Errors
	// Share is its share of the pool's population, and zero if it is not pooled.
	Share float64
	// Known is the share of the variance of its departure's change over the last decade that its own counts resolve.
	Known float64
	// Past is its ratio for all ages in each of Years, and Latest that of each age in the last period.
	Years, Past, Latest []float64
}

// Errors are the standard deviations that its log rates have beyond those of the pool.
type Errors struct {
	// Total is for all ages together, by period.
	Total []float64
	// ByAge is what each age has besides at a lead of ten years. Growth multiplies it, by period.
	ByAge, Growth []float64
}

// Diversity is the standard deviation, across the members, of the change in a departure over the last decade.
func (m *Model) Diversity() float64 { return math.Sqrt(m.priorVariance(m.lastChange())) }

// lastChange weighs the coefficients in that change, at a typical age.
func (m *Model) lastChange() []float64 {
	age := floats.Dot(m.shares, m.ages)
	change := m.row(0, age)
	floats.Sub(change, m.row(-decade, age))
	return change
}

func (m *Model) priorVariance(weights []float64) (variance float64) {
	for j, t := range m.termOf {
		variance += weights[j] * weights[j] * m.variances[t]
	}
	return variance
}

func (p *posterior) variance(weights []float64) (variance float64) {
	n := len(weights)
	for j, weight := range weights {
		variance += weight * floats.Dot(weights, p.covariance[j*n:][:n])
	}
	return variance
}

// moment has the design's rows at one time: for each age, and their mean over the cases.
type moment struct {
	time  float64
	byAge [][]float64
	all   []float64
}

func (m *Model) at(time float64) moment {
	at := moment{time: time, all: make([]float64, len(m.termOf))}
	for a, age := range m.ages {
		at.byAge = append(at.byAge, m.row(time, age))
		floats.AddScaled(at.all, m.shares[a], at.byAge[a])
	}
	return at
}

// ratio turns a departure from the rest of the pool into a ratio to the whole of it.
func (p *posterior) ratio(row []float64) float64 {
	return 1 / (p.share + (1-p.share)*math.Exp(-floats.Dot(row, p.mean)))
}

func (at moment) ratios(p *posterior, into []float64) []float64 {
	for a, row := range at.byAge {
		into[a] = p.ratio(row)
	}
	return into
}

// Project has a projection for each member. A period's figures do not depend on what others are asked for.
func (m *Model) Project(periods []series.Period) []Projection {
	future := make([]moment, len(periods))
	for p, period := range periods {
		future[p] = m.at(period.Mid() - m.lastMid)
	}
	const pastStep = 2
	var past []moment
	var years []float64
	for back := int(-m.first) / pastStep; back >= 0; back-- {
		time := -float64(back * pastStep)
		past, years = append(past, m.at(time)), append(years, m.lastMid-0.5+time)
	}
	change, later, alike := m.lastChange(), m.at(decade), m.alikeInAge()
	all := make([]Projection, len(m.members))
	for i, member := range m.members {
		made := Projection{
			Share: member.share, Ratios: series.NewGrid(len(periods), len(m.ages)), Errors: m.errors(member, future, later, alike),
			Known: max(0, 1-member.variance(change)/(m.priorVariance(change)*member.inflation)),
			Years: years, Latest: past[len(past)-1].ratios(member, make([]float64, len(m.ages))),
		}
		for p, at := range future {
			at.ratios(member, made.Ratios[p])
		}
		for _, at := range past {
			made.Past = append(made.Past, member.ratio(at.all))
		}
		all[i] = made
	}
	return all
}

// alikeInAge is the mean correlation of the ageDrift between the ages of two cases: the share of its variance that reaches the total.
func (m *Model) alikeInAge() (mean float64) {
	for a, age := range m.ages {
		for b, other := range m.ages {
			mean += m.shares[a] * m.shares[b] * m.broadAge.correlation(math.Abs(age-other))
		}
	}
	return mean
}

// wandered is the forecast variance that a drift adds after the last period. It grows as that of a random walk does, and does not level
// off, since twenty years cannot show that members never diverge further. The pool's own error holds a part of it already.
func (m *Model) wandered(t term, memory, lead float64) float64 {
	// pace is the share of its first year's growth that backtests bear out.
	const pace = 0.25
	return pace * (1 - m.concentration) * 2 * m.variances[t] * lead / memory
}

func (m *Model) errors(p *posterior, future []moment, later moment, alike float64) Errors {
	toPool := (1 - p.share) * (1 - p.share)
	byAgeAlone := func(lead float64) float64 { return max(0, 1-alike) * m.wandered(ageDrift, m.AgeDriftMemory, lead) }
	e := Errors{Total: make([]float64, len(future)), Growth: make([]float64, len(future)), ByAge: make([]float64, len(m.ages))}
	apart, unknown := make([]float64, len(later.all)), 0.0
	for a, row := range later.byAge {
		variance := toPool * max(0, p.variance(floats.SubTo(apart, row, later.all)))
		unknown += m.shares[a] * variance
		e.ByAge[a] = math.Sqrt(variance + byAgeAlone(decade))
	}
	for t, at := range future {
		closing := at.time * floats.Dot(at.all[:m.lasting], p.mean[:m.lasting])
		e.Total[t] = math.Sqrt(toPool*(p.variance(at.all)+closing*closing*m.convergenceVariance) +
			m.wandered(drift, m.DriftMemory, at.time) + alike*m.wandered(ageDrift, m.AgeDriftMemory, at.time))
		if atDecade := unknown + byAgeAlone(decade); atDecade > 0 {
			e.Growth[t] = math.Sqrt((unknown + byAgeAlone(at.time)) / atDecade)
		}
	}
	return e
}
