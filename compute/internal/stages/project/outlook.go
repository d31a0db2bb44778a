// Package project is the stage that turns any method's paths into distributions, figures and answers.
// It does not know which method made the paths, nor what was later observed.
package project

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// The numbers of draws. Poisson noise is added by formula, so only the means carry simulation error.
// Where they alone matter, that of a 95% limit is about 7% and 3% of its distance from the centre.
const (
	UsualDraws    = 400
	HeadlineDraws = 2000
)

// Range is an expected value with prediction limits.
type Range struct{ Value, Lower80, Upper80, Lower95, Upper95 float64 }

// Map applies a rising function to the value and its limits.
func Map(r Range, f func(float64) float64) Range {
	return Range{f(r.Value), f(r.Lower80), f(r.Upper80), f(r.Lower95), f(r.Upper95)}
}

// Scale multiplies the value and its limits.
func Scale(r Range, factor float64) Range {
	return Map(r, func(value float64) float64 { return value * factor })
}

// Unknown has no value and no limits.
func Unknown() Range { return Scale(Range{}, series.Missing()) }

// Predictive is an expected value with the distribution of what will be observed. That is nil if the value is not known.
type Predictive struct {
	Value float64
	Distribution
}

// Range gives the limits.
func (p Predictive) Range() Range {
	if p.Distribution == nil {
		return Unknown()
	}
	return limits(p.Distribution, p.Value)
}

// Outlook is the forecast for one period.
type Outlook struct {
	Cases, Standardised Predictive
	// CasesRange and StandardisedRange are their limits.
	CasesRange, StandardisedRange Range
	// CrudePerCase is what one case adds to the crude rate.
	CrudePerCase float64
	// ByAge has the cases in each of Groups. Times AgeUnit, they are the rates of data that have rates alone.
	ByAge   []Predictive
	AgeUnit float64
}

// RangesByAge gives the limits of ByAge, in its unit.
func (o Outlook) RangesByAge() []Range {
	ranges := make([]Range, len(o.ByAge))
	for g, cases := range o.ByAge {
		ranges[g] = Scale(cases.Range(), o.AgeUnit)
	}
	return ranges
}

// Outcome is a period's counts, added up as an Outlook's are.
type Outcome struct {
	Cases, Standardised float64
	ByAge               []float64
}

// Groups are the ages for which figures are given: five-year groups, unless there are no counts to add up.
func Groups(ages []series.AgeBand, ratesOnly bool) []series.AgeBand {
	if ratesOnly {
		return ages
	}
	return series.FiveYearBands(ages)
}

// Simulator serves the forecasts of one future, one at a time.
type Simulator struct {
	// Draws may be changed between forecasts. The first AgeDraws of them serve for
	// the age groups, which need fewer, as noise counts for more there.
	Draws, AgeDraws int

	future    series.Table
	ratesOnly bool
	// group is each age's index among the groups.
	group  []int
	groups int
	// perCase is what one case adds to the standardised rate, by period and age.
	perCase series.Grid
	noTrend []noTrendLevel
	*workspace
}

// NewSimulator takes the history only to tell what is absurd.
func NewSimulator(history, future series.Table, weights rates.Weights, ratesOnly bool) *Simulator {
	groups := Groups(future.Ages, ratesOnly)
	s := &Simulator{
		Draws: UsualDraws, AgeDraws: UsualDraws / 2, future: future, ratesOnly: ratesOnly,
		group: series.BandIndex(future.Ages, groups), groups: len(groups), perCase: perCaseOf(future, weights),
		workspace: takeWorkspace(len(future.Periods), len(groups)),
	}
	s.noTrend = s.withoutTrend(history)
	return s
}

// Release ends the use of the simulator and of its outlooks.
func (s *Simulator) Release() {
	workspaces.Put(s.workspace)
	s.workspace = nil
}

// perCaseOf is what one case adds to a standardised rate, by period and age.
func perCaseOf(future series.Table, weights rates.Weights) series.Grid {
	grid := series.NewGrid(len(future.Periods), len(future.Ages))
	band := series.BandIndex(future.Ages, weights.Bands)
	for p, personYears := range future.Regroup(weights.Bands).Population {
		perCase := weights.PerCase(personYears)
		for a, b := range band {
			if b >= 0 {
				grid[p][a] = perCase[b]
			}
		}
	}
	return grid
}

// Outlooks has one for each future period, or the reason that the forecast is absurd. They last until the next call.
func (s *Simulator) Outlooks(f forecast.Forecast, rng *rand.Rand) ([]Outlook, error) {
	if slices.ContainsFunc(f.Expected, func(means []float64) bool { return !valid(means) }) {
		return nil, note.New("invalid_projection")
	}
	drawn, err := s.simulate(f, rng)
	if err != nil {
		return nil, err
	}
	s.mixturesUsed, s.countsUsed = 0, 0
	outlooks := make([]Outlook, len(s.future.Periods))
	for p := range outlooks {
		outlooks[p] = s.outlook(p, f.Expected[p], drawn[p])
	}
	return outlooks, s.checkPlausible(outlooks)
}

func valid(means []float64) bool {
	return !slices.ContainsFunc(means, func(mean float64) bool { return !(mean >= 0) })
}

// moments gives a period's expected total, and the mean and Poisson variance of
// its standardised rate. Where nobody lives there are no cases, whatever the method says.
func (s *Simulator) moments(p int, means []float64) (cases, rate, variance float64) {
	for a, mean := range means {
		if s.future.Population[p][a] == 0 {
			mean = 0
		}
		perCase := s.perCase[p][a]
		cases, rate, variance = cases+mean, rate+perCase*mean, variance+perCase*perCase*mean
	}
	return cases, rate, variance
}

func (s *Simulator) outlook(p int, expected []float64, drawn draws) Outlook {
	cases, rate, _ := s.moments(p, expected)
	o := Outlook{
		Cases: Predictive{cases, s.ofCounts(drawn.cases)}, Standardised: Predictive{Value: rate},
		CrudePerCase: rates.CrudePerCase(floats.Sum(s.future.Population[p])), ByAge: make([]Predictive, s.groups), AgeUnit: 1,
	}
	if !series.IsMissing(rate) {
		o.Standardised.Distribution = s.ofRates(drawn)
	}
	o.CasesRange, o.StandardisedRange = o.Cases.Range(), o.Standardised.Range()
	if s.ratesOnly {
		// The stand-in count of a longer period is its rate times its length.
		o.CasesRange, o.AgeUnit = Unknown(), 1/float64(s.future.Periods[p].Years())
	}
	for a, mean := range expected {
		if s.future.Population[p][a] > 0 {
			o.ByAge[s.group[a]].Value += mean
		}
	}
	for g := range o.ByAge {
		o.ByAge[g].Distribution = s.ofGroup(drawn, g)
	}
	return o
}

// Outcome adds up counts by age for the period of index p.
func (s *Simulator) Outcome(p int, cases []float64) Outcome {
	o := Outcome{Cases: floats.Sum(cases), ByAge: make([]float64, s.groups)}
	for a, count := range cases {
		o.ByAge[s.group[a]] += count
		if s.perCase[p][a] != 0 {
			o.Standardised += count * s.perCase[p][a]
		}
	}
	return o
}
