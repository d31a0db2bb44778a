// Package shortbase holds Møller's methods C0 to D1, which continue the trend of the last 11 or 16 single years.
package shortbase

import (
	"strings"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	shortYears = 11
	longYears  = 16
	// significance is the level of every test that chooses between models.
	significance = 0.05
)

// The methods, with Møller's labels.
var (
	Direct  = method("short-base", shortYears, hakulinenDyba)         // C0
	Plugin  = method("short-base-plugin", shortYears, logLinear)      // C1
	ACSlope = method("ac-slope", shortYears, polynomialSlope)         // C2
	APC     = method("short-apc", shortYears, cubicAPC)               // D0
	APC16   = method("short-apc-16", longYears, cubicAPCUnlessCurved) // D1
)

func method(id string, years int, choose func(*base) (*trend, error)) forecast.Method {
	return forecast.Method{
		ID:    id,
		Needs: forecast.Needs{Years: years, Periods: 1},
		New:   func() forecast.Model { return model{years, choose} },
	}
}

type model struct {
	years  int
	choose func(*base) (*trend, error)
}

func (model) Options() []forecast.Option { return nil }

func (m model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return forecast.InFiveYearAges(task, m.fitGroups)
}

func (m model) fitGroups(task *forecast.Task) (forecast.Fitted, error) {
	b, err := newBase(task.History, m.years)
	if err != nil {
		return nil, err
	}
	chosen, err := m.choose(b)
	if err != nil {
		return nil, err
	}
	coefficients, err := chosen.fit.Distribution()
	if err != nil {
		return nil, err
	}
	return fitted{
		Form: chosen.form, Frame: chosen.base.frame, Coefficients: coefficients,
		Level:      forecast.NewLevel(forecast.Pool(task.History, heldYears)),
		TrendError: task.TrendError(forecast.SameSlope), Detail: describe(chosen),
	}, nil
}

func describe(t *trend) note.Note {
	detail := note.New("model_fitted_to", note.Nested("model", t.name), note.Text("years", t.base.YearRange()))
	if len(t.base.Held) == 0 {
		return detail
	}
	var runs []string
	for i, from := 0, 0; i < len(t.base.Held); i++ {
		if held := t.base.Held; i == len(held)-1 || held[i+1] > held[i]+1 {
			runs = append(runs, series.AgeBand{From: t.base.Ages[held[from]].From, To: t.base.Ages[held[i]].To}.String())
			from = i + 1
		}
	}
	return note.Clauses(detail, note.New("ages_held_at_rate", note.Whole("years", heldYears), note.Text("ages", strings.Join(runs, ", "))))
}
