package view

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
)

func (a Analysis) observedPeriods() []series.Period {
	periods := make([]series.Period, len(a.Result.Observed), len(a.Result.Observed)+len(a.Result.Future))
	for i := range periods {
		periods[i] = a.Result.Observed[i].Period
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
	for p := range a.Result.Observed {
		if o := &a.Result.Observed[p]; o.Excluded == excluded {
			points = append(slices.Grow(points, len(a.Result.Observed)-p), a.observedPoint(*o, q))
		}
	}
	return points
}

func (a Analysis) observedPoint(o compute.Observation, q compute.Quantity) point {
	p := point{period: o.Period, Range: compute.Range{Value: perYear(o.Value(q), q, o.Period)}, withheld: a.isWithheld(o, q)}
	if q != compute.Standardised || p.withheld || a.Result.WithheldBelow == 0 {
		return p
	}
	text := a.observedText(o, q)
	if text != a.Rate(p.Value) {
		p.text = text
	}
	return p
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

// marks shows the future, excluded and filled years, changes of classification and interventions, where the axis has them.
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
	future := a.Text("mark.future")
	for _, f := range r.Future {
		add(chart.MarkFuture, f.Period, future)
	}
	for _, o := range r.Observed {
		if o.Excluded {
			add(chart.MarkExcluded, o.Period, a.Text("mark.excluded"))
		} else if o.Filled {
			add(chart.MarkFilled, o.Period, a.Text("mark.filled"))
		}
	}
	for _, revision := range r.Revisions {
		add(chart.MarkEvent, series.Period{From: revision.Year, To: revision.Year}, a.term(revision.Name))
	}
	for _, year := range r.Interventions {
		add(chart.MarkEvent, series.Period{From: year, To: year}, a.Text("mark.intervention"))
	}
	return marks
}
