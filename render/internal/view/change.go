package view

import (
	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

type changePart struct {
	label string
	cases float64
}

func (a Analysis) changeParts(c compute.Change) []changePart {
	risk := a.Text("change.risk")
	if c.TrendAssumed {
		risk = a.Text("change.risk_assumed")
	}
	return []changePart{
		{a.Text("change.ageing"), c.Ageing}, {a.Text("change.growth"), c.Growth}, {risk, c.Risk},
		{a.Text("change.total"), c.YearlyCases.Value - c.From.Cases},
	}
}

// ChangeChart splits the projected change in cases into its causes.
func (a Analysis) ChangeChart() *chart.Figure {
	c := a.change()
	if series.IsMissing(c.Risk) {
		return nil
	}
	v := chart.View{Kind: chart.Bars, Unit: a.word("per_year"), Format: chart.Count, XLabel: a.Text("change.cause")}
	s := chart.Series{Role: chart.Projected}
	for _, part := range a.changeParts(c) {
		v.Labels, s.Values = append(v.Labels, part.label), append(s.Values, part.cases)
	}
	v.Add(s)
	title := a.say("change.chart", "then", a.Years(c.From.Years), "when", a.Years(c.To))
	return a.figure(chart.Figure{ID: "change-chart", Title: title, Views: []chart.View{v}})
}

// ChangeTable leads from the recent number of cases to the projected one.
func (a Analysis) ChangeTable() *table.Table {
	c := a.change()
	if series.IsMissing(c.Risk) {
		return nil
	}
	t := &table.Table{
		ID: "change-table", Caption: a.Text("change.table"), Notes: []string{a.Text("change.note")},
		Columns: []string{a.Text("change.cause"), a.word("per_year"), a.Text("change.share")},
	}
	t.Add(table.Text(a.Text("key.observed", "when", a.Years(c.From.Years)), a.Count(c.From.Cases), "")...)
	for _, part := range a.changeParts(c) {
		t.Add(table.Text(part.label, format.Signed(a.ProjectedCount(part.cases)), a.WholeChange(100*part.cases/c.From.Cases))...)
	}
	t.Rows[len(t.Rows)-1].Lead = true
	t.Add(table.Text(a.Text("key.projected", "when", a.Years(c.To)), a.ProjectedCount(c.YearlyCases.Value), "")...)
	return t
}
