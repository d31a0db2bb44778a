package compute

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// populationErrors has one for each projected period under a scenario, which is zero for the reference.
// It is nil if the population is supplied for all.
func (a *Analysis) populationErrors(s scenario.Applied) []population.Error {
	if a.observed.RatesOnly {
		return nil
	}
	var parts []population.Exposure
	for _, part := range a.sum.Parts {
		cases, _ := forecast.Pool(part.History.Table, result.BaselineYears)
		parts = append(parts, population.Exposure{Country: part.Key.Country, LastKnown: lastKnown(part, s), Cases: floats.Sum(cases)})
	}
	errors := make([]population.Error, len(a.periods))
	for p, period := range a.periods {
		errors[p] = population.ErrorOf(parts, period)
	}
	if errors[len(errors)-1].Years == 0 {
		return nil
	}
	return errors
}

// lastKnown is the last year for which a part's population is supplied at all its ages.
func lastKnown(part *sums.Part, s scenario.Applied) int {
	reach, _ := s.Of(part.Key)
	replacesAll := func(i int) bool {
		return s.Changes[i].PopulationFiles != nil && s.Changes[i].Ages.Contains(part.History.Table.AgeRange())
	}
	if reach.Population.Periods != nil && slices.ContainsFunc(reach.Changes, replacesAll) {
		return reach.Population.Last().To
	}
	return part.Population.Last().To
}

// widening changes nothing for a method that ignores the population.
func (p *projector) widening(run *projection, method Method) project.Widening {
	if methods.Traits(method).ProjectsCounts {
		return project.Widening{}
	}
	return project.Widening{Errors: p.extension, Ages: run.population.Ages, Expected: run.paths.Expected}
}

// allowForExtension widens the limits of every count in a projection. It comes last, as scenarios are corrected by the limits that the paths give.
func (p *projector) allowForExtension(run *projection, method Method) {
	w := p.widening(run, method)
	if w.Errors == nil {
		return
	}
	all := w.AgeAnswers(series.AllAges, run.AllAges())
	run.Answers.Cumulative = all.Cumulative
	for i := range run.Predictions {
		run.Predictions[i].Cases, run.Predictions[i].PopulationError = all.Cases[i], w.Errors[i]
	}
	asked := p.askedAges()
	for i, group := range run.Answers.AgeGroups {
		run.Answers.AgeGroups[i] = w.AgeAnswers(asked[i], group)
	}
	rows := slices.Insert(asked, 0, series.AllAges)
	for n, s := range run.scenarios {
		own := w
		own.Errors = p.populationErrors(p.scenarios[n])
		for i, contrast := range s.Figures.ByAges {
			s.Figures.ByAges[i] = w.Contrast(rows[i], contrast, own)
		}
	}
}

// widenForGoals takes the figures of all ages, and then those of each of goalAges.
func (w *whatIf) widenForGoals(projected []project.AgeAnswers) []project.AgeAnswers {
	widening := w.widening(w.run, w.method)
	for i, ages := range slices.Insert(w.goalAges(), 0, series.AllAges) {
		projected[i] = widening.AgeAnswers(ages, projected[i])
	}
	return projected
}
