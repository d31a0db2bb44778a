package view

import (
	"crypto/sha256"
	"encoding/hex"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
)

// scenarioKey is safe in an address, and stays the same when other scenarios come and go.
func scenarioKey(name string) string {
	sum := sha256.Sum256([]byte(name))
	return "s" + hex.EncodeToString(sum[:4])
}

func (a Analysis) scenarioLine(t timeline, scenario int, q compute.Quantity) chart.Series {
	points := make([]point, len(a.Result.Future))
	for p, f := range a.Result.Future {
		points[p].period = f.Period
		points[p].Range, _ = a.Result.ScenarioAnswer(scenario, compute.Question{Quantity: q, Ages: series.AllAges, Year: f.Period.To})
	}
	line := t.series(chart.Assumed, points, noLimits)
	line.Scenario = scenario
	line.Name = a.Text("scenario.line", "name", a.Result.Scenarios[scenario].Name)
	line.Start = startOf(points, a.history(q, false))
	return line
}

// addScenarios gives the fan chart lines that the reader can switch on, and the control for an assumption of the reader's own.
func (a Analysis) addScenarios(f *chart.Figure, t timeline) {
	if !a.AsksWhatIf || a.headline() == nil {
		return
	}
	lead := a.Result.Future[a.lead()].Period
	f.WhatIf = &chart.WhatIf{
		Lead: a.lead(), Events: a.word("events"), When: a.Years(lead), Until: a.Years(series.Period{From: a.Result.Future[0].Period.From, To: lead.To}),
	}
	for _, future := range a.Result.Future {
		f.WhatIf.Periods = append(f.WhatIf.Periods, [2]int{future.Period.From, future.Period.To})
	}
	for _, i := range a.scenarios() {
		name, before := a.Result.Scenarios[i].Name, len(f.Views[0].Series)
		for v, q := range a.quantities() {
			line := a.scenarioLine(t, i, q)
			line.Key = scenarioKey(name)
			f.Views[v].Add(line)
		}
		if len(f.Views[0].Series) > before {
			f.WhatIf.Options = append(f.WhatIf.Options, chart.Option{Value: scenarioKey(name), Label: name})
		}
	}
}

// ScenariosChart has every scenario beside the projection, after the last years of the history.
func (a Analysis) ScenariosChart() *chart.Figure {
	if a.scenarios() == nil {
		return nil
	}
	a = a.leadingUpTo(a.Result.Future[0].Period.From)
	t := a.wholeTimeline()
	f := chart.Figure{
		ID: "scenarios-chart", Title: a.Text("scenario.chart"), Note: a.Text("scenario.assumed"),
		Switches: []chart.Switch{a.quantitySwitch(a.Dataset.Measure, a.quantities())},
	}
	for _, q := range a.quantities() {
		v, points := a.historyView(t, q), predicted(a.headline().Projection, q)
		projected := t.series(chart.Projected, points, outerLimits)
		projected.Start = startOf(points, a.history(q, false))
		v.Add(projected)
		v.Free = true // from zero, most scenarios would lie on top of the projection
		for _, i := range a.scenarios() {
			v.Add(a.scenarioLine(t, i, q))
		}
		if q == compute.Cases {
			a.keepEveryDigit(v.Series)
		}
		f.Views = append(f.Views, v)
	}
	return a.figure(f)
}

// keepEveryDigit writes projected counts as the table of scenarios does.
func (a Analysis) keepEveryDigit(lines []chart.Series) {
	for i, line := range lines {
		if line.Role != chart.Projected && line.Role != chart.Assumed {
			continue
		}
		for _, value := range line.Values {
			lines[i].Texts = append(lines[i].Texts, a.Count(value))
		}
	}
}
