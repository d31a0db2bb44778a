package disclose

import (
	"slices"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/disclose/suppress"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// Doubt is the alternative tables of counts that are consistent with what is published. Derived figures must be consistent with them too.
type Doubt []suppress.Alternative

// spread is how far those tables would move a figure.
type spread struct{ down, up float64 }

// in takes the figure to be a weighted sum of some periods' pooled counts, given by their indices, with a weight for each age.
func (d Doubt) in(periods []int, weights []float64) (s spread) {
	for _, alternative := range d {
		shift := 0.0
		for _, change := range alternative {
			if slices.Contains(periods, int(change.Period)) && !series.IsMissing(weights[change.Age]) {
				shift += float64(change.Cases) * weights[change.Age]
			}
		}
		s = spread{min(s.down, shift), max(s.up, shift)}
	}
	return s
}

// step is no finer than the spread, so that the middle of that, once rounded, is within one step of every table's figure.
func (s spread) step(least float64) float64 { return rounding.StepAbove(max(least, s.up-s.down)) }

func (s spread) middle() float64 { return (s.down + s.up) / 2 }

func (s spread) round(value, leastStep float64) float64 {
	return rounding.Nearest(value+s.middle(), s.step(leastStep))
}

func (s spread) roundRange(figures result.Range, leastStep float64) result.Range {
	if s != (spread{}) {
		figures = project.Map(figures, func(value float64) float64 { return max(0, value+s.middle()) })
	}
	return rounding.Range(figures, s.step(leastStep))
}

// pool is some observed periods together.
type pool struct {
	// periods are indices of Result.Observed.
	periods []int
	years   float64
	// personYears and shares are by age. A share is the age's weight in the standard, times 100,000.
	personYears, shares []float64
}

func (p *pool) add(index int, o result.Observation) {
	if p.periods == nil {
		p.personYears, p.shares = make([]float64, len(o.ByAge)), make([]float64, len(o.ByAge))
	}
	p.periods, p.years = append(p.periods, index), p.years+float64(o.Period.Years())
	for a, cell := range o.ByAge {
		p.personYears[a] += cell.PersonYears
		if cell.CaseWeight > 0 {
			p.shares[a] = cell.CaseWeight * cell.PersonYears
		}
	}
}

// weights gives what one case at each age adds to a figure for other person-years, at the pool's rates.
func (p pool) weights(q result.Quantity, personYears []float64) []float64 {
	weights, all := make([]float64, len(p.personYears)), 0.0
	for _, people := range personYears {
		all += people
	}
	for a, pooled := range p.personYears {
		switch {
		case pooled == 0:
		case q == result.Cases:
			weights[a] = personYears[a] / pooled
		case q == result.Crude:
			weights[a] = personYears[a] / pooled * rates.CrudePerCase(all)
		default:
			weights[a] = p.shares[a] / pooled
		}
	}
	return weights
}

// countWeights is weights where each age keeps its yearly count, and not its rate.
func (p pool) countWeights(q result.Quantity, personYears []float64, years int) []float64 {
	p.personYears = slices.Clone(personYears)
	for a := range p.personYears {
		p.personYears[a] *= p.years / float64(years)
	}
	return p.weights(q, personYears)
}
