package assemble

import (
	"math"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

type cell struct {
	period series.Period
	age    series.AgeBand
}

type countAndRate struct{ count, rate float64 }

// personYears is missing for a count or rate of zero, which any population gives.
func (c countAndRate) personYears() float64 {
	if !(c.count > 0 && c.rate > 0) {
		return series.Missing()
	}
	// Rates with many decimals give back the whole number that they were made from.
	size := c.count / c.rate * record.RateBase
	if math.Abs(size-math.Round(size)) < 1e-8*size {
		return math.Round(size)
	}
	return record.Tidied(size)
}

// fits allows for a rate that is rounded to one decimal.
func (c countAndRate) fits(personYears float64) bool {
	return math.Abs(c.count/personYears*record.RateBase-c.rate) <= 0.051
}

// bestEstimates holds, for one country and sex, the site with the highest rate in each cell, whose rounding matters least.
type bestEstimates map[cell]countAndRate

func pairs(counts, rates layer) map[cell]countAndRate {
	all := map[cell]countAndRate{}
	for _, s := range rates {
		counted, _ := counts.find(s.period)
		for _, rate := range slices.Concat(s.parts, s.totals) {
			all[cell{s.period, rate.age}] = countAndRate{counted.sum(rate.age).value, rate.value}
		}
	}
	return all
}

func (s *Set) bestEstimates(key series.Key) bestEstimates {
	key.Site = ""
	if best, done := s.recovered[key]; done {
		return best
	}
	best := bestEstimates{}
	for _, site := range s.Counts.Keys() {
		if site.Country != key.Country || site.Sex != key.Sex || !s.Counts.Holds(site).CountsAndRatesAlone() {
			continue
		}
		rows := s.rows(s.Counts, site)
		for c, pair := range pairs(readLayer(rows, counts, s.Options, &log{}), readLayer(rows, rates, s.Options, &log{})) {
			if pair.count > 0 && pair.rate > best[c].rate {
				best[c] = pair
			}
		}
	}
	s.recovered[key] = best
	return best
}

// recoverPopulation divides counts by their rates. Where both are zero it turns
// to other sites, if those have the same population, and then to other years.
func (d *builder) recoverPopulation(rated layer) (recovered layer, interpolated []series.Period) {
	const mostCells = 0.9
	own, best := pairs(d.counts, rated), d.set.bestEstimates(d.key)
	var compared, agreed float64
	for c, pair := range own {
		if other, found := best[c]; found && pair.count > 0 && pair.rate >= 0 {
			compared++
			if pair.fits(other.personYears()) {
				agreed++
			}
		}
	}
	for _, s := range d.counts {
		people := s.scaled(series.Missing())
		people.unknown = 0
		for a, part := range people.parts {
			c := cell{s.period, part.age}
			size, other := own[c].personYears(), best[c].personYears()
			if agreed >= mostCells*compared && (series.IsMissing(size) || own[c].fits(other)) {
				size = other
			}
			people.parts[a].value, people.parts[a].suppressed = size, false
		}
		if _, found := rated.find(s.period); found {
			recovered = append(recovered, people)
		}
	}
	interpolated = fillAlongTime(recovered, func(entry) bool { return true })
	return recovered.where(slab.anyKnown), interpolated
}
