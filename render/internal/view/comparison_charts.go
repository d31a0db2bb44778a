package view

import (
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/render/internal/chart"
)

// picker offers the ranked methods. If several is false, one is chosen from a menu.
func (r ranking) picker(several bool) *chart.Picker {
	picker := &chart.Picker{Label: r.Text("control.methods"), Shown: r.featured}
	if !several {
		picker = &chart.Picker{Lead: r.featured[0], LeadLabel: r.Text("control.method")}
	}
	var ids []string
	for _, m := range r.Methods {
		ids = append(ids, m.ID)
	}
	colours := methodColours(ids, r.lead)
	for _, i := range r.order {
		picker.Options = append(picker.Options, chart.Option{Value: ids[i], Label: r.flaggedName(i), Colour: colours[ids[i]]})
	}
	featuredFirst(picker.Options, r.featured)
	return picker
}

func (r ranking) flaggedName(method int) string {
	if r.Methods[method].Partial {
		return r.name(method) + " †"
	}
	return r.name(method)
}

// byQuantity makes a figure with a switch between cases and rates, as far as each was scored.
func (r ranking) byQuantity(f chart.Figure, views func(key string, standardised bool) []chart.View) *chart.Figure {
	show := chart.Switch{Name: "show", Label: r.Text("control.show")}
	for _, standardised := range []bool{false, true} {
		if slices.ContainsFunc(r.order, func(i int) bool { return len(r.scoresOf(i, standardised).ByYear) > 0 }) {
			f.Views = append(f.Views, views(offer(&show, quantityKey(standardised), r.quantityName(standardised)), standardised)...)
		}
	}
	f.Switches = append([]chart.Switch{show}, f.Switches...)
	f.Subject, f.Source, f.About = r.Text("nav.comparison"), r.credits(r.digests), r.aboutHistories(r.digests)
	f.About.Notes = []string{r.Text("document.comparison")}
	f.Note = strings.Join(nonEmpty(f.Note, r.leftOut(r.Common)), " ")
	if slices.ContainsFunc(r.order, func(i int) bool { return r.Methods[i].Partial }) {
		f.Note += " " + r.Text("accuracy.partial")
	}
	return unlessEmpty(f)
}

// byHorizon draws a line for each method through a score, as a percentage, in each year ahead.
func (r ranking) byHorizon(key, unit string, standardised bool, score func(compute.Score) float64) chart.View {
	v := chart.View{Key: key, Kind: chart.Lines, Unit: unit, Format: chart.Percent, XLabel: r.Text("axis.horizon")}
	for _, i := range r.order {
		for _, s := range r.scoresOf(i, standardised).ByYear {
			v.X = append(v.X, float64(s.Horizon))
		}
	}
	v.X = slices.Compact(slices.Sorted(slices.Values(v.X)))
	for _, i := range r.order {
		line := chart.Series{Key: r.Methods[i].ID, Values: chart.Blank(len(v.X))}
		for _, s := range r.scoresOf(i, standardised).ByYear {
			line.Values[slices.Index(v.X, float64(s.Horizon))] = 100 * score(s)
		}
		v.Add(line)
	}
	return v
}

func (r ranking) horizonChart() *chart.Figure {
	f := chart.Figure{ID: "horizon-chart", Title: r.Text("comparison.horizon"), Note: r.Text("comparison.horizon_note"), Picker: r.picker(true)}
	return r.byQuantity(f, func(key string, standardised bool) []chart.View {
		return []chart.View{r.byHorizon(key, r.Text("comparison.error_unit"), standardised, func(s compute.Score) float64 { return s.AARD })}
	})
}

func (r ranking) coverageChart() *chart.Figure {
	level := chart.Switch{Name: "level", Label: r.Text("control.interval")}
	offer(&level, "95", r.intervalHeading("95"))
	offer(&level, "80", r.intervalHeading("80"))
	f := chart.Figure{ID: "coverage-chart", Title: r.Text("comparison.coverage"), Note: r.Text("comparison.coverage_note"), Picker: r.picker(true), Switches: []chart.Switch{level}}
	return r.byQuantity(f, func(key string, standardised bool) []chart.View {
		view := func(level int, score func(compute.Score) float64) chart.View {
			v := r.byHorizon(key+" "+strconv.Itoa(level), r.Text("comparison.coverage_unit", "level", strconv.Itoa(level)), standardised, score)
			v.Target, v.Free = &chart.Target{Value: float64(level), Label: r.Text("comparison.ideal")}, true
			return v
		}
		return []chart.View{view(95, func(s compute.Score) float64 { return s.Coverage95 }), view(80, func(s compute.Score) float64 { return s.Coverage80 })}
	})
}

func (r ranking) boxesChart() *chart.Figure {
	f := chart.Figure{ID: "boxes-chart", Title: r.Text("comparison.boxes"), Note: r.Text("comparison.boxes_note"), Picker: r.picker(true)}
	return r.byQuantity(f, func(key string, standardised bool) []chart.View {
		v := chart.View{Key: key, Kind: chart.Boxes, Unit: r.Text("comparison.error_unit"), Format: chart.Percent, XLabel: r.Text("control.method")}
		for _, part := range []string{"lower_whisker", "lower_quartile", "median", "upper_quartile", "upper_whisker"} {
			v.Series = append(v.Series, chart.Series{Name: r.Text("box." + part), Values: chart.Values{}})
		}
		for _, i := range r.order {
			if box := r.scoresOf(i, standardised).Spread; box.N > 0 {
				v.Keys, v.Labels = append(v.Keys, r.Methods[i].ID), append(v.Labels, r.flaggedName(i))
				for part, value := range []float64{box.LowerWhisker, box.Q1, box.Median, box.Q3, box.UpperWhisker} {
					v.Series[part].Values = append(v.Series[part].Values, 100*value)
				}
			}
		}
		return []chart.View{v}
	})
}

func (r ranking) pitChart() *chart.Figure {
	const bins = 10
	f := chart.Figure{ID: "pit-chart", Title: r.Text("comparison.pit"), Note: r.Text("comparison.pit_note"), Picker: r.picker(false)}
	return r.byQuantity(f, func(key string, standardised bool) []chart.View {
		v := chart.View{
			Key: key, Kind: chart.Columns, Unit: r.Text("comparison.pit_unit"), Format: chart.Percent, XLabel: r.Text("comparison.pit_axis"),
			Target: &chart.Target{Value: 100 / bins, Label: r.Text("comparison.ideal")},
		}
		for bin := range bins {
			v.Labels = append(v.Labels, strconv.Itoa(bin+1))
		}
		for _, i := range r.order {
			s := chart.Series{Key: r.Methods[i].ID}
			for _, share := range r.scoresOf(i, standardised).PIT {
				s.Values = append(s.Values, 100*share)
			}
			v.Add(s)
		}
		return []chart.View{v}
	})
}
