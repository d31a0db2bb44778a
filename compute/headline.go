package compute

import (
	"math"
	"slices"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/stages/fit"
	"oncocast/internal/note"
)

// addProjections takes the methods in the order in which they would lead, so that the first to succeed answers the questions.
func (a *Analysis) addProjections(r *Result, models []fit.Model, library *fit.Library) {
	future, _ := a.sum.Whole.Future(a.periods)
	p := a.newProjector(fit.Latest, future, library)
	defer p.release()
	for _, i := range a.headlineOrder() {
		method := a.settings.Methods[i]
		run := p.project(method, func() fit.Model { return models[i] }, r.Headline < 0)
		if run.Status == OK {
			notePopulation(r, run)
			run.Borrowed = run.paths.Borrowed
		}
		r.Methods[i].Projection = run.Fit
		switch {
		case r.Headline >= 0:
		case run.Status == OK:
			r.Headline, r.Sum = i, p.parts(r, method, run)
			r.Scenarios, r.Needs = run.scenarios, run.needs
		case r.PassedOver < 0:
			r.PassedOver = i
		}
	}
}

// notePopulation records where a projection departs from r.Future: in its population, or in holding counts that a part has observed.
func notePopulation(r *Result, run projection) {
	for p, personYears := range run.population.Regroup(r.AgeGroups).Population {
		same := slices.EqualFunc(personYears, r.Future[p].PersonYears, func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*b })
		if !same && !r.RatesOnly {
			run.Predictions[p].PersonYears = personYears
		}
	}
	for p, least := range run.paths.LeastObserved {
		if !math.IsInf(least, 1) {
			r.Future[p].PartlyObserved, r.Future[p].LeastObserved = true, least
		}
	}
}

// parts gives the headline method's figures for the parts of a sum, in the lead year.
func (p *projector) parts(r *Result, method Method, run projection) Sum {
	if !p.sum.IsSum() || r.RatesOnly {
		return Sum{}
	}
	sum := Sum{Count: len(p.sum.Parts), AddsUp: methods.Traits(method).AddsUp && run.obstacle.IsZero(), Obstacle: run.obstacle, Mismatch: run.paths.Mismatch}
	byPart := run.paths.ByPart
	if !methods.Traits(method).AddsUp {
		added, err := p.sum.Project(p.request(method, p.periods), p.future.Ages)
		if err != nil {
			sum.Obstacle = note.Reason(err)
		}
		byPart = added.ByPart
	}
	if !sum.Obstacle.IsZero() {
		sum.Cases = math.NaN()
		return sum
	}
	lead := r.PeriodOf(r.LeadYear())
	for i, part := range p.sum.Parts {
		cases := byPart[i][lead] / float64(p.periods[lead].Years())
		sum.Parts, sum.Cases = append(sum.Parts, PartCases{Key: part.Key, Cases: cases}), sum.Cases+cases
	}
	return sum
}
