package compute

import (
	"slices"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/project/scenario"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// projector projects from one origin, one method at a time.
type projector struct {
	*Analysis
	// origin is a year, or fit.Latest.
	origin    int
	library   *fit.Library
	task      *forecast.Task
	future    *forecast.Future
	simulator *project.Simulator
	// simulators are that one, and any for the population of a sum's parts.
	simulators []*project.Simulator
	// extension is nil in a backtest, which has the population that was observed.
	extension []population.Error
	// err is the reason, if any, that no method can project.
	err error
}

func (a *Analysis) newProjector(origin int, future series.Table, library *fit.Library) *projector {
	p := &projector{Analysis: a, origin: origin, library: library}
	p.task, p.err = a.history().Task(origin)
	if p.err != nil {
		return p
	}
	p.task.Origins = &library.Origins
	p.future = &forecast.Future{Table: future, Seed: p.task.Seed}
	p.simulator = p.newSimulator(future)
	if origin == fit.Latest {
		p.extension = a.populationErrors(scenario.Applied{})
	}
	return p
}

func (p *projector) newSimulator(future series.Table) *project.Simulator {
	simulator := project.NewSimulator(p.task.History, future, p.observed.Weights, p.task.RatesOnly)
	p.simulators = append(p.simulators, simulator)
	return simulator
}

// release ends the use of the projector and of its projections' distributions.
func (p *projector) release() {
	for _, simulator := range p.simulators {
		simulator.Release()
	}
}

// projection is one method's figures, with the distributions behind them. Those last until the next is made.
type projection struct {
	Fit
	outlooks  []project.Outlook
	simulator *project.Simulator
	// paths are by the ages of population.
	paths      sums.Projection
	population series.Table
	// obstacle is the reason, if any, that the parts could not be added up.
	obstacle note.Note
	// scenarios and needs are for the headline alone.
	scenarios []ScenarioResult
	needs     []Need
}

// project calls model only for a method that does not add up. With ask, it answers the questions of the settings too.
func (p *projector) project(method Method, model func() fit.Model, ask bool) projection {
	run, err := forecast.Guarded(func() (projection, error) {
		if p.err != nil {
			return projection{}, p.err
		}
		ages := p.future.Ages
		if ask {
			ages = p.cutAges()
		}
		paths := func() (projection, error) { return p.direct(model(), ages) }
		if methods.Traits(method).AddsUp {
			paths = func() (projection, error) { return p.added(method, ages) }
		}
		run, err := paths()
		if err != nil {
			return run, err
		}
		return run, p.simulate(&run, method, ask)
	})
	origin := min(p.origin, p.history().End)
	if err != nil {
		return projection{Fit: result.Stopped(origin, err)}
	}
	run.Origin = origin
	return run
}

func (p *projector) direct(model fit.Model, ages []series.AgeBand) (projection, error) {
	if err := project.CheckKnown(p.task.History, p.future.Table); err != nil {
		return projection{}, err
	}
	f, err := model.Project(p.future)
	if err != nil {
		return projection{}, err
	}
	f = project.Reband(f, p.future.Table, ages)
	return projection{paths: sums.Projection{Forecast: f}, population: project.RebandTable(p.future.Table, ages), simulator: p.simulator}, nil
}

// added projects the parts and adds them up. Failing that, it projects the whole as its own only part, and says so.
func (p *projector) added(method Method, ages []series.AgeBand) (run projection, err error) {
	sum := p.sum
	run.paths, err = sum.Project(p.request(method, p.future.Periods), ages)
	if err != nil && sum.IsSum() {
		sum, run.obstacle = sums.New(sum.Whole), note.Reason(err)
		run.paths, err = sum.Project(p.request(method, p.future.Periods), ages)
		run.paths.Detail = note.Clauses(note.New("not_summed", note.Nested("reason", run.obstacle)), run.paths.Detail)
	}
	run.population, run.simulator = project.RebandTable(p.future.Table, ages), p.simulator
	if sum.IsSum() && p.origin == fit.Latest {
		run.population, _ = sum.Future(p.future.Periods, ages)
		run.simulator = p.newSimulator(run.population.Regroup(p.future.Ages))
	}
	return run, err
}

func (p *projector) request(method Method, periods []series.Period) *sums.Request {
	return &sums.Request{Method: method, Origin: p.origin, Periods: periods, Models: p.library}
}

func (p *projector) simulate(run *projection, method Method, ask bool) (err error) {
	f := run.paths.Forecast
	var asker *project.Asker
	if ask {
		asker = project.NewAsker(project.Questions{AgeGroups: p.askedAges(), Standard: p.task.Standard, RatesOnly: p.task.RatesOnly}, run.population)
		f = asker.Watch(f)
	}
	var whatIf *whatIf
	if ask && p.asksWhatIf() {
		whatIf, f = p.watchWhatIf(run, method, asker, f)
	}
	run.simulator.Draws, run.simulator.AgeDraws = p.draws(method)
	run.outlooks, err = run.simulator.Outlooks(project.Reband(f, run.population, p.future.Ages), p.task.Seed.Random(method.ID))
	if err != nil {
		return err
	}
	run.Fit = result.Noted(Fit{Status: OK}, f.Detail, f.Caution)
	for i, o := range run.outlooks {
		totals := Totals{Cases: o.CasesRange, Crude: project.Scale(o.CasesRange, o.CrudePerCase), Standardised: o.StandardisedRange}
		if p.origin == fit.Latest {
			totals.ByAge = o.RangesByAge()
		}
		run.Predictions = append(run.Predictions, Prediction{Period: p.future.Periods[i], Totals: totals})
	}
	if ask {
		run.Answers = asker.Answers()
	}
	if whatIf != nil {
		whatIf.finish()
	}
	p.allowForExtension(run, method)
	if p.origin == fit.Latest && f.Diagnostics != nil {
		run.Diagnostics = forecast.Titled(f.Diagnostics())
	}
	return nil
}

// draws are more for the limits that a report leads with. A backtest needs the fewest by age, as it reports only their average.
func (p *projector) draws(method Method) (all, byAge int) {
	all = project.UsualDraws
	if slices.Contains([]string{p.settings.Headline, methods.HeadlinePreference[0]}, method.ID) {
		all = project.HeadlineDraws
	}
	if p.origin == fit.Latest {
		return all, all / 2
	}
	// Fewer will do here: each path of a sum costs a path of every part, and a backtest's limits are scored but not published.
	if methods.Traits(method).AddsUp {
		all /= 2
	}
	return all, all / 4
}
