package project

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/internal/series"
)

// The quantiles of the standard normal distribution at the upper limits.
const (
	Normal80 = 1.2815515655446004
	Normal95 = 1.959963984540054
)

// Widen gives the limits of a count that is multiplied by an independent log-normal error. Each limit's distance
// from the value, in logarithms, is added in squares to the error's. A limit at or across zero stays, as no factor changes a sign.
func Widen(r Range, deviation float64) Range {
	if deviation == 0 {
		return r
	}
	moved := func(limit, normal float64) float64 {
		if !(limit*r.Value > 0) {
			return limit
		}
		own, added := math.Log(limit/r.Value), normal*deviation
		wider := r.Value * fastmath.Exp(math.Copysign(math.Sqrt(own*own+added*added), normal*r.Value))
		// Limits move by whole cases.
		return limit + math.Round(wider-limit)
	}
	return Range{r.Value, moved(r.Lower80, -Normal80), moved(r.Upper80, Normal80), moved(r.Lower95, -Normal95), moved(r.Upper95, Normal95)}
}

// Widening puts the error of an extended population into the limits of a forecast's counts. Rates are left alone, as
// that error is in their cases and their person-years alike. The zero value changes nothing.
type Widening struct {
	// Errors has one for each period, and Expected is by period and Ages.
	Errors   []population.Error
	Ages     []series.AgeBand
	Expected series.Grid
}

// Cases widens a count for each period, of some ages.
func (w Widening) Cases(ages series.AgeBand, counts []Range) []Range {
	return w.widen(ages, counts, false)
}

// Cumulative widens the counts from the first period through each.
func (w Widening) Cumulative(ages series.AgeBand, counts []Range) []Range {
	return w.widen(ages, counts, true)
}

func (w Widening) widen(ages series.AgeBand, counts []Range, cumulative bool) []Range {
	if w.Errors == nil || counts == nil {
		return counts
	}
	wider := make([]Range, len(counts))
	from, to := spanOf(ages, w.Ages)
	var spread population.Spread
	for p, count := range counts {
		if !cumulative {
			spread = population.Spread{}
		}
		for a := from; a < to; a++ {
			spread.Add(w.Errors[p], w.Ages[a], w.Expected[p][a])
		}
		wider[p] = Widen(count, spread.Deviation())
	}
	return wider
}

// AgeAnswers widens the counts of some ages.
func (w Widening) AgeAnswers(ages series.AgeBand, a AgeAnswers) AgeAnswers {
	a.Cases, a.Cumulative = w.Cases(ages, a.Cases), w.Cumulative(ages, a.Cumulative)
	return a
}

// Contrast widens a scenario's counts by own, which is the reference's unless the scenario supplies a population. The cases
// averted are widened by the reference's share of themselves, and are still none where the two do not differ.
func (w Widening) Contrast(ages series.AgeBand, c Contrast, own Widening) Contrast {
	c.AgeAnswers = own.AgeAnswers(ages, c.AgeAnswers)
	c.Averted, c.CumulativeAverted = w.Cases(ages, c.Averted), w.Cumulative(ages, c.CumulativeAverted)
	return c
}
