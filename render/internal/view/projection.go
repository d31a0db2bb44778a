package view

import (
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/table"
)

func (l Language) quantitySwitch(measure series.Measure, quantities []compute.Quantity) chart.Switch {
	s := chart.Switch{Name: "show", Label: l.Text("control.show")}
	for _, q := range quantities {
		s.Options = append(s.Options, chart.Option{Value: string(q), Label: l.quantity(measure, q)})
	}
	return s
}

// methodOptions lists the featured methods, and then the others, of those that pass.
func (a Analysis) methodOptions(pass func(compute.MethodResult) bool) []chart.Option {
	var ids []string
	for _, m := range a.Result.Methods {
		ids = append(ids, m.Method.ID)
	}
	colours := methodColours(ids, a.headlineID())
	var all []chart.Option
	for _, m := range a.Result.Methods {
		if pass(m) {
			all = append(all, chart.Option{Value: m.Method.ID, Label: a.nameOf(m.Method), Colour: colours[m.Method.ID]})
		}
	}
	return featuredFirst(all, a.featured())
}

func featuredFirst(options []chart.Option, featured []string) []chart.Option {
	rank := func(o chart.Option) int {
		if at := slices.Index(featured, o.Value); at >= 0 {
			return at
		}
		return len(featured)
	}
	slices.SortStableFunc(options, func(a, b chart.Option) int { return rank(a) - rank(b) })
	return options
}

// ProjectionChart is the fan chart.
func (a Analysis) ProjectionChart() *chart.Figure {
	t, leading := a.wholeTimeline(), a.featured()
	f := chart.Figure{
		ID: "projection-chart", Title: a.say("projection.chart"), Scale: chart.Linear, Note: a.populationNote(),
		Switches: []chart.Switch{a.quantitySwitch(a.Dataset.Measure, a.quantities())},
	}
	if a.headline() == nil {
		f.Title = a.say("projection.chart_observed")
	} else {
		f.Picker = &chart.Picker{
			Options: a.methodOptions(func(m compute.MethodResult) bool { return len(m.Projection.Predictions) > 0 }),
			Lead:    a.headlineID(), LeadLabel: a.Text("control.method"), Label: a.Text("control.compare"), Shown: leading[1:],
		}
	}
	for _, q := range a.quantities() {
		v, history := a.historyView(t, q), a.history(q, false)
		v.Reserve(len(a.Result.Methods))
		for _, m := range a.Result.Methods {
			with := bothLimits
			if a.Weight == Lightest && !slices.Contains(leading, m.Method.ID) {
				with = noLimits
			}
			if points := predicted(m.Projection, q); f.Picker != nil {
				s := t.series(chart.Projected, points, with)
				s.Key, s.Start = m.Method.ID, startOf(points, history)
				v.Add(s)
			}
		}
		f.Views = append(f.Views, v)
	}
	a.addScenarios(&f, t)
	f.Static = chart.Fan(f.Views[0], a.headlineID(), a.Text("script.chart_label", "title", f.Title), a.Numbers)
	return a.figure(f)
}

// ProjectionTable has the headline's figures for every future period.
func (a Analysis) ProjectionTable() *table.Table {
	headline := a.headline()
	if headline == nil {
		return nil
	}
	t := &table.Table{
		ID: "projection-table", Caption: a.Text("projection.table", "method", a.nameOf(headline.Method)),
		Columns: []string{a.wholeTimeline().heading(a.Language)},
		Notes: []string{
			a.Text("projection.intervals") + " " + a.Text("notes.standard", "standard", a.standard()),
			strings.Join(nonEmpty(a.methodSummary(headline.Method), sentence(a.note(headline.Projection.DetailNote))), " "),
		},
	}
	t.Notes = append(t.Notes, a.borrowedNotes(headline.Projection)...)
	for _, q := range a.mainQuantities() {
		t.Groups = append(t.Groups, table.Group{Label: a.unit(a.Dataset.Measure, q), Span: 3})
		t.Columns = append(t.Columns, a.Text("script.projected"), a.intervalHeading("80"), a.intervalHeading("95"))
	}
	for _, p := range headline.Projection.Predictions {
		cells := t.NewRow(a.Years(p.Period))
		for _, q := range a.mainQuantities() {
			r, number := rangePerYear(p.Of(q), q, p.Period), a.projected(q)
			cells = append(cells, table.Cell{Text: number(r.Value)}, a.rangeCell(number, r.Lower80, r.Upper80), a.rangeCell(number, r.Lower95, r.Upper95))
		}
		t.Add(cells...)
	}
	return t
}

func (l Language) intervalHeading(level string) string {
	return l.Text("script.interval", "level", level)
}

func (l Language) rangeCell(number func(float64) string, lower, upper float64) table.Cell {
	return table.Cell{Text: l.interval(number, lower, upper), Class: "range"}
}

// ObservedTable has the history, latest first.
func (a Analysis) ObservedTable() *table.Table {
	t := &table.Table{
		ID: "observed-table", Caption: a.say("observed.table"), Columns: []string{a.wholeTimeline().heading(a.Language)},
		Notes: nonEmpty(a.Text("observed.note"), a.withheldNote()),
	}
	for _, q := range a.quantities() {
		t.Columns = append(t.Columns, a.unit(a.Dataset.Measure, q))
		if q != compute.Cases && !a.Result.RatesOnly {
			t.Columns = append(t.Columns, a.Text("column.confidence"))
		}
	}
	t.Rows = make([]table.Row, 0, len(a.Result.Observed))
	quantities := a.quantities()
	for _, o := range slices.Backward(a.Result.Observed) {
		cells := t.NewRow(a.Years(o.Period))
		if o.Excluded {
			cells[0].Detail = a.Text("mark.excluded")
		} else if o.Filled {
			cells[0].Detail = a.Text("mark.filled")
		}
		for _, q := range quantities {
			cells = append(cells, table.Cell{Text: a.observedText(o, q)})
			if q == compute.Crude {
				cells = append(cells, a.rangeCell(a.Rate, o.Rate.Lower, o.Rate.Upper))
			} else if q == compute.Standardised && !a.Result.RatesOnly {
				cells = append(cells, a.rangeCell(a.Rate, o.Standardised.Lower, o.Standardised.Upper))
			}
		}
		t.Add(cells...)
	}
	return t
}
