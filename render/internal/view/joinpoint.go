package view

import (
	"strings"

	"oncocast/compute"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
)

func (a Analysis) segmentYears(s compute.TrendSegment) string {
	return a.Text("script.range", "lower", a.Years(s.From), "upper", a.Years(s.To))
}

// trendSummary describes the latest segment.
func (a Analysis) trendSummary() string {
	j := a.Result.Joinpoint
	if len(j.Segments) == 0 {
		return a.Text("trend.none", "reason", a.note(j.DetailNote))
	}
	last := j.Segments[len(j.Segments)-1]
	key := "trend.unclear"
	if last.Change.Lower > 0 {
		key = "trend.rising"
	} else if last.Change.Upper < 0 {
		key = "trend.falling"
	}
	return a.Text(key, "from", a.Years(last.From), "to", a.Years(last.To), "change", strings.TrimLeft(a.Change(last.Change.Value), "+−"))
}

// JoinpointChart draws each segment through the observed standardised rates.
func (a Analysis) JoinpointChart() *chart.Figure {
	j := a.Result.Joinpoint
	if len(j.Segments) == 0 {
		return nil
	}
	t := newTimeline(a.observedPeriods())
	v := a.historyView(t, compute.Standardised)
	v.Key = ""
	for i := range v.Series {
		v.Series[i].Dots = true
	}
	for _, segment := range j.Segments {
		var points []point
		for p, o := range a.Result.Observed {
			if o.Period.From >= segment.From.From && o.Period.To <= segment.To.To {
				points = append(points, point{period: o.Period, Range: compute.Range{Value: j.Fitted[p]}})
			}
		}
		s := t.series("", points, noLimits)
		s.Name, s.Sparse = a.Text("trend.segment", "years", a.segmentYears(segment), "change", a.Change(segment.Change.Value)), true
		v.Add(s)
	}
	return a.historyFigure(chart.Figure{ID: "joinpoint-chart", Title: a.Text("trend.chart"), Views: []chart.View{v}, Scale: chart.Linear})
}

// JoinpointTable has each segment's annual percent change, their average, and that of a single line.
func (a Analysis) JoinpointTable() *table.Table {
	j := a.Result.Joinpoint
	t := &table.Table{
		ID: "joinpoint-table", Caption: a.Text("trend.table"),
		Columns: []string{a.Text("column.years"), a.Text("trend.change"), a.Text("column.confidence")},
		Notes:   nonEmpty(sentence(a.note(j.CautionNote)), a.Text("trend.note")),
	}
	add := func(years, kind string, change compute.Estimate) {
		t.Add(table.Cell{Text: years, Detail: a.Text(kind)}, table.Cell{Text: a.Change(change.Value)}, a.rangeCell(a.Change, change.Lower, change.Upper))
	}
	for _, s := range j.Segments {
		add(a.segmentYears(s), "trend.apc", s.Change)
	}
	if len(j.Segments) > 0 {
		add(a.segmentYears(j.Average), "trend.aapc", j.Average.Change)
		t.Rows[len(t.Rows)-1].Lead = true
		t.Notes = append(t.Notes, a.Text("trend.fit", "detail", a.note(j.DetailNote)))
	}
	for _, trend := range a.Result.Trends {
		add(a.Years(trend.Years), "trend.eapc", trend.Change)
	}
	if len(t.Rows) == 0 {
		return nil
	}
	return t
}
