// Package lexis is Oncocast's own model: a smooth Poisson surface over age,
// period and cohort, whose trends are damped. See docs/methods/lexis.md.
package lexis

import (
	"strconv"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Method is the model with the constants that the benchmark chose.
var Method = forecast.Method{
	ID:     "lexis",
	Needs:  forecast.Needs{Years: 1, Periods: 1, RatesSuffice: true},
	Traits: forecast.Traits{Calibrated: true},
	New:    func() forecast.Model { return &model{defaultYears} },
}

const (
	defaultYears = 20
	// reach is the number of years ahead that a fit covers: the longest horizon, and room for a series that ends early.
	reach = 60
)

type model struct{ years int }

func (m *model) Options() []forecast.Option {
	return []forecast.Option{forecast.Single("years", &m.years, forecast.Whole(1, 100))}
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	return forecast.Shared(&task.Memo, "lexis "+strconv.Itoa(m.years), func() (forecast.Fitted, error) {
		if task.RatesOnly {
			return m.fitRates(task)
		}
		return forecast.InFiveYearAges(task, m.fitCounts)
	})
}

func (m *model) fitCounts(task *forecast.Task) (forecast.Fitted, error) {
	_, personYears := forecast.Pool(task.History, 1)
	if floats.Sum(personYears) == 0 {
		return nil, forecast.Skipped("no_count_known")
	}
	f, err := newPosterior(newCells(task, m.years), fitted, task.History.PeriodsAfter(reach))
	if err != nil {
		return nil, err
	}
	return f.trajectory(calibrated), nil
}

func (f *posterior) describe() note.Note {
	const noticeable = 0.1
	years := series.Table{Periods: f.periods}.YearRange()
	parts := []note.Note{note.New("lexis_fitted", note.Text("years", years), note.Number("weight", "%.2f", f.roughWeight()))}
	for p, period := range f.periods {
		shift, likely := f.likelySize(func(fit periodFit) event { return fit.shifts[p] })
		if likely {
			parts = append(parts, note.New("lexis_shift", note.Number("percent", "%+.0f", shift), note.Text("year", period)))
		}
		odd, likely := f.likelySize(func(fit periodFit) event { return fit.oddYears[p] })
		if likely {
			parts = append(parts, note.New("lexis_odd_year", note.Number("percent", "%+.0f", odd), note.Text("year", period)))
		}
	}
	if f.steadiness >= noticeable {
		parts = append(parts, note.New("lexis_steady", note.Number("weight", "%.2f", f.steadiness),
			note.Number("percent", "%+.1f", percent(f.longRun.slope)), note.Whole("years", int(f.longRun.years))))
	}
	return note.Clauses(parts...)
}

// likelySize is an event's size in percent, given that it happened, and whether that is more likely than not.
func (f *posterior) likelySize(of func(periodFit) event) (size float64, likely bool) {
	var probability, mean float64
	for _, v := range f.fits {
		e := of(v.period)
		probability += v.weight * e.probability
		mean += v.weight * e.mean
	}
	return percent(mean / probability), probability > 0.5
}
