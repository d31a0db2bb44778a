// Package apc projects with age-drift-period-cohort models of five-year periods:
// the R package nordpred's, and the variants that Møller et al. (2003) compare.
package apc

import (
	"fmt"
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/internal/note"
)

const (
	fewestPeriods = 3
	// automatic leaves an age option to be chosen from the data.
	automatic = -1
	// fitLevel and curvatureLevel are nordpred's significance levels.
	fitLevel       = 0.01
	curvatureLevel = 0.05
)

var needs = forecast.Needs{Years: 12, Periods: fewestPeriods}

type recentTrend string

const (
	recentIfCurved recentTrend = "auto"
	recentAlways   recentTrend = "true"
	recentNever    recentTrend = "false"
)

// settings tell the variants apart.
type settings struct {
	Trend
	terms                       Terms
	firstFitted, firstProjected int
	periods                     []int // candidates; nil means 4 to 6, or as many as there are
	recent                      recentTrend
	curvatureLink               glm.Link
	// weighted counts the first period once, the second twice, and so on.
	weighted bool
}

// Options are those that every variant has.
func (s *settings) Options() []forecast.Option {
	return []forecast.Option{
		forecast.List("drift_cuts", &s.Cuts, forecast.Fraction),
		forecast.Single("first_fitted_age", &s.firstFitted, forecast.Whole(0, 100)),
		forecast.Single("first_projected_age", &s.firstProjected, forecast.Whole(0, 100)),
		forecast.List("periods", &s.periods, forecast.Whole(fewestPeriods, 30)),
	}
}

func (s *settings) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return forecast.InFiveYearAges(task, s.fitGroups)
}

func (s *settings) fitGroups(task *forecast.Task) (forecast.Fitted, error) {
	e, err := s.estimate(task)
	if err != nil {
		return nil, err
	}
	path := e.Path(e.fit, e.trend)
	path.Detail, path.Caution = s.describe(e), e.caution()
	return path.Fitted(task)
}

// estimate is the fitted model and the choices behind it.
type estimate struct {
	*Design
	fit        *glm.Fit
	trend      Trend
	curvatureP float64
}

func (s *settings) estimate(task *forecast.Task) (estimate, error) {
	key := fmt.Sprint("apc base ", s.firstFitted, s.firstProjected, s.periods)
	e, err := forecast.Shared(&task.Memo, key, func() (estimate, error) { return s.chooseBase(task) })
	if err != nil {
		return e, err
	}
	if s.Link != glm.Power5 || s.terms != Full || s.weighted {
		problem := e.Problem(s.Link, s.terms)
		if s.weighted {
			problem.Weights = e.recencyWeights()
		}
		e.fit, err = e.Solve(problem)
		if err != nil {
			return e, err
		}
	}
	e.trend = s.Trend
	e.trend.Recent = s.recent == recentAlways
	if s.curvatureLink != nil {
		e.curvatureP, err = e.CurvatureTest(s.curvatureLink)
		e.trend.Recent = e.trend.Recent || s.recent == recentIfCurved && e.curvatureP < curvatureLevel
	}
	return e, err
}

// chooseBase takes the longest base that the full model fits. As in nordpred,
// that is judged under power5 whatever the link.
func (s *settings) chooseBase(task *forecast.Task) (e estimate, err error) {
	blocks, candidates, err := s.candidates(task)
	if err != nil {
		return e, err
	}
	ages, err := s.chooseAges(blocks.Table)
	if err != nil {
		return e, err
	}
	for _, periods := range slices.Backward(candidates) {
		e.Design, err = NewDesign(blocks.Recent(periods), ages)
		if err != nil {
			return e, err
		}
		e.fit, err = e.Solve(e.Problem(glm.Power5, Full))
		if err != nil {
			return e, err
		}
		if e.fit.GoodnessOfFit() >= fitLevel {
			break
		}
	}
	return e, CheckSeparable(e.fit)
}

// candidates returns the blocks that may be used, and the numbers of them to try, ascending.
func (s *settings) candidates(task *forecast.Task) (forecast.Blocks, []int, error) {
	candidates := slices.Sorted(slices.Values(s.periods))
	if s.periods == nil {
		candidates = []int{4, 5, 6}
	}
	blocks := forecast.NewBlocks(task.History, slices.Max(candidates))
	available := len(blocks.Periods)
	if s.periods == nil && available < candidates[0] {
		candidates = []int{fewestPeriods}
	}
	if available < candidates[0] {
		return blocks, nil, TooFewBlocks(candidates[0], blocks)
	}
	return blocks, slices.DeleteFunc(candidates, func(n int) bool { return n > available }), nil
}

// TooFewBlocks is the Skip for a history with fewer blocks than are needed.
func TooFewBlocks(needed int, blocks forecast.Blocks) error {
	return forecast.Skipped("needs_consecutive_periods", note.Whole("needed", needed), note.Whole("width", blocks.Width), note.Whole("has", len(blocks.Periods)))
}
