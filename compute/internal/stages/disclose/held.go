package disclose

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// held is the observed rates that a scenario multiplies.
type held struct {
	pool
	doubt Doubt
	// cases are the true ones of the pool, by age.
	cases []float64
}

func newHeld(rates pool, exact *result.Result, doubt Doubt) held {
	h := held{rates, doubt, make([]float64, len(rates.personYears))}
	for _, p := range rates.periods {
		for a, cell := range exact.Observed[p].ByAge {
			if !series.IsMissing(cell.Cases) {
				h.cases[a] += cell.Cases
			}
		}
	}
	return h
}

// spread is that of a figure in proportion to those rates on some person-years.
func (h held) spread(q result.Quantity, personYears []float64, figure float64) spread {
	weights := h.weights(q, personYears)
	s, scale := h.doubt.in(h.periods, weights), figure/floats.Dot(weights, h.cases)
	if s == (spread{}) || series.IsMissing(scale) {
		return spread{}
	}
	return spread{min(scale*s.down, scale*s.up), max(scale*s.down, scale*s.up)}
}

// centre moves a scenario's figures to the middle of those that the other tables would give, so that rounding rules none of them out.
// With inPlace, the cases averted are a projection less the scenario's. Otherwise they too are in proportion to the rates.
func (h held) centre(c project.Contrast, future []result.FuturePeriod, inPlace bool, step float64) project.Contrast {
	for _, figures := range []*[]result.Range{&c.Cases, &c.Crude, &c.Standardised, &c.Cumulative, &c.Averted, &c.CumulativeAverted} {
		*figures = slices.Clone(*figures)
	}
	shift := func(figure *result.Range, s spread) {
		*figure = project.Map(*figure, func(value float64) float64 { return value + s.middle() })
	}
	counts := func(cases, averted *result.Range, personYears []float64) {
		own, ofAverted := h.spread(result.Cases, personYears, cases.Value), h.spread(result.Cases, personYears, averted.Value)
		if inPlace {
			ofAverted = spread{-own.up, -own.down}
		}
		shift(cases, own)
		shift(averted, ofAverted)
		*cases, *averted = rounding.Range(*cases, own.step(step)), rounding.Range(*averted, ofAverted.step(step))
	}
	soFar := make([]float64, len(h.personYears))
	for p, period := range future {
		floats.Add(soFar, period.PersonYears)
		counts(&c.Cases[p], &c.Averted[p], period.PersonYears)
		counts(&c.Cumulative[p], &c.CumulativeAverted[p], soFar)
		for q, figures := range map[result.Quantity][]result.Range{result.Crude: c.Crude, result.Standardised: c.Standardised} {
			if figures != nil {
				shift(&figures[p], h.spread(q, period.PersonYears, figures[p].Value))
			}
		}
	}
	return c
}
