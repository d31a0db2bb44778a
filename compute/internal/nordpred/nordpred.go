// Package nordpred projects with the age-drift-period-cohort model of Møller et
// al. (2003), making the choices that the R package nordpred 1.1 makes.
package nordpred

import (
	"fmt"
	"slices"

	"oncocast/compute/internal/forecast"
	"oncocast/compute/internal/glm"
)

// Method is the R package's form of Møller's method B5.
var Method = forecast.Method{
	ID:      "nordpred",
	Name:    "Nordpred",
	Summary: "Follows each birth cohort as it ages, and continues the common trend while letting it fade.",
	Source:  "Møller et al. 2003, method B5, as in the R package nordpred 1.1",
	Needs:   forecast.Needs{Years: 12, Periods: fewestPeriods},
	New:     func() forecast.Model { return defaults() },
}

const (
	fewestPeriods = 3
	// automatic leaves an age option to be chosen from the data.
	automatic = -1
	// fitLevel and curvatureLevel are the package's significance levels.
	fitLevel       = 0.01
	curvatureLevel = 0.05
)

type recentTrend string

const (
	recentIfCurved recentTrend = "auto"
	recentAlways   recentTrend = "true"
	recentNever    recentTrend = "false"
)

type settings struct {
	link                        glm.Link
	cuts                        []float64
	firstFitted, firstProjected int
	periods                     []int // candidates; nil means 4 to 6, or as many as there are
	recent                      recentTrend
}

func defaults() *settings {
	return &settings{
		link:        glm.Power5,
		cuts:        []float64{0, 0.25, 0.5, 0.75, 0.75},
		firstFitted: automatic, firstProjected: automatic,
		recent: recentIfCurved,
	}
}

func (s *settings) Options() []forecast.Option {
	return []forecast.Option{
		forecast.Single("link", &s.link, forecast.OneOf[glm.Link](glm.Power5, glm.Log{})),
		forecast.List("drift_cuts", &s.cuts, forecast.Fraction),
		forecast.Single("first_fitted_age", &s.firstFitted, forecast.Whole(0, 100)),
		forecast.Single("first_projected_age", &s.firstProjected, forecast.Whole(0, 100)),
		forecast.List("periods", &s.periods, forecast.Whole(fewestPeriods, 30)),
		forecast.Single("recent_trend", &s.recent, forecast.OneOf(recentIfCurved, recentAlways, recentNever)),
	}
}

func (s *settings) Project(task *forecast.Task) (forecast.Forecast, error) {
	return forecast.InFiveYearAges(task, func(task *forecast.Task) (forecast.Forecast, error) {
		e, err := s.estimate(task)
		if err != nil {
			return forecast.Forecast{}, err
		}
		result, err := e.project(task, s.cuts)
		if err != nil {
			return result, err
		}
		result.Detail, result.Caution = e.describe(), e.caution()
		return forecast.WithTrendError(result, task.History, task.Future.Periods, forecast.SameSlope), nil
	})
}

// estimate is the fitted model and the choices behind it.
type estimate struct {
	*design
	fit        *glm.Fit
	link       glm.Link
	recent     bool
	curvatureP float64
}

func (s *settings) estimate(task *forecast.Task) (*estimate, error) {
	blocks, candidates, err := s.base(task)
	if err != nil {
		return nil, err
	}
	ages, err := s.chooseAges(blocks.Table)
	if err != nil {
		return nil, err
	}
	e := &estimate{link: s.link}
	// The longest base that fits is used. The package judges that under power5 whatever the link.
	for i, periods := range slices.Backward(candidates) {
		if e.design, err = newDesign(blocks.Recent(periods), ages); err != nil {
			return nil, err
		}
		if e.fit, err = e.solve(glm.Power5); err != nil {
			return nil, err
		}
		if i == 0 || e.fit.GoodnessOfFit() >= fitLevel {
			break
		}
	}
	if s.link != glm.Power5 {
		if e.fit, err = e.solve(s.link); err != nil {
			return nil, err
		}
	}
	if slices.Contains(e.fit.Aliased, true) {
		return nil, forecast.Skip("the age bands or missing cells leave age, period and cohort effects inseparable")
	}
	if e.curvatureP, err = e.curvatureTest(); err != nil {
		return nil, err
	}
	e.recent = s.recent == recentAlways || s.recent == recentIfCurved && e.curvatureP < curvatureLevel
	return e, nil
}

// base returns the blocks that may be used, and the numbers of them to try, ascending.
func (s *settings) base(task *forecast.Task) (forecast.Blocks, []int, error) {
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
		return blocks, nil, forecast.Skipf("needs %d consecutive periods of %d years, and has %d", candidates[0], blocks.Width, available)
	}
	return blocks, slices.DeleteFunc(candidates, func(n int) bool { return n > available }), nil
}

func (e *estimate) describe() string {
	trend := "average"
	if e.recent {
		trend = "recent"
	}
	detail := fmt.Sprintf("%v link; %d periods, %v (fit p = %.2g); %s trend (curvature p = %.2g); fitted from age %d, projected from age %d",
		e.link, len(e.blocks.Periods), e.blocks.YearRange(), e.fit.GoodnessOfFit(), trend, e.curvatureP,
		e.blocks.Ages[e.ages.fitted].From, e.blocks.Ages[e.ages.projected].From)
	if e.droppedCohorts {
		detail += "; outermost cohorts without a case left out"
	}
	return detail
}

func (e *estimate) caution() string {
	if !e.emptyEndCohort {
		return ""
	}
	return "the oldest or youngest cohort has no case, which distorts the drift as it does in the R package; " +
		"remove first_fitted_age to have such cohorts left out"
}
