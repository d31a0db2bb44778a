package canproj

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/apc"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
)

const (
	periodYears = 5
	// enoughCases in an average period, and one in the first, start the fitted ages.
	enoughCases = 5
	// A base is shortened if its fit has p below baseLevel.
	baseLevel                 = 0.01
	longestBase, shortestBase = 6, 4
)

// cohortData returns every five-year period, and the ages that cohort models fit.
func (s *selector) cohortData() (forecast.Blocks, apc.Ages, error) {
	blocks := forecast.NewBlocks(s.task.History, math.MaxInt)
	if len(blocks.Periods) < 3 {
		return blocks, apc.Ages{}, apc.TooFewBlocks(3, blocks)
	}
	cases, personYears := forecast.Pool(blocks.Table, math.MaxInt)
	ages := apc.Ages{End: len(cases), AsInR: true}
	for ages.End > 0 && personYears[ages.End-1] == 0 {
		ages.End--
	}
	for ages.Fitted < ages.End && (cases[ages.Fitted] < s.scaled(enoughCases)*float64(len(blocks.Periods)) || blocks.Cases[0][ages.Fitted] == 0) {
		ages.Fitted++
	}
	ages.Projected = ages.Fitted
	if ages.End-ages.Fitted < 3 {
		return blocks, ages, apc.TooFewCases(s.scaled(enoughCases))
	}
	return blocks, ages, nil
}

func (s *selector) selected() (forecast.Fitted, error) {
	if s.isRare() {
		return s.average()
	}
	tests, err := s.testEffects()
	if err != nil {
		return nil, err
	}
	switch s.selection = &tests; {
	case tests.cohort >= level:
		return s.hybrid()
	case tests.drift < level || tests.period < level:
		return s.ageDriftPeriodCohort()
	}
	return s.ageCohort()
}

func (s *selector) testEffects() (selectionTests, error) {
	blocks, ages, err := s.cohortData()
	if err != nil {
		return selectionTests{}, err
	}
	design, err := apc.NewDesign(blocks.Recent(min(longestBase, len(blocks.Periods))), ages)
	if err != nil {
		return selectionTests{}, err
	}
	full, fullErr := design.Solve(design.Problem(glm.Power5, apc.Full))
	noPeriod, periodErr := design.Solve(design.Problem(glm.Power5, apc.Cohort))
	noCohort, cohortErr := design.Solve(design.Problem(glm.Power5, apc.Period))
	if err := errors.Join(fullErr, periodErr, cohortErr); err != nil {
		return selectionTests{}, err
	}
	drift, err := waldTest(full, design.DriftColumn())
	return selectionTests{drift, fTest(noPeriod, full), fTest(noCohort, full)}, err
}

// fitCounts fits by Poisson, and again as negative binomial if that has p below fitLevel.
func fitCounts(problem glm.Problem, solve solver, fitLevel float64) (fit *glm.Fit, refitted bool, err error) {
	fit, err = solve(problem)
	if err != nil || roundedOff(fit.GoodnessOfFit()) >= fitLevel {
		return fit, false, err
	}
	fit, err = refitAsNegativeBinomial(problem, solve)
	return fit, true, err
}

func (s *selector) record(model modelKind, blocks forecast.Blocks, firstAge int, fit *glm.Fit) {
	s.model, s.theta, s.fitP = model, fit.Theta, fit.GoodnessOfFit()
	s.periods, s.width, s.base, s.firstAge = len(blocks.Periods), blocks.Width, blocks.YearRange(), blocks.Ages[firstAge].From
}

func (s *selector) ageDriftPeriodCohort() (forecast.Fitted, error) {
	design, blocks, ages, err := s.chooseBase()
	if err != nil {
		return nil, err
	}
	fit, refitted, err := fitCounts(design.Problem(glm.Power5, apc.Full), design.Solve, s.levels.fit)
	if err == nil {
		err = apc.CheckSeparable(fit)
	}
	if err == nil {
		s.recentP, err = curvatureTest(design, refitted)
	}
	if err != nil {
		return nil, err
	}
	s.record(adpcModel, blocks, ages.Fitted, fit)
	s.recent, s.emptyEndCohort = s.recentP < level, design.EmptyEndCohort
	path := design.Path(fit, apc.Trend{Link: glm.Power5, Cuts: cuts(periodYears, 1), Recent: s.recent})
	path.WholeBlocks = true
	return path.Fitted(s.task)
}

// chooseBase tries six, five and four periods. It allows the negative binomial
// even when Poisson is forced, so six nearly always pass.
func (s *selector) chooseBase() (*apc.Design, forecast.Blocks, apc.Ages, error) {
	blocks, ages, err := s.cohortData()
	if err != nil {
		return nil, blocks, ages, err
	}
	for periods := min(longestBase, len(blocks.Periods)); ; periods-- {
		blocks = blocks.Recent(periods)
		design, err := apc.NewDesign(blocks, ages)
		if err != nil || periods <= shortestBase {
			return design, blocks, ages, err
		}
		fit, _, err := fitCounts(design.Problem(glm.Power5, apc.Full), design.Solve, level)
		if err != nil || fit.GoodnessOfFit() >= baseLevel {
			return design, blocks, ages, err
		}
	}
}

func curvatureTest(design *apc.Design, negativeBinomial bool) (float64, error) {
	if !negativeBinomial {
		return design.CurvatureTest(glm.Log{})
	}
	straight, straightErr := glm.SolveNegativeBinomial(design.Problem(glm.Log{}, apc.Cohort))
	curved, curvedErr := glm.SolveNegativeBinomial(design.Problem(glm.Log{}, apc.Cohort|apc.Curvature))
	if err := errors.Join(straightErr, curvedErr); err != nil {
		return 0, err
	}
	return distuv.ChiSquared{K: 1}.Survival(2 * (curved.LogLikelihood() - straight.LogLikelihood())), nil
}
