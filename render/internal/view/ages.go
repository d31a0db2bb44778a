package view

import (
	"iter"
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

// agePoints yields each age group's index with its observed rates, and after them the headline's projected ones.
// The points last until the next group is yielded.
func (a Analysis) agePoints() iter.Seq2[int, []point] {
	r := a.Result
	var predictions []compute.Prediction
	if headline := a.headline(); headline != nil {
		predictions = headline.Projection.Predictions
	}
	projected := make([][]compute.Range, len(predictions))
	for i, p := range predictions {
		projected[i] = r.RatesByAge(p)
	}
	return func(yield func(int, []point) bool) {
		points := make([]point, 0, len(r.Observed)+len(predictions))
		for g := range r.AgeGroups {
			points = points[:0]
			for p := range r.Observed {
				cell := &r.Observed[p].ByAge[g]
				points = append(points, point{period: r.Observed[p].Period, Range: compute.Range{Value: cell.Rate.Value}, withheld: cell.Withheld})
			}
			for i, rates := range projected {
				if rates != nil {
					points = append(points, point{period: predictions[i].Period, Range: rates[g], withheld: a.isAgeWithheld(rates[g])})
				}
			}
			if !yield(g, points) {
				return
			}
		}
	}
}

func (a Analysis) isAgeWithheld(rate compute.Range) bool {
	return a.Result.WithheldBelow > 0 && series.IsMissing(rate.Value)
}

// ageNote adds to a chart's note why it has gaps, if any count by age is withheld.
func (a Analysis) ageNote(note string) string {
	if a.Result.WithheldBelow > 0 && slices.ContainsFunc(a.Result.Observed, func(o compute.Observation) bool {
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
	v.Reserve(2 * len(a.Result.AgeGroups))
	for g, points := range a.agePoints() {
		past, future := points[:len(a.Result.Observed)], points[len(a.Result.Observed):]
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
	for _, rates := range byAge {
		for _, rate := range rates {
			if at, known := slices.BinarySearch(v.X, float64(rate.Born)); !known {
				v.X = slices.Insert(v.X, at, float64(rate.Born))
			}
		}
	}
	v.Reserve(len(byAge))
	for g, rates := range byAge {
		s := chart.Series{Key: ageKey(a.Result.AgeGroups[g]), Values: chart.Blank(len(v.X))}
		for i, rate := range rates {
			at := slices.Index(v.X, float64(rate.Born))
			s.Values[at] = rate.Rate
			s.Sparse = s.Sparse || i > 0 && v.X[max(0, at-1)] > float64(rates[i-1].Born)
			if series.IsMissing(rate.Rate) && slices.ContainsFunc(a.Result.Observed, func(o compute.Observation) bool {
				return rate.Period.Contains(o.Period) && o.ByAge[g].Withheld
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
	v.Reserve(len(a.Result.AgeGroups))
	for g, points := range a.agePoints() {
		s := t.series("", points, noLimits)
		s.Name = format.Span(a.Result.AgeGroups[g])
		v.Add(s)
	}
	return a.figure(chart.Figure{ID: "heatmap-chart", Title: a.Text("by_age.heatmap"), Views: []chart.View{v}})
}
