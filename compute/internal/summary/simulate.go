package summary

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"oncocast/compute/internal/forecast"
	"oncocast/internal/series"
)

const (
	// largestMean stands in for any greater draw, so that sums stay finite.
	largestMean = 1e14
	// A standardised rate that rests on the equal of manyCases is close to one scaled Poisson count.
	manyCases = 10
)

// draws are those of one period.
type draws struct {
	// cases and byAge are Poisson means. Ages have half as many draws, as their noise counts for more.
	cases []float64
	byAge [][]float64
	// standardised holds means, to which noise is added as to a count of cases that are each
	// worth perCase. If that is zero, it holds rates as they would be observed.
	standardised []float64
	perCase      float64
}

func (s *Summariser) allot(expected series.Grid) []draws {
	all := make([]draws, len(expected))
	size := len(all) * (2*s.Draws + s.groups*(s.Draws/2))
	s.space = slices.Grow(s.space[:0], size)[:size]
	clear(s.space)
	free := s.space
	take := func(n int) (taken []float64) {
		taken, free = free[:n], free[n:]
		return taken
	}
	for p := range all {
		all[p] = draws{cases: take(s.Draws), standardised: take(s.Draws), byAge: make([][]float64, s.groups)}
		for g := range s.groups {
			all[p].byAge[g] = take(s.Draws / 2)
		}
		if _, rate, variance := s.moments(p, expected[p]); !s.ratesOnly && rate*rate/variance >= manyCases {
			all[p].perCase = variance / rate
		}
	}
	return all
}

func (s *Summariser) simulate(f forecast.Forecast, rng *rand.Rand) ([]draws, error) {
	all := s.allot(f.Expected)
	means := series.NewGrid(len(all), len(s.future.Ages))
	// Steps of the golden ratio spread the Poisson noise evenly over the draws.
	stratum := rng.Float64()
	for d := range s.Draws {
		f.Draw(rng, means)
		if stratum += math.Phi - 1; stratum >= 1 {
			stratum--
		}
		for p, row := range means {
			cases, rate, ok := s.sum(p, row)
			if !ok {
				return nil, errors.New("the simulation of the intervals gave a count that is negative or not a number")
			}
			into := &all[p]
			if into.perCase == 0 && !s.ratesOnly {
				rate = observeRate(row, s.perCase[p], cases, stratum, rng)
			}
			if into.cases[d], into.standardised[d] = cases, rate; d < s.Draws/2 {
				for a, mean := range row {
					into.byAge[s.group[a]][d] += mean
				}
			}
		}
	}
	return all, nil
}

// sum also clears the means of ages where nobody lives, and caps the rest.
func (s *Summariser) sum(p int, means []float64) (cases, rate float64, ok bool) {
	personYears, perCase := s.future.Population[p][:len(means)], s.perCase[p][:len(means)]
	for a, mean := range means {
		switch {
		case !(mean >= 0):
			return 0, 0, false
		case personYears[a] == 0:
			mean, means[a] = 0, 0
		case mean > largestMean:
			mean, means[a] = largestMean, largestMean
		}
		cases, rate = cases+mean, rate+mean*perCase[a]
	}
	return cases, rate, true
}

// observeRate draws a standardised rate from few cases: their number at the given
// quantile of its Poisson distribution, and then the age of each.
func observeRate(means, perCase []float64, total, quantile float64, rng *rand.Rand) (rate float64) {
	const tooMany = 100
	if total > tooMany {
		for a, mean := range means {
			rate += poisson(mean, rng) * perCase[a]
		}
		return rate
	}
	for range poissonQuantile(total, quantile) {
		// From the oldest down, where most cases are.
		a := len(means) - 1
		for left := rng.Float64()*total - means[a]; left >= 0 && a > 0; left -= means[a] {
			a--
		}
		rate += perCase[a]
	}
	return rate
}

// poissonQuantile is for means small enough to count up to.
func poissonQuantile(mean, p float64) (count int) {
	for mass := math.Exp(-mean); p > mass && mass > 0; mass *= mean / float64(count) {
		p -= mass
		count++
	}
	return count
}

func poisson(mean float64, rng *rand.Rand) float64 {
	const nearlyNormal = 100
	if mean < nearlyNormal {
		return float64(poissonQuantile(mean, rng.Float64()))
	}
	root := math.Sqrt(mean-0.25) + rng.NormFloat64()/2
	return math.Round(root * root)
}

// ofCounts is the distribution of a count with the drawn means. It lasts until the next is asked for.
func (s *Summariser) ofCounts(means []float64) distribution {
	if s.ratesOnly {
		return newSample(means)
	}
	s.counts.fit(means, 1)
	return &s.counts
}

func (s *Summariser) ofRates(d draws) distribution {
	if d.perCase == 0 {
		return newSample(d.standardised)
	}
	s.counts.fit(d.standardised, 1/d.perCase)
	return scaledCount{&s.counts, d.perCase}
}
