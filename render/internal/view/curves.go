package view

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
)

// CurvesChart sets the rate against age, with a curve for each period.
func (a Analysis) CurvesChart() *chart.Figure {
	r := a.Result
	v := chart.View{Kind: chart.Lines, Unit: a.Text("unit.by_age"), Format: chart.Rate, XLabel: a.Text("axis.age"), X: r.MidAges()}
	for _, group := range r.AgeGroups {
		v.Labels = append(v.Labels, format.Span(group))
	}
	picker := &chart.Picker{Label: a.Text("control.years"), Options: make([]chart.Option, 0, len(r.Observed)+len(r.Future))}
	offer := func(period series.Period) string {
		key := period.String()
		picker.Options = append(picker.Options, chart.Option{Value: key, Label: a.Years(period)})
		return key
	}
	v.Reserve(2*len(r.Observed) + len(r.Future))
	var usable []string
	for p, smoothed := range r.SmoothedRates() {
		o := r.Observed[p]
		if !slices.ContainsFunc(o.ByAge, isReported) {
			continue
		}
		observed := chart.Series{Key: offer(o.Period), Role: chart.Observed, Dots: true, Values: make(chart.Values, len(o.ByAge))}
		for g, cell := range o.ByAge {
			observed.Values[g] = cell.Rate.Value
			if cell.Withheld {
				observed.Withheld = append(observed.Withheld, g)
			}
		}
		if o.Excluded {
			observed.Role = chart.Excluded
		} else {
			usable = append(usable, observed.Key)
		}
		v.Add(chart.Series{Key: observed.Key, Role: chart.Smoothed, Values: smoothed}, observed)
	}
	picker.Shown = spread(usable, 3)
	if headline := a.headline(); headline != nil {
		for i, p := range headline.Projection.Predictions {
			byAge := r.RatesByAge(p)
			if byAge == nil {
				continue
			}
			v.Add(projectedCurve(offer(p.Period), byAge))
			if i == len(headline.Projection.Predictions)-1 {
				picker.Shown = append(picker.Shown, p.Period.String())
			}
		}
	}
	picker.Order()
	return a.figure(chart.Figure{ID: "curves-chart", Title: a.Text("by_age.curves"), Note: a.ageNote(a.Text("by_age.curves_note")), Views: []chart.View{v}, Picker: picker, Scale: chart.Linear})
}

func projectedCurve(key string, byAge []compute.Range) chart.Series {
	n := len(byAge)
	s := chart.Series{Key: key, Role: chart.Projected, Values: chart.Blank(n), Lower95: chart.Blank(n), Upper95: chart.Blank(n)}
	for g, rate := range byAge {
		s.Values[g], s.Lower95[g], s.Upper95[g] = rate.Value, rate.Lower95, rate.Upper95
	}
	return s
}
