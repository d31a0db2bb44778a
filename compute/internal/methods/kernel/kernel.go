// Package kernel projects curves of log rates by Nadaraya-Watson autoregression:
// a forecast is a weighted mean of what followed the past curves most like the last.
package kernel

import (
	"fmt"
	"math"
	"strconv"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
)

// The three methods are settings of one model.
var (
	Direct     = method("direct", model{strategy: direct, semimetric: l2, smoother: smoother{Kernel: normal, Selector: byGCV, PerAge: true}})
	Recursive  = method("recursive", model{strategy: sliding, semimetric: l2, smoother: smoother{Kernel: normal, Selector: byGCV, PerAge: true}})
	Functional = method("functional", model{strategy: feedback, semimetric: l2, smoother: smoother{Kernel: quadratic, Selector: localNeighbours}})
)

func method(id string, defaults model) forecast.Method {
	return forecast.Method{
		ID:    "kernel-" + id,
		Needs: forecast.Needs{Years: 10, Periods: 6, RatesSuffice: true},
		// With one neighbour, a forecast repeats any year of the past.
		Traits: forecast.Traits{RepeatsYears: math.MaxInt},
		New: func() forecast.Model {
			m := defaults
			return &m
		},
	}
}

type model struct {
	smoother
	semimetric semimetric
	strategy   strategy
	baseYears  int // 0 for the whole history
}

func (m *model) Options() []forecast.Option {
	return []forecast.Option{
		forecast.Single("bandwidth", &m.Selector, forecast.OneOf(fixedWidth, byGCV, byLeaveOneOut, fixedNeighbours, globalNeighbours, localNeighbours)),
		forecast.Single("width", &m.Width, positive),
		forecast.Single("neighbours", &m.Neighbours, forecast.Whole(1, 100)),
		forecast.Single("kernel", &m.Kernel, forecast.OneOf(normal, quadratic)),
		forecast.Single("semimetric", &m.semimetric, forecast.OneOf(l2, firstDerivative, secondDerivative)),
		forecast.Single("strategy", &m.strategy, forecast.OneOf(direct, sliding, feedback)),
		forecast.Single("base_years", &m.baseYears, forecast.Whole(10, 200)),
	}
}

func positive(text string) (float64, error) {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || !(value > 0) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%q is not a number above 0", text)
	}
	return value, nil
}

func (m *model) Fit(task *forecast.Task) (forecast.Fitted, error) {
	if (m.Selector == fixedWidth) != (m.Width > 0) {
		return nil, forecast.Skipped("width_needs_fixed")
	}
	if m.Neighbours > 0 && m.Selector != fixedNeighbours {
		return nil, forecast.Skipped("neighbours_need_knn")
	}
	return curves.Fit(task, m.fitCurves)
}

func (m *model) fitCurves(_ *forecast.Task, c *curves.Curves) (curves.Fitted, error) {
	needed := m.semimetric.order() + 1
	if len(c.Ages) < needed {
		return nil, forecast.Skip{Reason: note.Revealing("semimetric_needs_ages",
			note.Text("semimetric", m.semimetric), note.Whole("needed", needed), note.Whole("has", len(c.Ages)))}
	}
	a := m.autoregression(c)
	r, err := a.regress(1)
	if err != nil {
		return nil, err
	}
	pairs := note.New("kernel_pairs", note.Whole("pairs", len(r.from)), note.Text("semimetric", m.semimetric), note.Text("kernel", m.Kernel))
	return fitted{
		Curves: c.WithoutCounts(), Smoother: m.smoother, Semimetric: m.semimetric, Strategy: m.strategy, BaseYears: m.baseYears,
		Chosen: r.chosen, Detail: note.Clauses(pairs, r.describe(a.distancesTo(a.last(), r.from))),
	}, nil
}
