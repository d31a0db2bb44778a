package result

import (
	"iter"
	"slices"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/internal/series"
)

// AgePrediction is the projection for one age group in one period.
type AgePrediction struct{ Cases, Rate Range }

// ByAge splits a prediction of a method's Projection by AgeGroups. It is nil for one of a backtest.
func (r *Result) ByAge(p Prediction) (byAge []AgePrediction) {
	for _, age := range r.EachAge(p) {
		byAge = append(byAge, age)
	}
	return byAge
}

// EachAge yields the entries of ByAge with their indices.
func (r *Result) EachAge(p Prediction) iter.Seq2[int, AgePrediction] {
	return func(yield func(int, AgePrediction) bool) {
		personYears, ok := r.personYearsOf(&p)
		if !ok {
			return
		}
		for g, cases := range p.ByAge {
			age := AgePrediction{project.Unknown(), r.ageRate(cases, personYears[g])}
			if !r.RatesOnly {
				var spread population.Spread
				spread.Add(p.PopulationError, r.AgeGroups[g], cases.Value)
				age.Cases = project.Widen(cases, spread.Deviation())
			}
			if !yield(g, age) {
				return
			}
		}
	}
}

// RatesByAge is the rates of ByAge, which take much less work than its cases.
func (r *Result) RatesByAge(p Prediction) []Range {
	personYears, ok := r.personYearsOf(&p)
	if !ok {
		return nil
	}
	ageRates := make([]Range, len(p.ByAge))
	for g, cases := range p.ByAge {
		ageRates[g] = r.ageRate(cases, personYears[g])
	}
	return ageRates
}

// personYearsOf is false for a prediction that is not split by age.
func (r *Result) personYearsOf(p *Prediction) ([]float64, bool) {
	at := r.PeriodOf(p.Period.From)
	switch {
	case at < 0 || r.Future[at].Period != p.Period || p.ByAge == nil:
		return nil, false
	case p.PersonYears != nil:
		return p.PersonYears, true
	}
	return r.Future[at].PersonYears, true
}

// ageRate takes an entry of Totals.ByAge.
func (r *Result) ageRate(figures Range, personYears float64) Range {
	if r.RatesOnly {
		return figures
	}
	return project.Scale(figures, rates.CrudePerCase(personYears))
}

// MidAges gives the age at which to draw each of AgeGroups. An open group is taken to be as wide as the one before.
func (r *Result) MidAges() []float64 {
	mids := make([]float64, len(r.AgeGroups))
	width := 5
	for g, group := range r.AgeGroups {
		if !group.Open() {
			width = group.Width()
		}
		mids[g] = float64(group.From) + float64(width)/2
	}
	return mids
}

// SmoothedRates has, for each of Observed, a smooth curve through its rates by
// age. It works from Observed as that stands, and is NaN wherever a rate is.
func (r *Result) SmoothedRates() [][]float64 {
	mids := r.MidAges()
	curves := make([][]float64, len(r.Observed))
	observed, personYears := make([]float64, len(mids)), make([]float64, len(mids))
	for p, o := range r.Observed {
		for g, cell := range o.ByAge {
			observed[g], personYears[g] = cell.Rate.Value, cell.PersonYears
			if r.RatesOnly {
				// As if from a country of twenty million, so that the smoothing is light.
				personYears[g] = 1e6
			}
		}
		curves[p] = rates.Smooth(mids, observed, personYears)
	}
	return curves
}

// CohortRate is the rate of one age group over about five years, and when those people were born.
type CohortRate struct {
	Period series.Period
	// Born is the central year of birth.
	Born int
	Rate float64
}

// CohortRates has, for each of AgeGroups, its rates in order of birth. Years are pooled by fives, back from
// the last and without the excluded ones. It works from Observed as that stands, so a missing rate leaves its pool NaN.
func (r *Result) CohortRates() [][]CohortRate {
	const pooledYears = 5
	var pools [][]Observation
	for _, o := range slices.Backward(r.Observed) {
		switch last := len(pools) - 1; {
		case o.Excluded:
		case last >= 0 && o.Period.From > pools[last][0].Period.To-pooledYears:
			pools[last] = append(pools[last], o)
		default:
			pools = append(pools, []Observation{o})
		}
	}
	byAge := make([][]CohortRate, len(r.AgeGroups))
	for g, age := range r.MidAges() {
		byAge[g] = make([]CohortRate, 0, len(pools))
		for _, pool := range slices.Backward(pools) {
			span := series.Period{From: pool[len(pool)-1].Period.From, To: pool[0].Period.To}
			byAge[g] = append(byAge[g], CohortRate{span, int(span.Mid() - age), r.pooledRate(pool, g)})
		}
	}
	return byAge
}

func (r *Result) pooledRate(pool []Observation, group int) float64 {
	sum, weights := 0.0, 0.0
	for _, o := range pool {
		weight := o.ByAge[group].PersonYears
		if r.RatesOnly {
			weight = float64(o.Period.Years())
		}
		if weight != 0 {
			sum, weights = sum+weight*o.ByAge[group].Rate.Value, weights+weight
		}
	}
	return sum / weights
}
