package kernel

import (
	"math"
	"slices"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// strategy is how a forecast reaches beyond one step.
type strategy string

const (
	// direct has a regression for each number of steps.
	direct strategy = "direct"
	// sliding adds each forecast to the curves, drops the oldest, and refits.
	sliding strategy = "sliding"
	// feedback puts each forecast into the same regression.
	feedback strategy = "feedback"
)

// fewestPairs leave a choice of neighbours when one is left out.
const fewestPairs = 3

// autoregression is a model fitted to the curves from step first on.
type autoregression struct {
	*model
	c     *curves.Curves
	space space
	first int
	// logRates and shapes have a row for each step, and between the distances from each to those before.
	logRates, shapes, between series.Grid
	// lags has the regression for one step and, under direct, those for more.
	lags []*regression
}

// autoregression measures the distances between the curves, and has no regression yet.
func (m *model) autoregression(c *curves.Curves) *autoregression {
	a := &autoregression{model: m, c: c, space: newSpace(m.semimetric, c.Ages)}
	for _, curve := range c.LogRates {
		a.add(curve)
	}
	for m.baseYears > 0 && c.Years[a.last()]-c.Years[a.first] >= float64(m.baseYears) {
		a.first++
	}
	return a
}

// reach adds the regressions that a forecast of so many steps needs.
func (a *autoregression) reach(steps int) error {
	if a.strategy != direct {
		steps = 1
	}
	for len(a.lags) < steps {
		r, err := a.regress(len(a.lags) + 1)
		if err != nil {
			return err
		}
		a.lags = append(a.lags, r)
	}
	return nil
}

func (a *autoregression) last() int { return len(a.logRates) - 1 }

func (a *autoregression) add(curve []float64) {
	shape := a.space.shape(curve)
	distances := make([]float64, len(a.shapes)+1)
	for t, other := range a.shapes {
		distances[t] = a.space.distance(shape, other)
	}
	a.logRates, a.shapes, a.between = append(a.logRates, curve), append(a.shapes, shape), append(a.between, distances)
}

func (a *autoregression) distancesTo(step int, others []int) []float64 {
	return a.fillDistancesTo(make([]float64, len(others)), step, others)
}

func (a *autoregression) fillDistancesTo(distances []float64, step int, others []int) []float64 {
	for i, t := range others {
		distances[i] = a.between[max(t, step)][min(t, step)]
	}
	return distances
}

func (a *autoregression) fillDistancesFrom(distances, shape []float64, others []int) {
	for i, t := range others {
		distances[i] = a.space.distance(shape, a.shapes[t])
	}
}

// known is true of a step with data, and of one that has been forecast.
func (a *autoregression) known(step int) bool { return step >= len(a.c.Years) || a.c.Known(step) }

// regress chooses the bandwidths for the pairs.
func (a *autoregression) regress(lag int) (*regression, error) {
	r, err := a.pairs(lag)
	if err != nil {
		return nil, err
	}
	r.chosen = r.choose(r.candidates())
	return r, nil
}

// pairs are of curves that are lag steps apart. No pair is closed up across an excluded year.
func (a *autoregression) pairs(lag int) (*regression, error) {
	from, later := make([]int, 0, len(a.logRates)), make(series.Grid, 0, len(a.logRates))
	for t := a.first; t+lag <= a.last(); t++ {
		if a.known(t) && a.known(t+lag) {
			from, later = append(from, t), append(later, a.logRates[t+lag])
		}
	}
	if len(from) < fewestPairs {
		return nil, forecast.Skipped("needs_pairs", note.Whole("needed", fewestPairs), note.Whole("lag", lag), note.Whole("has", len(from)))
	}
	for x, band := range a.c.Bands {
		if !slices.ContainsFunc(later, func(curve []float64) bool { return !math.IsNaN(curve[x]) }) {
			return nil, forecast.Skipped("no_rate_after_lag", note.Text("ages", band), note.Whole("lag", lag))
		}
	}
	distances := series.NewGrid(len(from), len(from))
	for i, t := range from {
		a.fillDistancesTo(distances[i], t, from)
	}
	return newRegression(a.smoother, from, distances, later), nil
}

func (a *autoregression) forecast(steps int) (series.Grid, error) {
	if a.strategy != sliding {
		return a.forecastFrom(a.last(), steps), nil
	}
	window, r := *a, a.lags[0]
	window.logRates, window.shapes, window.between = slices.Clone(a.logRates), slices.Clone(a.shapes), slices.Clone(a.between)
	for step := range steps {
		if step > 0 {
			var err error
			window.first++
			r, err = window.regress(1)
			if err != nil {
				return nil, err
			}
		}
		window.add(r.predict(window.distancesTo(window.last(), r.from)))
	}
	return window.logRates[len(a.logRates):], nil
}

// forecastFrom uses the pairs that were complete at the origin, without
// refitting. It stops short at a step for which there are none.
func (a *autoregression) forecastFrom(origin, steps int) series.Grid {
	path, space := make(series.Grid, 0, steps), make([]float64, len(a.logRates))
	for step := range steps {
		lag := min(step+1, len(a.lags))
		r := a.lags[lag-1]
		pairs, _ := slices.BinarySearch(r.from, origin-lag+1)
		if pairs == 0 {
			break
		}
		distances := space[:pairs]
		if step == 0 || a.strategy == direct {
			a.fillDistancesTo(distances, origin, r.from[:pairs])
		} else {
			a.fillDistancesFrom(distances, a.space.shape(path[step-1]), r.from[:pairs])
		}
		path = append(path, r.predict(distances))
	}
	return path
}

// pastErrors are the observed less the forecast curves from each past origin, indexed [step − 1][case][age].
func (a *autoregression) pastErrors(steps int) []series.Grid {
	all := make([]series.Grid, steps)
	for origin := a.first; origin < a.last(); origin++ {
		if !a.known(origin) {
			continue
		}
		for h, curve := range a.forecastFrom(origin, min(steps, a.last()-origin)) {
			for x, observed := range a.logRates[origin+h+1] {
				curve[x] = observed - curve[x]
			}
			if slices.ContainsFunc(curve, func(e float64) bool { return !math.IsNaN(e) }) {
				all[h] = append(all[h], curve)
			}
		}
	}
	return all
}
