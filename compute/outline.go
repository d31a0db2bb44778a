package compute

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/stages/describe"
	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
)

// Outline is the part of the result that needs no fitting: what was observed, the
// periods that will be projected, and the methods without their fits.
func (a *Analysis) Outline() *Result {
	history, table := a.history(), a.observed.Table
	r := &Result{
		Key: a.sum.Whole.Key, Measure: history.Measure, RatesOnly: history.RatesOnly, OnlySex: a.onlySex, Ages: table.AgeRange(), Seed: history.Seed,
		Standard: history.Standard.Name, StandardAges: a.observed.Weights.AgeRange(), TargetYears: a.settings.TargetYears,
		Interventions: history.Interventions, Revisions: a.revisions, PopulationSteps: a.steps, Headline: -1, PassedOver: -1,
	}
	r.AgeGroups, r.Observed = a.observed.Observations()
	future, origins := a.future()
	for p, personYears := range future.Regroup(r.AgeGroups).Population {
		if r.RatesOnly {
			floats.Scale(series.Missing(), personYears)
		}
		r.Future = append(r.Future, FuturePeriod{Period: a.periods[p], Population: origins[p], PersonYears: personYears})
	}
	lead, baseline := r.PeriodOf(r.LeadYear()), a.observed.BaselinePeriods(a.settings.Baseline)
	yearly := floats.ScaleTo(make([]float64, len(table.Ages)), 1/float64(a.periods[lead].Years()), future.Population[lead])
	r.Baseline = a.observed.Baseline(baseline, yearly)
	a.outlineAges(r, baseline)
	r.Scenarios, r.Needs = a.outlineScenarios(), a.outlineGoals()
	a.outlineLast(r)
	if r.Measure == series.Mortality && !r.RatesOnly {
		r.Peak = describe.Peak(r.Observed, r.Future)
	}
	for _, method := range a.settings.Methods {
		r.Methods = append(r.Methods, MethodResult{Method: method})
	}
	r.Rescore()
	return r
}

// future is the population of the parts if the report is to lead with their sum.
func (a *Analysis) future() (series.Table, []PopulationOrigin) {
	if methods.Traits(a.settings.Methods[a.headlineOrder()[0]]).AddsUp {
		return a.sum.Future(a.periods, a.observed.Table.Ages)
	}
	return a.sum.Whole.Future(a.periods)
}

func (a *Analysis) outlineAges(r *Result, baseline []series.Period) {
	cut := a.cutAges()
	r.DividedAges = slices.DeleteFunc(slices.Clone(a.observed.Table.Ages), func(band series.AgeBand) bool { return slices.Contains(cut, band) })
	yearly := slices.Repeat([]float64{series.Missing()}, len(cut))
	if len(a.settings.AgeGroups) > 0 && !series.IsMissing(r.Baseline.Cases) {
		floats.ScaleTo(yearly, 1/float64(series.Table{Periods: baseline}.Years()), a.sum.Divide(baseline, cut))
	}
	for _, group := range a.askedAges() {
		covered := series.AgeBand{From: max(group.From, r.Ages.From), To: min(group.To, r.Ages.To)}
		r.AskedAges = append(r.AskedAges, AskedAges{Ages: group, Covered: covered, BaselineCases: project.Within(group, cut, yearly)})
	}
}

// headlineOrder lists the methods, by index, in the order in which they would lead.
func (a *Analysis) headlineOrder() []int {
	preferred := slices.Concat([]string{a.settings.Headline}, methods.HeadlinePreference)
	rank := func(i int) uint { return uint(slices.Index(preferred, a.settings.Methods[i].ID)) } // those that are absent come last
	order := make([]int, len(a.settings.Methods))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(rank(i), rank(j)) })
	return order
}
