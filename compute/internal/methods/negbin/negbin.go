// Package negbin holds the negative-binomial regressions on age and period that Knoll compared.
package negbin

import (
	"errors"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	defaultWindow = 15
	// A trend needs trendYears of data in trendPeriods.
	trendYears   = 5
	trendPeriods = 3
)

// The methods.
var (
	Intercept = method("nb-intercept", intercept)
	AgePeriod = method("nb-age-period", ageByPeriod)
	GAM       = method("nb-gam", smoothAge)
	Tensor    = method("nb-tensor", smoothSurface)
)

// structure is the form of the log rate.
type structure int

const (
	intercept structure = iota
	ageByPeriod
	smoothAge
	smoothSurface
)

// smoother is the curve over age in nb-gam.
type smoother string

const (
	bSpline    smoother = "bspline"
	randomWalk smoother = "rw2"
)

func method(id string, s structure) forecast.Method {
	return forecast.Method{
		ID:    id,
		Needs: s.needs(),
		New: func() forecast.Model {
			return &model{structure: s, smoother: bSpline, window: defaultWindow, checkFit: true}
		},
	}
}

func (s structure) needs() forecast.Needs {
	if s == intercept {
		return forecast.Needs{Years: 1, Periods: 1}
	}
	return forecast.Needs{Years: trendYears, Periods: trendPeriods}
}

type model struct {
	structure structure
	smoother  smoother
	window    int
	checkFit  bool
}

func (m *model) Options() []forecast.Option {
	options := []forecast.Option{
		forecast.Single("window", &m.window, forecast.Whole(m.structure.needs().Years, 200)),
		forecast.Single("check_fit", &m.checkFit, forecast.OneOf(true, false)),
	}
	if m.structure == smoothAge {
		options = append(options, forecast.Single("smooth", &m.smoother, forecast.OneOf(bSpline, randomWalk)))
	}
	return options
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return forecast.InFiveYearAges(task, m.fitGroups)
}

func (m *model) fitGroups(task *forecast.Task) (forecast.Fitted, error) {
	window := m.windowOf(task.History)
	result, err := m.fitWindow(task, window)
	unknown := unknownAges(window)
	if m.structure == intercept || len(unknown) == 0 {
		return result, err
	}
	outcome := partlyKnown{Unknown: unknown, Years: window.YearRange(), Fit: result}
	if err != nil {
		outcome.Reason, outcome.Skipped = note.Reason(err), errors.As(err, new(forecast.Skip))
	}
	return outcome, nil
}

func (m *model) windowOf(history series.Table) series.Table {
	return newWindow(history, m.window, m.structure.needs().Periods)
}

func (m *model) fitWindow(task *forecast.Task, window series.Table) (forecast.Fitted, error) {
	f, err := m.fit(window)
	if err != nil {
		return nil, err
	}
	misfit, gross := f.misfit(task.Standard)
	if gross && m.checkFit {
		return nil, forecast.Skip{Reason: misfit}
	}
	assumption := forecast.SameSlope
	if m.structure == intercept {
		assumption = forecast.SameLevel
	}
	result := f.kept()
	result.TrendError, result.Caution = task.TrendError(assumption), misfit
	return result, nil
}

func (m *model) fit(window series.Table) (*fit, error) {
	err := m.checkData(window)
	if err != nil {
		return nil, err
	}
	d := m.design(window)
	if len(d.penalties) > 0 {
		return fitByREML(d)
	}
	return fitByLikelihood(d)
}

func (f *fit) describe() note.Note {
	name, years := note.Nested("model", f.name()), note.Text("years", f.window.YearRange())
	detail := note.New("model_fitted_to", name, years)
	if len(f.penalties) > 0 {
		detail = note.New("model_with_parameters", name, years, note.Number("parameters", "%.1f", f.effectiveParameters))
	}
	if f.theta == 0 {
		return note.Clauses(detail, note.New("no_overdispersion"))
	}
	return note.Clauses(detail, note.New("theta", note.Number("theta", "%.4g", f.theta)))
}
