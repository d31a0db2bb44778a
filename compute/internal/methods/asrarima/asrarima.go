// Package asrarima forecasts the standardised rate by automatic ARIMA, and spreads it over the ages.
package asrarima

import (
	"errors"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/internal/note"
)

// With under fewestPeriods, the KPSS test and AICc would seldom keep even a clear trend.
const fewestPeriods = 8

// Method is asr-arima.
var Method = forecast.Method{
	ID:     "asr-arima",
	Needs:  forecast.Needs{Years: fewestPeriods, Periods: fewestPeriods, RatesSuffice: true},
	Traits: forecast.Traits{RepeatsYears: 1},
	New:    func() forecast.Model { return &model{patternYears: 5} },
}

type model struct{ patternYears int }

func (m *model) Options() []forecast.Option {
	return []forecast.Option{forecast.Single("pattern_years", &m.patternYears, forecast.Whole(1, 50))}
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	standard, err := task.Standard.For(task.History.Ages)
	if err != nil {
		return nil, forecast.Skipped("no_standardised_rate", note.Nested("reason", note.Reason(err)))
	}
	past, err := newHistory(task, standard)
	if err != nil {
		return nil, err
	}
	arima, err := timeseries.ARIMA{KeepMean: true, ConstantError: true}.Auto(past.LogRates)
	if errors.Is(err, timeseries.ErrTooShort) {
		return nil, forecast.Skipped("uneven_periods")
	}
	if err != nil {
		return nil, err
	}
	return fitted{Past: past, ARIMA: arima, Pools: newPools(task.History, m.patternYears), Standard: standard, RatesOnly: task.RatesOnly}, nil
}
