package view

import (
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
)

// ageKey has no plus sign, which an address would take for a space.
func ageKey(group series.AgeBand) string { return strconv.Itoa(group.From) }

// agePicker starts with a few groups spread over the ages at which the cancer is common.
func (a Analysis) agePicker() *chart.Picker {
	const most, leastShare = 5, 0.15
	picker := &chart.Picker{Label: a.Text("control.ages")}
	weights := make([]float64, len(a.Result.AgeGroups))
	for _, o := range a.Result.Observed {
		for g, cell := range o.ByAge {
			weight := cell.Cases
			if a.Result.RatesOnly {
				weight = cell.Rate.Value
			}
			if !series.IsMissing(weight) {
				weights[g] += weight
			}
		}
	}
	var common []string
	for g, group := range a.Result.AgeGroups {
		picker.Options = append(picker.Options, chart.Option{Value: ageKey(group), Label: format.Span(group)})
		if weights[g] >= leastShare*slices.Max(weights) {
			common = append(common, ageKey(group))
		}
	}
	picker.Shown = spread(common, most)
	picker.Order()
	return picker
}

// spread takes at most n items, evenly from the first to the last.
func spread[T any](items []T, n int) []T {
	if len(items) <= n {
		return items
	}
	taken := make([]T, n)
	for i := range taken {
		taken[i] = items[(i*(len(items)-1)+(n-1)/2)/(n-1)]
	}
	return taken
}

func (a Analysis) ageHistory(group int) []point {
	points := make([]point, len(a.Result.Observed))
	for p, o := range a.Result.Observed {
		points[p] = point{period: o.Period, Range: compute.Range{Value: o.ByAge[group].Rate.Value}, withheld: o.ByAge[group].Withheld}
	}
	return points
}

// ageProjections has the headline's rates, indexed [age group][period].
func (a Analysis) ageProjections() [][]point {
	byAge := make([][]point, len(a.Result.AgeGroups))
	if headline := a.headline(); headline != nil {
		for g := range byAge {
			byAge[g] = make([]point, 0, len(headline.Projection.Predictions))
		}
		for _, p := range headline.Projection.Predictions {
			for g, age := range a.Result.ByAge(p) {
				byAge[g] = append(byAge[g], point{period: p.Period, Range: age.Rate, withheld: a.isAgeWithheld(age)})
			}
		}
	}
	return byAge
}

func (a Analysis) isAgeWithheld(age compute.AgePrediction) bool {
	return a.Result.WithheldBelow > 0 && series.IsMissing(age.Rate.Value)
}

// ageNote adds to a chart's note why it has gaps, if any count by age is withheld.
func (a Analysis) ageNote(note string) string {
	if slices.ContainsFunc(a.Result.Observed, func(o compute.Observation) bool {
		return slices.ContainsFunc(o.ByAge, func(cell compute.Cell) bool { return cell.Withheld })
	}) {
		return strings.TrimSpace(note + " " + a.Text("by_age.gaps"))
	}
	return note
}

// AgesChart follows each age group's rate through time.
func (a Analysis) AgesChart() *chart.Figure {
	t := a.wholeTimeline()
	v := t.view(a.Language, "", a.Text("unit.by_age"), chart.Rate)
	v.Marks = a.marks(t)
	for g, future := range a.ageProjections() {
		past := a.ageHistory(g)
		observed, projected := t.series(chart.Observed, past, noLimits), t.series(chart.Projected, future, noLimits)
		observed.Key, projected.Key, projected.Start = ageKey(a.Result.AgeGroups[g]), ageKey(a.Result.AgeGroups[g]), startOf(future, past)
		v.Add(observed, projected)
	}
	return a.figure(chart.Figure{ID: "ages-chart", Title: a.Text("by_age.trends"), Note: a.ageNote(a.Text("by_age.trends_note")), Views: []chart.View{v}, Picker: a.agePicker(), Scale: chart.Log})
}

// CohortsChart sets each age group's rate against the year of birth.
func (a Analysis) CohortsChart() *chart.Figure {
	byAge := a.Result.CohortRates()
	v := chart.View{Kind: chart.Lines, Unit: a.Text("unit.by_age"), Format: chart.Rate, XLabel: a.Text("axis.cohort"), Role: chart.Observed}
	for _, rate := range slices.Concat(byAge...) {
		v.X = append(v.X, float64(rate.Born))
	}
	v.X = slices.Compact(slices.Sorted(slices.Values(v.X)))
	for g, rates := range byAge {
		s := chart.Series{Key: ageKey(a.Result.AgeGroups[g]), Values: chart.Blank(len(v.X))}
		for i, rate := range rates {
			at := slices.Index(v.X, float64(rate.Born))
			s.Values[at] = rate.Rate
			s.Sparse = s.Sparse || i > 0 && v.X[max(0, at-1)] > float64(rates[i-1].Born)
			if slices.ContainsFunc(a.Result.Observed, func(o compute.Observation) bool {
				return series.IsMissing(rate.Rate) && rate.Period.Contains(o.Period) && o.ByAge[g].Withheld
			}) {
				s.Withheld = append(s.Withheld, at)
			}
		}
		v.Add(s)
	}
	return a.historyFigure(chart.Figure{ID: "cohorts-chart", Title: a.Text("by_age.cohorts"), Note: a.ageNote(a.Text("by_age.cohorts_note")), Views: []chart.View{v}, Picker: a.agePicker(), Scale: chart.Log})
}

// HeatmapChart has a cell for each age group and period.
func (a Analysis) HeatmapChart() *chart.Figure {
	t := a.wholeTimeline()
	v := t.view(a.Language, "", a.Text("unit.by_age"), chart.Rate)
	v.Kind, v.Role, v.Marks = chart.Heat, chart.Observed, a.marks(t)
	for g, future := range a.ageProjections() {
		s := t.series("", slices.Concat(a.ageHistory(g), future), noLimits)
		s.Name = format.Span(a.Result.AgeGroups[g])
		v.Add(s)
	}
	return a.figure(chart.Figure{ID: "heatmap-chart", Title: a.Text("by_age.heatmap"), Views: []chart.View{v}})
}
