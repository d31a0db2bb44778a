package render

import (
	"slices"

	"github.com/go-echarts/go-echarts/v2/opts"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
)

type joinpointView struct {
	Segments []trendRow
	// Average is nil unless there are several segments.
	Average         *trendRow
	Detail, Caution string
}

func newJoinpointView(t compute.JoinpointTrend) joinpointView {
	view := joinpointView{Detail: t.Detail, Caution: capitalise(t.Caution)}
	for _, s := range t.Segments {
		view.Segments = append(view.Segments, segmentRow(s))
	}
	if len(t.Segments) > 1 {
		view.Average = new(segmentRow(t.Average))
	}
	return view
}

func segmentRow(s compute.TrendSegment) trendRow {
	return trendRow{format.Span(s.From) + " to " + format.Span(s.To), changeFigure(s.Change)}
}

// trendPoints lays the fitted rates along the time axis, and marks the joinpoints.
func trendPoints(r *compute.Result, axis []series.Period) []opts.LineData {
	points := slices.Repeat([]opts.LineData{{Value: noValue}}, len(axis))
	for p, rate := range r.Joinpoint.Fitted {
		if series.IsMissing(rate) {
			continue
		}
		period := r.Observed[p].Period
		point := opts.LineData{Value: format.Significant(rate, 7), Name: format.Rate(rate)}
		if slices.ContainsFunc(r.Joinpoint.Segments[1:], func(s compute.TrendSegment) bool { return s.From == period }) {
			point.Symbol, point.SymbolSize, point.Name = "diamond", 11, point.Name+" (joinpoint)"
		}
		points[slices.Index(axis, period)] = point
	}
	return points
}
