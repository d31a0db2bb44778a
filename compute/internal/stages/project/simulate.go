package project

import (
	"math"
	"math/rand/v2"
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/note"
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
	// cases and byAge are Poisson means. byAge has a run of fewer draws for each group.
	cases, byAge []float64
	// standardised holds means, to which noise is added as to a count of cases that are each
	// worth perCase. If that is zero, it holds rates as they would be observed.
	standardised []float64
	perCase      float64
	// unpeopled lists the ages with no population.
	unpeopled []int
}

func (s *Simulator) allot(expected series.Grid) []draws {
	all := make([]draws, len(expected))
	size := len(all) * (2*s.Draws + s.groups*s.AgeDraws)
	s.space = slices.Grow(s.space[:0], size)[:size]
	free := s.space
	take := func(n int) (taken []float64) {
		taken, free = free[:n], free[n:]
		return taken
	}
	for p := range all {
		all[p] = draws{cases: take(s.Draws), standardised: take(s.Draws), byAge: take(s.groups * s.AgeDraws)}
		if _, rate, variance := s.moments(p, expected[p]); !s.ratesOnly && rate*rate/variance >= manyCases {
			all[p].perCase = variance / rate
		}
		for a, personYears := range s.future.Population[p] {
			if personYears == 0 {
				all[p].unpeopled = append(all[p].unpeopled, a)
			}
		}
	}
	return all
}

func (s *Simulator) simulate(f forecast.Forecast, rng *rand.Rand) ([]draws, error) {
	all := s.allot(f.Expected)
	means := series.NewGrid(len(all), len(s.future.Ages))
	// Steps of the golden ratio spread the Poisson noise evenly over the draws.
	stratum := rng.Float64()
	for d := range s.Draws {
		f.Draw(rng, means)
		stratum += math.Phi - 1
		if stratum >= 1 {
			stratum--
		}
		for p, row := range means {
			into := &all[p]
			for _, a := range into.unpeopled {
				row[a] = 0
			}
			cases, rate, ok := sum(row, s.perCase[p])
			if !ok {
				return nil, note.New("invalid_path")
			}
			if into.perCase == 0 && !s.ratesOnly {
				rate = observeRate(row, s.perCase[p], cases, stratum, rng)
			}
			into.cases[d], into.standardised[d] = cases, rate
			if d < s.AgeDraws {
				s.regroup(into.byAge[d:], row)
			}
		}
	}
	return all, nil
}

// regroup writes a value at the start of each group's run.
func (s *Simulator) regroup(runs, ages []float64) {
	length := s.AgeDraws
	if s.groups == len(ages) {
		for a, value := range ages {
			runs[a*length] = value
		}
		return
	}
	// A group's ages are neighbours.
	sum, last := 0.0, 0
	for a, g := range s.group[:len(ages)] {
		if g != last {
			runs[last*length], sum, last = sum, 0, g
		}
		sum += ages[a]
	}
	runs[last*length] = sum
}

// sum also caps the means.
func sum(means, perCase []float64) (cases, rate float64, ok bool) {
	cases, rate, signed := fastmath.Sums(means, perCase)
	if cases <= largestMean && !signed {
		return cases, rate, true
	}
	return cappedSum(means, perCase)
}

func cappedSum(means, perCase []float64) (cases, rate float64, ok bool) {
	perCase = perCase[:len(means)]
	for a, mean := range means {
		if !(mean >= 0) {
			return 0, 0, false
		}
		mean = min(math.Abs(mean), largestMean)
		means[a] = mean
		cases, rate = cases+mean, rate+mean*perCase[a]
	}
	return cases, rate, true
}

func (s *Simulator) newMixture(means []float64, scale float64) *mixture {
	m := &s.mixtures[s.mixturesUsed]
	s.mixturesUsed++
	m.fit(means, scale)
	return m
}

// ofCounts is the distribution of a count with the drawn means.
func (s *Simulator) ofCounts(means []float64) Distribution {
	if s.ratesOnly {
		return newSample(slices.Clone(means))
	}
	return s.newMixture(means, 1)
}

func (s *Simulator) ofGroup(d draws, group int) Distribution {
	means := d.byAge[group*s.AgeDraws:][:s.AgeDraws]
	if s.ratesOnly {
		return newSample(means)
	}
	c := &s.counts[s.countsUsed]
	s.countsUsed++
	c.means, c.fitted = means, false
	return c
}

func (s *Simulator) ofRates(d draws) Distribution {
	if d.perCase == 0 {
		return newSample(d.standardised)
	}
	return scaledCount{s.newMixture(d.standardised, 1/d.perCase), d.perCase}
}
