package view

import (
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/render/internal/chart"
)

// isSurface reports whether a diagnostic has too many lines to draw as such.
func isSurface(d compute.Diagnostic) bool { return len(d.Lines) > 12 || d.Look == compute.Residuals }

// diagnostics gathers views for a figure with one menu.
type diagnostics struct {
	Analysis
	menu  chart.Switch
	views []chart.View
}

func (d *diagnostics) add(key, group string, diagnostic compute.Diagnostic) {
	v := d.diagnosticView(diagnostic)
	v.Key = key
	if len(v.Series) > 0 {
		d.views = append(d.views, v)
		d.menu.Options = append(d.menu.Options, chart.Option{Value: key, Label: v.Unit, Group: group})
		d.views[len(d.views)-1].Unit = strings.Join(nonEmpty(group, v.Unit), ": ")
	}
}

// fill gives a figure the views and their menu.
func (d *diagnostics) fill(f chart.Figure) chart.Figure {
	d.menu.Name, d.menu.Label = "show", d.Text("control.show")
	f.Switches, f.Views = []chart.Switch{d.menu}, d.views
	return f
}

// EffectsChart describes the history by age, period and cohort.
func (a Analysis) EffectsChart() *chart.Figure {
	all := diagnostics{Analysis: a}
	for _, d := range a.Result.Effects {
		all.add(d.ID, "", d)
	}
	return a.historyFigure(all.fill(chart.Figure{ID: "effects-chart", Title: a.Text("diagnostics.effects"), Note: a.Text("diagnostics.effects_note")}))
}

// DiagnosticsChart shows how the methods were fitted. The featured methods and the first of each
// family have all their diagnostics, and the other variants only the light ones, if there is room.
func (a Analysis) DiagnosticsChart() *chart.Figure {
	leading := a.featured()
	all := diagnostics{Analysis: a}
	f := chart.Figure{ID: "diagnostics-chart", Title: a.Text("diagnostics.methods")}
	// Methods of one family begin with the same kind of diagnostic.
	seen := map[string]bool{}
	for _, option := range a.methodOptions(func(m compute.MethodResult) bool { return len(m.Projection.Diagnostics) > 0 }) {
		m := a.Result.Methods[slices.IndexFunc(a.Result.Methods, func(m compute.MethodResult) bool { return m.Method.ID == option.Value })]
		family := m.Projection.Diagnostics[0].ID
		prominent := !seen[family] || slices.Contains(leading, option.Value)
		seen[family] = true
		for _, d := range m.Projection.Diagnostics {
			switch {
			case d.Look == compute.SmoothedRates: // the curves chart shows smoothed rates
			case isSurface(d) && (!prominent || a.Weight == Lightest), !prominent && a.Weight > Full:
				f.Note = a.Text("diagnostics.left_out")
			default:
				all.add(option.Value+"."+d.ID, option.Label, d)
			}
		}
	}
	return a.figure(all.fill(f))
}
