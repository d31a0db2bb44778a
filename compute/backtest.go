package compute

import (
	"cmp"
	"slices"

	"golang.org/x/sync/errgroup"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/result"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func (a *Analysis) backtestHorizon() int {
	return cmp.Or(a.settings.BacktestHorizon, a.settings.Horizon)
}

func (a *Analysis) backtestOrigins() []int {
	if a.settings.Origins == nil {
		return score.DefaultOrigins(a.observed.Table.Periods, a.backtestHorizon())
	}
	return slices.Compact(slices.Sorted(slices.Values(a.settings.Origins)))
}

// heldOut gives the periods that a backtest is scored on. Its error is a forecast.Skip.
func (a *Analysis) heldOut(origin int) (series.Table, error) {
	years := a.observed.Table.YearRange()
	later := a.history().Table.Where(func(p series.Period) bool { return p.From > origin && p.From <= origin+a.backtestHorizon() })
	switch {
	case origin < years.From || origin >= years.To:
		return later, forecast.Skipped("origin_outside", note.Text("years", years))
	case !slices.ContainsFunc(a.observed.Table.Periods, func(p series.Period) bool { return p.To == origin }):
		return later, forecast.Skipped("origin_within_period")
	case len(later.Periods) == 0:
		return later, forecast.Skipped("origin_unscored")
	}
	return later, nil
}

// tested lists the years that are held out after each usable origin.
func (a *Analysis) tested() (spans []series.Period) {
	for _, origin := range a.backtestOrigins() {
		if _, err := a.heldOut(origin); err == nil {
			spans = append(spans, series.Period{From: origin + 1, To: min(origin+a.backtestHorizon(), a.history().End)})
		}
	}
	return spans
}

// backtests has a fit for each of the methods and origins, in that order.
func (a *Analysis) backtests(methods []Method, library *fit.Library) [][]Fit {
	// Origins share nothing, so even a report of one series can use several cores. A few at a time bound the memory.
	const originsAtOnce = 4
	origins, byMethod := a.backtestOrigins(), make([][]Fit, len(methods))
	for i := range byMethod {
		byMethod[i] = append([]Fit(nil), make([]Fit, len(origins))...)
	}
	var group errgroup.Group
	group.SetLimit(originsAtOnce)
	for o, origin := range origins {
		group.Go(func() error {
			for i, fit := range a.backtest(methods, origin, library) {
				byMethod[i][o] = fit
			}
			return nil
		})
	}
	_ = group.Wait() // none fails
	return byMethod
}

// backtest projects from a past origin with the population that was then observed, and scores the forecasts.
func (a *Analysis) backtest(methods []Method, origin int, library *fit.Library) []Fit {
	later, err := a.heldOut(origin)
	if err != nil {
		return slices.Repeat([]Fit{result.Stopped(origin, err)}, len(methods))
	}
	p := a.newProjector(origin, later.PopulationOnly(), library)
	defer p.release()
	fits := make([]Fit, len(methods))
	for i, method := range methods {
		run := p.project(method, func() fit.Model { return fit.Method(method, p.task) }, false)
		for period, outlook := range run.outlooks {
			run.Predictions[period].Marks = score.Against(outlook, run.simulator.Outcome(period, later.Cases[period]))
		}
		fits[i] = run.Fit
	}
	return fits
}
