package compute

import (
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/note"
)

// whatIf takes the scenarios and goals of an analysis from the headline's paths.
type whatIf struct {
	*projector
	run     *projection
	method  Method
	results []ScenarioResult
	// variants has nil for a scenario that changes nothing here, or that cannot be worked out.
	variants []*project.Variant
	// ofGoals is nil if the goals are all for all ages.
	ofGoals *project.Asker
	// parts and partsErr are the projection of the parts by a method that does not add them up, once it is needed.
	parts    []*sums.Term
	partsErr error
}

// watchWhatIf returns a forecast with the same paths as one that the asker watches.
func (p *projector) watchWhatIf(run *projection, method Method, asker *project.Asker, f forecast.Forecast) (*whatIf, forecast.Forecast) {
	w := &whatIf{projector: p, run: run, method: method, results: p.outlineScenarios(), variants: make([]*project.Variant, len(p.scenarios))}
	paths, _ := p.draws(method)
	pass := scenario.NewPass(scenario.Reference{
		Asker: asker, Paths: paths, Expected: f.Expected, Future: run.population, Weights: p.observed.Weights, Seed: forecast.Seed(p.settings.Seed),
	})
	for i, s := range p.scenarios {
		if len(s.Reaches) == 0 {
			continue
		}
		terms, summed, err := w.termsFor(s)
		if err != nil {
			w.results[i].Obstacle = note.Reason(err)
			continue
		}
		w.variants[i] = pass.Add(s, terms, summed)
		w.results[i].Shared, w.results[i].NoRates = !summed, w.variants[i].NoRates
	}
	if ages := p.goalAges(); ages != nil {
		w.ofGoals = project.NewAsker(project.Questions{AgeGroups: ages, Standard: p.task.Standard}, run.population)
		f = w.ofGoals.Watch(f)
	}
	return w, pass.Watch(f)
}

// termsFor gives the parts to which a scenario is applied, and says whether the headline's paths are the sums of theirs.
func (w *whatIf) termsFor(s scenario.Applied) (terms []*sums.Term, summed bool, err error) {
	paths, whole := w.run.paths, w.sum.Whole
	_, alike := s.Of(whole.Key)
	switch {
	case len(paths.Terms) > 0 && (alike || paths.Terms[0].Part != whole):
		return paths.Terms, true, nil
	case alike:
		own := project.Divider(paths.Expected, w.run.population, w.future.Ages)(paths.Expected)
		return []*sums.Term{{Part: whole, Future: w.future.Table, Own: own, Cases: paths.Expected}}, true, nil
	case !w.sum.IsSum():
		return nil, false, note.New("scenario_without_parts")
	}
	if w.parts == nil && w.partsErr == nil {
		var parts sums.Projection
		parts, w.partsErr = w.sum.Project(w.request(w.method, w.future.Periods), w.run.population.Ages)
		w.parts = parts.Terms
	}
	return w.parts, false, w.partsErr
}

// finish is for when the run has its own figures.
func (w *whatIf) finish() {
	fit := w.run.Fit
	allAges := fit.AllAges()
	for i, variant := range w.variants {
		if variant != nil {
			w.results[i].Figures = variant.Contrasts(allAges, fit.Answers)
		}
	}
	projected := []project.AgeAnswers{allAges}
	if w.ofGoals != nil {
		projected = append(projected, w.ofGoals.Answers().AgeGroups...)
	}
	w.run.scenarios, w.run.needs = w.results, w.needs(w.widenForGoals(projected), w.run.population)
}

func (a *Analysis) asksWhatIf() bool { return len(a.scenarios)+len(a.goals) > 0 }

// hashWhatIf adds nothing for an analysis without scenarios or goals.
func (a *Analysis) hashWhatIf(hasher store.Hasher) store.Hasher {
	for _, s := range a.scenarios {
		s.HashInto(hasher)
	}
	for _, g := range a.goals {
		hasher.Values(g)
	}
	return hasher
}
