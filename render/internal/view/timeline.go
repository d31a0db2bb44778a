package view

import (
	"cmp"
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
)

// timeline is the periods along an axis, in order.
type timeline []series.Period

// newTimeline adds periods where the given ones leave a gap, so that lines break there.
func newTimeline(periods []series.Period) timeline {
	var t timeline
	for _, period := range slices.Compact(slices.SortedFunc(slices.Values(periods), byMiddle)) {
		for len(t) > 0 && t[len(t)-1].To+1 < period.From {
			last := t[len(t)-1]
			t = append(t, series.Period{From: last.To + 1, To: min(last.To+last.Years(), period.From-1)})
		}
		t = append(t, period)
	}
	return t
}

func byMiddle(a, b series.Period) int { return cmp.Or(cmp.Compare(a.Mid(), b.Mid()), a.Compare(b)) }

func middle(period series.Period) float64 { return float64(period.From+period.To) / 2 }

func (t timeline) inYears() bool {
	return !slices.ContainsFunc(t, func(period series.Period) bool { return period.Years() > 1 })
}

// overlaps reports whether series with different periods share the axis.
func (t timeline) overlaps() bool {
	for i := 1; i < len(t); i++ {
		if t[i].From <= t[i-1].To {
			return true
		}
	}
	return false
}

func (t timeline) heading(l Language) string {
	if t.inYears() {
		return l.Text("column.year")
	}
	return l.Text("column.period")
}

func (t timeline) view(l Language, key, unit string, numbers chart.Format) chart.View {
	v := chart.View{Key: key, Kind: chart.Lines, Unit: unit, Format: numbers, XLabel: t.heading(l), Timeline: true}
	inYears := t.inYears()
	for _, period := range t {
		v.X = append(v.X, middle(period))
		if !inYears {
			v.Labels = append(v.Labels, format.Span(period))
		}
	}
	return v
}

// point is a figure for a period. Its limits may be zero where they are not drawn.
type point struct {
	period series.Period
	compute.Range
	withheld bool
}

// limits says which intervals a series carries.
type limits int

const (
	noLimits limits = iota
	outerLimits
	bothLimits
)

// series lays points, which are in order, along the axis.
func (t timeline) series(role chart.Role, points []point, with limits) chart.Series {
	s := chart.Series{Role: role}
	if len(points) == 0 {
		return s
	}
	position := func(p point) int {
		at, _ := slices.BinarySearchFunc(t, p.period, byMiddle)
		return at
	}
	s.From = position(points[0])
	list := func(part func(point) float64) chart.Values {
		values := chart.Blank(position(points[len(points)-1]) - s.From + 1)
		for _, p := range points {
			values[position(p)-s.From] = part(p)
		}
		return values
	}
	s.Values = list(func(p point) float64 { return p.Value })
	if with >= outerLimits {
		s.Lower95, s.Upper95 = list(func(p point) float64 { return p.Lower95 }), list(func(p point) float64 { return p.Upper95 })
	}
	if with == bothLimits {
		s.Lower80, s.Upper80 = list(func(p point) float64 { return p.Lower80 }), list(func(p point) float64 { return p.Upper80 })
	}
	for _, p := range points {
		if p.withheld {
			s.Withheld = append(s.Withheld, position(p))
		}
	}
	return s
}

// startOf returns the observation just before a projection, for it to open from, or nil.
func startOf(projected, observed []point) chart.Values {
	for _, o := range slices.Backward(observed) {
		if len(projected) > 0 && o.period.To+1 == projected[0].period.From && !series.IsMissing(o.Value) {
			return chart.Values{middle(o.period), o.Value}
		}
	}
	return nil
}

func formatOf(q compute.Quantity) chart.Format {
	if q == compute.Cases {
		return chart.Count
	}
	return chart.Rate
}

func (a Analysis) observedPeriods() []series.Period {
	periods := make([]series.Period, len(a.Result.Observed))
	for i, o := range a.Result.Observed {
		periods[i] = o.Period
	}
	return periods
}

// wholeTimeline covers the history, and the future if it is projected.
func (a Analysis) wholeTimeline() timeline {
	periods := a.observedPeriods()
	if a.headline() != nil {
		for _, f := range a.Result.Future {
			periods = append(periods, f.Period)
		}
	}
	return newTimeline(periods)
}

// history returns the observations that are excluded, or those that are not.
func (a Analysis) history(q compute.Quantity, excluded bool) []point {
	var points []point
	for _, o := range a.Result.Observed {
		if o.Excluded == excluded {
			points = append(points, point{o.Period, compute.Range{Value: perYear(o.Value(q), q, o.Period)}, a.isWithheld(o, q)})
		}
	}
	return points
}

func predicted(fit compute.Fit, q compute.Quantity) []point {
	points := make([]point, len(fit.Predictions))
	for i, p := range fit.Predictions {
		points[i] = point{period: p.Period, Range: rangePerYear(p.Of(q), q, p.Period)}
	}
	return points
}

// historyView starts a chart of a quantity with its observations and marks.
func (a Analysis) historyView(t timeline, q compute.Quantity) chart.View {
	v := t.view(a.Language, string(q), a.unit(a.Dataset.Measure, q), formatOf(q))
	v.Marks = a.marks(t)
	v.Add(t.series(chart.Observed, a.history(q, false), noLimits), t.series(chart.Excluded, a.history(q, true), noLimits))
	return v
}

// marks shows the future, excluded years, changes of classification and interventions, where the axis has them.
func (a Analysis) marks(t timeline) []chart.Mark {
	r := a.Result
	var marks []chart.Mark
	add := func(kind chart.MarkKind, years series.Period, label string) {
		if len(t) == 0 || years.From < t[0].From || years.From > t[len(t)-1].To {
			return
		}
		mark := chart.Mark{Kind: kind, From: float64(years.From) - 0.5, To: float64(years.To) + 0.5, Label: label}
		switch i := slices.IndexFunc(marks, func(m chart.Mark) bool {
			return m.Kind == kind && (m.From == mark.From || m.To == mark.From && kind != chart.MarkEvent)
		}); {
		case i < 0:
			marks = append(marks, mark)
		case kind == chart.MarkEvent:
			marks[i].Label = joinKnown(marks[i].Label, label)
		default:
			marks[i].To = mark.To
		}
	}
	for _, f := range r.Future {
		add(chart.MarkFuture, f.Period, a.Text("mark.future"))
	}
	for _, o := range r.Observed {
		if o.Excluded {
			add(chart.MarkExcluded, o.Period, a.Text("mark.excluded"))
		}
	}
	for _, revision := range r.Revisions {
		add(chart.MarkEvent, series.Period{From: revision.Year, To: revision.Year}, revision.Name)
	}
	for _, year := range r.Interventions {
		add(chart.MarkEvent, series.Period{From: year, To: year}, a.Text("mark.intervention"))
	}
	return marks
}
