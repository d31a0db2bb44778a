// Package functional smooths each year's log rates over age, decomposes the curves into
// principal components and forecasts their scores, after Hyndman and Ullah, and Erbas and others.
package functional

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/functional/components"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

const (
	fewestCurves = 8
	highestOrder = 20
	// unconstrained is the value of rising_from when it is not set.
	unconstrained = math.MaxInt
)

type variant int

const (
	classical variant = iota
	robust
	weighted
	erbas
)

// The four methods.
var (
	HyndmanUllah = method(classical, "hyndman-ullah")
	Robust       = method(robust, "hyndman-ullah-robust")
	Weighted     = method(weighted, "hyndman-ullah-weighted")
	ETS          = method(erbas, "functional-ets")
)

func method(v variant, id string) forecast.Method {
	return forecast.Method{
		ID:    id,
		Needs: forecast.Needs{Years: fewestCurves, Periods: fewestCurves, RatesSuffice: true},
		New: func() forecast.Model {
			return &model{variant: v, maxOrder: 6, risingFrom: unconstrained, lambda: 3, decay: 0.1}
		},
	}
}

type model struct {
	variant variant
	// order is the number of components, or zero to search up to maxOrder.
	order, maxOrder int
	risingFrom      int
	lambda, decay   float64
}

func (m *model) Options() []forecast.Option {
	options := []forecast.Option{
		forecast.Single("order", &m.order, forecast.Whole(1, highestOrder)),
		forecast.Single("max_order", &m.maxOrder, forecast.Whole(1, highestOrder)),
	}
	if m.variant != erbas {
		options = append(options, forecast.Single("rising_from", &m.risingFrom, forecast.Whole(0, 120)))
	}
	if m.variant == robust {
		options = append(options, forecast.Single("lambda", &m.lambda, between(1, 100)))
	}
	if m.variant == weighted {
		options = append(options, forecast.Single("decay", &m.decay, between(0, 0.9)))
	}
	return options
}

func between(least, most float64) forecast.Parser[float64] {
	return func(text string) (float64, error) {
		value, err := strconv.ParseFloat(text, 64)
		if err != nil || !(value >= least && value <= most) {
			return 0, fmt.Errorf("%q is not a number from %g to %g", text, least, most)
		}
		return value, nil
	}
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	result, err := curves.Fit(task, m.fitCurves)
	if errors.Is(err, timeseries.ErrTooShort) {
		return nil, forecast.Skipped("few_years_for_components")
	}
	return result, err
}

func (m *model) fitCurves(task *forecast.Task, c *curves.Curves) (curves.Fitted, error) {
	data, err := m.smooth(task, c)
	if err != nil {
		return nil, err
	}
	integral, err := forecast.Shared(&task.Memo, "square integral", func() (*mat.SymDense, error) {
		return forecast.SharedByOrigins(task.Origins, "square integral", series.Grid{c.Ages}, func() (*mat.SymDense, error) { return squareIntegral(c.Ages) })
	})
	if err != nil {
		return nil, err
	}
	// The search always smooths exponentially: automatic ARIMA at every origin would cost many times the rest of the fit.
	search := orderSearch{
		data: data, integral: integral, decompose: m.decomposer(c), forecast: timeseries.AutoETS,
		memo: task.Origins, settings: fmt.Sprint("functional search ", *m, c.Ages, c.Years[1]-c.Years[0]),
	}
	final := forecaster(timeseries.AutoARIMA)
	if m.variant == erbas {
		search.shifts = shiftsOf(task, c)
		final = withShifts(timeseries.AutoETS, search.shifts)
		search.forecast = final
	}
	order, errs := m.order, series.Grid(nil)
	if order == 0 {
		order, errs, err = search.choose(m.maxOrder, m.variant == erbas && len(task.Interventions) > 0)
		if err != nil {
			return nil, err
		}
	}
	f, err := newFit(data.curves, order, search.decompose, final)
	if err != nil {
		return nil, err
	}
	return fitted{
		Curves: c.WithoutCounts(), Smoothing: m.smoothing(), Fit: f, MeanVariance: data.meanVariance, ExtraVariance: data.extraVariance,
		Adjust: m.variant != erbas, SearchErrors: errs, Detail: note.Clauses(describe(c, f), data.note),
	}, nil
}

func (m *model) decomposer(c *curves.Curves) decomposer {
	return func(smoothed series.Grid, order int) (components.Decomposition, error) {
		switch m.variant {
		case robust:
			spacing := 1.0
			if last := len(c.Ages) - 1; last > 0 {
				spacing = (c.Ages[last] - c.Ages[0]) / float64(last)
			}
			return components.Robust(smoothed, order, m.lambda, spacing)
		case weighted:
			// The decay is for a year, and a step may be longer.
			return components.Weighted(smoothed, order, 1-math.Pow(1-m.decay, c.Years[1]-c.Years[0]))
		default:
			return components.Classical(smoothed, order)
		}
	}
}

func describe(c *curves.Curves, f fit) note.Note {
	var models []note.Note
	for k, scores := range f.Models {
		models = append(models, note.New("component_model", note.Nested("model", scores.Name()), note.Number("percent", "%.1f", 100*f.Shares[k])))
	}
	detail := note.New("curves_never_change")
	if len(models) > 0 {
		detail = note.New("order_and_models", note.Whole("order", len(models)), note.Nested("models", note.Clauses(models...)))
	}
	if len(f.Outliers) == 0 {
		return detail
	}
	var years []string
	for _, t := range f.Outliers {
		years = append(years, fmt.Sprint(c.Years[t]))
	}
	return note.Clauses(detail, note.New("years_set_aside", note.Text("years", strings.Join(years, ", "))))
}
