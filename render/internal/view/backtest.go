package view

import (
	"slices"
	"strconv"

	"oncocast/compute"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
)

func wasTested(m compute.MethodResult) bool {
	return slices.ContainsFunc(m.Backtests, func(fit compute.Fit) bool { return len(fit.Predictions) > 0 })
}

func (a Analysis) origins() []int {
	var origins []int
	for _, m := range a.Result.Methods {
		for _, fit := range m.Backtests {
			if len(fit.Predictions) > 0 {
				origins = append(origins, fit.Origin)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(origins)))
}

func (a Analysis) testSummary() string {
	origins := a.origins()
	if len(origins) == 0 {
		return a.Text("accuracy.not_tested")
	}
	intro := a.Text("accuracy.intro", "origins", a.years(origins))
	intro = sentences(intro, a.unscored())
	if hasTooFewCases(a.Result.Reliability) {
		return sentences(intro, a.say("accuracy.few_cases"))
	}
	return intro
}

// BacktestChart sets a method's projections from past years against what happened.
func (a Analysis) BacktestChart() *chart.Figure {
	leading := a.featured()
	offered := func(m compute.MethodResult) bool {
		return wasTested(m) && (a.Weight == Full || slices.Contains(leading, m.Method.ID))
	}
	options := a.methodOptions(offered)
	if len(options) == 0 {
		return nil
	}
	a = a.leadingUpTo(a.origins()[0])
	periods := a.observedPeriods()
	for _, m := range a.Result.Methods {
		for _, fit := range m.Backtests {
			for _, p := range fit.Predictions {
				if !slices.Contains(periods, p.Period) {
					periods = append(periods, p.Period)
				}
			}
		}
	}
	t := newTimeline(periods)
	f := chart.Figure{
		ID: "backtest-chart", Title: a.Text("accuracy.chart"), Note: a.Text("accuracy.chart_note"), Scale: chart.Linear,
		Switches: []chart.Switch{a.quantitySwitch(a.Dataset.Measure, a.mainQuantities())},
		Picker:   &chart.Picker{Options: options, Lead: options[0].Value, LeadLabel: a.Text("control.method")},
	}
	for _, q := range a.mainQuantities() {
		v, history := a.historyView(t, q), a.history(q, false)
		v.Reserve(len(options) * len(a.Result.Methods[0].Backtests))
		for _, m := range a.Result.Methods {
			for i := 0; offered(m) && i < len(m.Backtests); i++ {
				points := predicted(m.Backtests[i], q)
				s := t.series(chart.Projected, points, outerLimits)
				s.Key, s.Name, s.Start = m.Method.ID, a.Text("accuracy.from", "origin", strconv.Itoa(m.Backtests[i].Origin)), startOf(points, history)
				s.Sparse = true // excluded years are not projected
				v.Add(s)
			}
		}
		f.Views = append(f.Views, v)
	}
	return a.figure(f)
}

// AccuracyTable ranks the methods by their AARD on this series.
func (a Analysis) AccuracyTable() *table.Table {
	t := newRanking(a.Language, a.Ranking, a.headlineID(), a.word("heading")).table("accuracy-table")
	if t != nil {
		t.Notes = append(t.Notes, a.Text("accuracy.luck"))
	}
	return t
}
