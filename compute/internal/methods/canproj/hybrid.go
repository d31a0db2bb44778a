package canproj

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/apc"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	mostPeriods = 25
	// heldPeriods are averaged for sparse ages, and the search for a base leaves more than that many.
	heldPeriods = 5
)

// uncutPeriods is the number of future periods with the whole trend, by their length in years.
var uncutPeriods = [...]int{1: 5, 2: 3, 3: 2, 4: 1}

// periodLength is longer for rarer cancers.
func (s *selector) periodLength() (int, error) {
	weights, err := s.task.Standard.For(s.task.History.Ages)
	if err != nil {
		return 0, err
	}
	table := s.task.History.Regroup(weights.Bands)
	var sum, years float64
	for t, cases := range table.Cases {
		if rate, _ := rates.Moments(cases, weights.PerCase(table.Population[t])); !series.IsMissing(rate) {
			sum, years = sum+rate, years+1
		}
	}
	for length, least := range []float64{15, 10, 5} {
		if sum > s.scaled(least)*years {
			return length + 1, nil
		}
	}
	return 4, nil
}

// trendModel has a level for each modelled age, and a slope that is absent, common or by age.
type trendModel struct {
	blocks forecast.Blocks
	ages   []int
	form   modelKind
}

func (m trendModel) row(age int, time float64) []float64 {
	n := len(m.ages)
	row := make([]float64, n, 2*n)
	row[age] = 1
	switch m.form {
	case commonSlope:
		row = append(row, time)
	case slopesByAge:
		row = row[:2*n]
		row[n+age] = time
	}
	return row
}

// problem numbers the periods from 1, and sets the time to zero up to period flatUntil.
func (m trendModel) problem(link glm.Link, flatUntil int) glm.Problem {
	problem := glm.Problem{X: mat.NewDense(len(m.blocks.Periods)*len(m.ages), len(m.row(0, 0)), nil), Link: link}
	for t := range m.blocks.Periods {
		time := float64(t + 1)
		if t < flatUntil {
			time = 0
		}
		for i, a := range m.ages {
			problem.X.SetRow(len(problem.Counts), m.row(i, time))
			problem.Counts, problem.Exposure = append(problem.Counts, m.blocks.Cases[t][a]), append(problem.Exposure, m.blocks.Population[t][a])
		}
	}
	return problem
}

func (m trendModel) as(form modelKind) trendModel {
	m.form = form
	return m
}

// onBestBase drops the periods before the one that flattening fits best.
func (m trendModel) onBestBase() (trendModel, error) {
	periods := len(m.blocks.Periods)
	start, least := 1, math.Inf(1)
	for i := 1; i <= periods-heldPeriods; i++ {
		fit, err := glm.Solve(m.problem(glm.Log{}, i))
		if err != nil {
			return m, err
		}
		if fit.Deviance < least {
			start, least = i, fit.Deviance
		}
	}
	m.blocks = m.blocks.Recent(periods - start + 1)
	return m, nil
}

func (s *selector) hybrid() (forecast.Fitted, error) {
	all, err := s.hybridData()
	if err != nil {
		return nil, err
	}
	m, err := s.chooseTrend(all)
	if err != nil {
		return nil, err
	}
	fit, err := s.fitTrend(m)
	if err != nil {
		return nil, err
	}
	s.record(m.form, m.blocks, m.ages[0], fit)
	rule := trendRule{Ages: m.ages, Form: m.form, Periods: len(m.blocks.Periods), Width: m.blocks.Width}
	return apc.Path{Blocks: all.blocks, Fit: fit, HeldBlocks: heldPeriods, WholeBlocks: true, Rule: rule}.Fitted(s.task)
}

// trendRule continues a trendModel.
type trendRule struct {
	Ages           []int
	Form           modelKind
	Periods, Width int
}

func (r trendRule) Formula(ahead, age int) apc.Formula {
	i := slices.Index(r.Ages, age)
	if i < 0 {
		return nil
	}
	time := float64(r.Periods) + apc.Steps(cuts(r.Width, uncutPeriods[r.Width]), ahead)
	return linear(trendModel{ages: r.Ages, form: r.Form}.row(i, time))
}

func (s *selector) hybridData() (trendModel, error) {
	width, err := s.periodLength()
	if err != nil {
		return trendModel{}, err
	}
	m := trendModel{blocks: forecast.NewBlocksOf(s.task.History, width, mostPeriods)}
	if len(m.blocks.Periods) < 3 {
		return m, apc.TooFewBlocks(3, m.blocks)
	}
	yearly := forecast.NewLevel(forecast.Pool(s.task.History.Where(m.blocks.YearRange().Contains).PerYear(), math.MaxInt))
	for a := range m.blocks.Ages {
		if yearly.Rate(a) >= s.scaled(1) {
			m.ages = append(m.ages, a)
		}
	}
	if len(m.ages) == 0 {
		return m, forecast.Skip{Reason: note.Revealing("few_cases_a_year", note.Number("cases", "%g", s.scaled(1)))}
	}
	return m, nil
}

// chooseTrend tests the slopes on all periods, and does not repeat that on the shorter base.
func (s *selector) chooseTrend(m trendModel) (trendModel, error) {
	common, commonErr := glm.Solve(m.as(commonSlope).problem(glm.Log{}, 0))
	byAge, byAgeErr := glm.Solve(m.as(slopesByAge).problem(glm.Log{}, 0))
	if err := errors.Join(commonErr, byAgeErr); err != nil {
		return m, err
	}
	slopesDiffer := glm.LikelihoodRatio(common, byAge)
	m.form = commonSlope
	if slopesDiffer <= s.levels.trend {
		m.form = slopesByAge
	}
	m, err := m.onBestBase()
	if err != nil || roundedOff(slopesDiffer) <= s.levels.trend {
		return m.as(slopesByAge), err
	}
	common, err = glm.Solve(m.problem(glm.Log{}, 0))
	if err != nil {
		return m, err
	}
	slopeP, err := waldTest(common, len(m.ages))
	if slopeP > s.levels.trend {
		m.form = ageAlone
	}
	return m, err
}

func (s *selector) fitTrend(m trendModel) (*glm.Fit, error) {
	if m.form == slopesByAge {
		logFit, err := glm.Solve(m.problem(glm.Log{}, 0))
		if err != nil {
			return nil, err
		}
		if roundedOff(logFit.GoodnessOfFit()) <= s.levels.fit {
			return refitAsNegativeBinomial(m.problem(glm.Power5, 0), glm.Solve)
		}
	}
	return glm.Solve(m.problem(glm.Power5, 0))
}
