// Package result is the value that the stages fill in for one series, and that a report is drawn from.
package result

import (
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/internal/series"
)

// Result is everything computed for one series. A figure that is not known is NaN.
type Result struct {
	series.Key
	Measure series.Measure
	Ages    series.AgeBand
	// RatesOnly says that the data had no counts, so that only standardised and age-specific rates are known.
	RatesOnly bool
	// OnlySex is set where a series for both sexes has the cases and population of one.
	OnlySex string
	// Standard names the standard population, and StandardAges the ages that have weight in it.
	Standard     string
	StandardAges series.AgeBand
	// AgeGroups are those of Observation.ByAge.
	AgeGroups []series.AgeBand
	Observed  []Observation
	Trends    []Trend
	Joinpoint JoinpointTrend
	Future    []FuturePeriod
	Methods   []MethodResult
	// PopulationSteps are the breaks in the population of Future, or before it.
	PopulationSteps []series.PopulationStep
	// Headline is the index in Methods of the one to lead with, or -1 if none gave a projection.
	Headline int
	// PassedOver is the index of the method that would have led had it given a projection, or -1.
	PassedOver int
	// Reliability grades the headline's projection for the lead year.
	Reliability Reliability
	Baseline    Baseline
	// Last is the latest period that was observed in full and is not excluded. It is zero if there is none.
	Last series.Period
	Peak Peak
	// TargetYears are those of the settings.
	TargetYears []int
	AskedAges   []AskedAges
	// DividedAges are the bands of the data that were split smoothly, for an age group or the risk to age 74.
	DividedAges []series.AgeBand
	Sum         Sum
	// Scenarios and Needs are taken from the headline, and are in the order in which they were added.
	Scenarios []Scenario
	Needs     []scenario.Need
	// Interventions are those of the settings, and Revisions the changes of classification within Observed.
	Interventions []int
	Revisions     []series.Revision
	// Tested has, for each backtest origin that the series could serve, the years after it that were held out.
	Tested []series.Period
	// Effects describe the history by age, period and cohort. There are none for a short or sparse one.
	Effects []forecast.Diagnostic
	Seed    uint64
	// WithheldBelow is set in a copy from which smaller observed counts have been blanked.
	WithheldBelow int
}

type (
	// Estimate is an observed figure with its 95% confidence limits.
	Estimate = rates.Estimate
	// Range is an expected value with its 80% and 95% prediction limits.
	Range = project.Range
)

// Cell is a count, its person-years, and their rate per 100,000.
type Cell struct {
	Cases, PersonYears float64
	Rate               Estimate
	// CaseWeight is the most that one more case in an age group would add to the standardised rate.
	CaseWeight float64
	// Withheld is set in a copy from which the count has been blanked.
	Withheld bool
}

// Observation is one period of the history. Its Cell covers all ages, so that rate is the crude one.
type Observation struct {
	Period   series.Period
	Excluded bool
	// Filled says that a member of the sum lacks the period, and its nearest year stands in.
	Filled bool
	Cell
	Standardised Estimate
	// RateStep is the step to which Standardised was rounded, and RateWithheld says that it was blanked, in a copy without small counts.
	RateStep     float64
	RateWithheld bool
	ByAge        []Cell
}

// Value returns the observed figure for a quantity.
func (o Observation) Value(q Quantity) float64 {
	switch q {
	case Cases:
		return o.Cases
	case Crude:
		return o.Rate.Value
	default:
		return o.Standardised.Value
	}
}

// FuturePeriod is a period that is projected.
type FuturePeriod struct {
	Period     series.Period
	Population population.Origin
	// PersonYears has an entry for each of Result.AgeGroups.
	PersonYears []float64
	// PartlyObserved says that a part of the sum has data for the period, and gives its counts in place of a projection.
	PartlyObserved bool
	// LeastObserved is the least of those counts, for the rule on small ones.
	LeastObserved float64
}

// Quantity is a kind of figure.
type Quantity string

// The quantities. Cases are the total for a period, and rates are per 100,000.
const (
	Cases        Quantity = "cases"
	Crude        Quantity = "crude"
	Standardised Quantity = "asr"
)

// Quantities lists those of every prediction, in the order of the output tables.
func Quantities() []Quantity { return []Quantity{Cases, Crude, Standardised} }

// Observation finds the record of an observed period.
func (r *Result) Observation(period series.Period) (Observation, bool) {
	for p := range r.Observed {
		if r.Observed[p].Period == period {
			return r.Observed[p], true
		}
	}
	return Observation{}, false
}
