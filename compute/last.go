package compute

import (
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/describe"
	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
)

// outlineLast finds the last complete period that is not excluded, and its figures in each age group.
func (a *Analysis) outlineLast(r *Result) {
	for i := range r.AskedAges {
		r.AskedAges[i].LastCases, r.AskedAges[i].LastStandardised = series.Missing(), series.Missing()
	}
	sound := describe.Sound(r.Observed)
	if len(sound) == 0 {
		return
	}
	r.Last = sound[len(sound)-1].Period
	if len(r.AskedAges) == 0 {
		return
	}
	cut := a.cutAges()
	last := project.RebandTable(a.observed.Table.Where(r.Last.Contains), cut)
	if !r.RatesOnly {
		last.Cases = series.Grid{a.sum.Divide(last.Periods, cut)}
	}
	for i, asked := range r.AskedAges {
		r.AskedAges[i].LastStandardised = a.standardisedWithin(last, asked.Ages)
		if !r.RatesOnly {
			r.AskedAges[i].LastCases = project.Within(asked.Ages, cut, last.Cases[0]) / float64(r.Last.Years())
		}
	}
}

// standardisedWithin weights the ages of a table of one period as the projection of an age group does.
func (a *Analysis) standardisedWithin(table series.Table, ages series.AgeBand) float64 {
	bands, _ := within(table.Ages, ages, "age_groups", table.AgeRange()) // Prepare has checked the groups
	weights, err := a.history().Standard.For(bands)
	if err != nil {
		return series.Missing()
	}
	weighted := table.Regroup(weights.Bands)
	rate, _ := rates.Moments(weighted.Cases[0], weights.PerCase(weighted.Population[0]))
	return rate
}
