// Package summary derives totals, rates and prediction intervals from any method's forecast.
package summary

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/forecast"
	"oncocast/compute/internal/rates"
	"oncocast/internal/series"
)

// draws puts the simulation error of a 95% limit at about 3% of its distance from the centre.
const draws = 2000

// Range is an expected value with prediction limits.
type Range struct{ Value, Lower80, Upper80, Lower95, Upper95 float64 }

// Totals are the figures for all ages in one period.
type Totals struct{ Cases, Crude, Standardised Range }

// Summariser serves the forecasts of one task.
type Summariser struct {
	future    series.Table
	ratesOnly bool
	// band is each age's index among the standard's bands, or -1 if it has no weight.
	band    []int
	perCase series.Grid
	// byBand is scratch space, with a last entry for the ages without weight.
	byBand []float64
	usual  []usual
}

// New prepares for the task's future periods.
func New(task *forecast.Task, weights rates.Weights) *Summariser {
	s := &Summariser{
		future: task.Future, ratesOnly: task.RatesOnly,
		band:   series.BandIndex(task.Future.Ages, weights.Bands),
		byBand: make([]float64, len(weights.Bands)+1),
	}
	for _, personYears := range task.Future.Regroup(weights.Bands).Population {
		s.perCase = append(s.perCase, weights.PerCase(personYears))
	}
	s.usual = s.withoutTrend(task.History)
	return s
}

// Summarise returns the totals for each future period, or the reason that the forecast is absurd.
func (s *Summariser) Summarise(f forecast.Forecast, rng *rand.Rand) ([]Totals, error) {
	totals := make([]Totals, len(s.future.Periods))
	for p, means := range f.Expected {
		if !valid(means) {
			return nil, errors.New("the projection has a count that is negative or not a number")
		}
		totals[p].Cases.Value, totals[p].Standardised.Value, _ = s.moments(p, means)
	}
	cases, standardised, err := s.simulate(f, rng)
	if err != nil {
		return nil, err
	}
	for p := range totals {
		t := &totals[p]
		t.Cases.setLimits(cases[p])
		t.Standardised.setLimits(standardised[p])
		t.Crude = t.Cases.scaled(rates.CrudePerCase(floats.Sum(s.future.Population[p])))
	}
	err = s.checkPlausible(totals)
	for p := 0; s.ratesOnly && p < len(totals); p++ {
		unknown := Range{}.scaled(series.Missing())
		totals[p].Cases, totals[p].Crude = unknown, unknown
	}
	return totals, err
}

func valid(means []float64) bool {
	return !slices.ContainsFunc(means, func(mean float64) bool { return !(mean >= 0) })
}

// moments gives a period's expected total, and the mean and Poisson variance of
// its standardised rate. Where nobody lives there are no cases, whatever the method says.
func (s *Summariser) moments(p int, means []float64) (cases, rate, variance float64) {
	clear(s.byBand)
	unweighted := len(s.byBand) - 1
	for a, mean := range means {
		switch {
		case s.future.Population[p][a] == 0:
		case s.band[a] < 0:
			s.byBand[unweighted] += mean
		default:
			s.byBand[s.band[a]] += mean
		}
	}
	rate, variance = rates.Moments(s.byBand[:unweighted], s.perCase[p])
	return floats.Sum(s.byBand), rate, variance
}

// simulate returns draws of what will be observed, indexed [period][draw].
func (s *Summariser) simulate(f forecast.Forecast, rng *rand.Rand) (cases, standardised series.Grid, err error) {
	periods := len(s.future.Periods)
	cases, standardised = series.NewGrid(periods, draws), series.NewGrid(periods, draws)
	means := series.NewGrid(periods, len(s.future.Ages))
	for d := range draws {
		f.Draw(rng, means)
		for p := range means {
			if !valid(means[p]) {
				return nil, nil, errors.New("the simulation of the intervals gave a count that is negative or not a number")
			}
			cases[p][d], standardised[p][d] = s.observe(p, means[p], rng)
		}
	}
	return cases, standardised, nil
}

// observe adds Poisson noise. A rate that rests on many cases is drawn as one
// scaled Poisson count with the same mean and variance, which saves a draw per age.
func (s *Summariser) observe(p int, means []float64, rng *rand.Rand) (cases, rate float64) {
	const manyCases = 50
	total, mean, variance := s.moments(p, means)
	if s.ratesOnly || math.IsInf(total, 0) || math.IsInf(mean*mean, 0) || math.IsInf(variance, 0) {
		return total, mean
	}
	if effective := mean * mean / variance; effective >= manyCases {
		return poisson(total, rng), poisson(effective, rng) * variance / mean
	}
	for b, expected := range s.byBand {
		count := poisson(expected, rng)
		cases += count
		if b < len(s.perCase[p]) {
			rate += count * s.perCase[p][b]
		}
	}
	return cases, rate
}

func poisson(mean float64, rng *rand.Rand) float64 {
	const noiseIsLost = 1e12
	if mean == 0 || mean > noiseIsLost {
		return mean
	}
	return distuv.Poisson{Lambda: mean, Src: rng}.Rand()
}

// setLimits widens a limit to reach the value, which for a fraction of a case can lie outside both.
func (r *Range) setLimits(sample []float64) {
	const tail80, tail95 = draws / 10, draws / 40
	// Each selection leaves the smaller values before it, so later ones search less.
	r.Lower80 = min(r.Value, selectRank(sample, tail80-1))
	r.Lower95 = min(r.Value, selectRank(sample[:tail80], tail95-1))
	r.Upper80 = max(r.Value, selectRank(sample[tail80:], draws-2*tail80))
	r.Upper95 = max(r.Value, selectRank(sample[draws-tail80:], tail80-tail95))
}

func (r Range) scaled(factor float64) Range {
	return Range{r.Value * factor, r.Lower80 * factor, r.Upper80 * factor, r.Lower95 * factor, r.Upper95 * factor}
}
