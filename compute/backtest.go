package compute

import (
	"fmt"
	"slices"

	"oncocast/compute/internal/backtest"
	"oncocast/internal/series"
)

// backtest projects from a past origin with the population that was then observed.
func (a *Analysis) backtest(origin, horizon int) []Fit {
	years := a.observed.YearRange()
	if origin < years.From || origin >= years.To {
		return a.skipAll(origin, fmt.Sprintf("not usable as a backtest origin: the data cover %v", years))
	}
	if !slices.ContainsFunc(a.observed.Periods, func(p series.Period) bool { return p.To == origin }) {
		return a.skipAll(origin, "not usable as a backtest origin: no period of the data ends in this year")
	}
	future := a.usable(a.observed).Where(func(p series.Period) bool { return p.From > origin && p.From <= origin+horizon })
	if len(future.Periods) == 0 {
		return a.skipAll(origin, "not usable as a backtest origin: no year within the horizon can be scored")
	}
	return a.fitAll(origin, future)
}

func accuracy(r *Result, fits []Fit, step int) []Accuracy {
	var all []Accuracy
	for _, quantity := range Quantities() {
		var trials []backtest.Trial
		for _, fit := range fits {
			for _, p := range fit.Predictions {
				observation, _ := r.Observation(p.Period)
				if observed := observation.Value(quantity); !series.IsMissing(observed) {
					trials = append(trials, backtest.Trial{Range: p.Of(quantity), Observed: observed, Lead: p.Period.To - fit.Origin})
				}
			}
		}
		for _, score := range backtest.Scores(trials, step) {
			all = append(all, Accuracy{quantity, score})
		}
	}
	return all
}
