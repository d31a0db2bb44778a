package view

import (
	"slices"
	"sync"

	"oncocast/compute"
	"oncocast/internal/edition"
	"oncocast/internal/series"
	"oncocast/render/internal/chart"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// AnalysisEdition sets the last edition's projection beside what happened and beside today's.
type AnalysisEdition struct {
	Summary             []string
	Chart               *chart.Figure
	Outcomes, Revisions *table.Table
}

// knownMethod names a method by its ID, which an earlier edition may have had alone.
func (l Language) knownMethod(id string) string {
	for _, m := range allMethods() {
		if m.ID == id {
			return l.methodName(id, m.Name)
		}
	}
	return id
}

func (a Analysis) edition(c *edition.Comparison) *AnalysisEdition {
	if c == nil || len(c.Outcomes)+len(c.Revisions) == 0 {
		return nil
	}
	key := "edition.method"
	if c.Assumed {
		key = "edition.method_assumed"
	}
	e := &AnalysisEdition{Summary: []string{a.Text(key, "method", a.knownMethod(c.Method))}, Chart: a.editionChart(c)}
	if c.NowMethod != "" && c.NowMethod != c.Method {
		e.Summary = append(e.Summary, a.Text("edition.method_changed", "method", a.knownMethod(c.NowMethod)))
	}
	outcomes := &table.Table{ID: "outcomes-table", Caption: a.Text("edition.outcomes"), Columns: a.outcomeColumns(a.Text("column.year"))}
	revisions := &table.Table{ID: "revisions-table", Caption: a.Text("edition.revisions"), Columns: a.revisionColumns(a.Text("column.year"))}
	for _, q := range a.quantities() {
		heading := func(period series.Period) table.Cell {
			return table.Cell{Text: a.Years(period), Detail: a.unit(a.Dataset.Measure, q)}
		}
		for _, o := range c.Outcomes {
			if o.Quantity == q {
				outcomes.Add(a.outcomeCells(heading(o.Period), o)...)
				e.Outcomes = outcomes
			}
		}
		for _, r := range c.Revisions {
			if r.Quantity == q {
				revisions.Add(a.revisionCells(heading(r.Period), r)...)
				e.Revisions = revisions
			}
		}
	}
	return e
}

func (l Language) outcomeColumns(first string) []string {
	return []string{first, l.Text("script.earlier"), l.Text("script.observed"), l.Text("edition.error"), l.Text("edition.within")}
}

func (l Language) revisionColumns(first string) []string {
	return []string{first, l.Text("script.earlier"), l.Text("edition.now"), l.Text("edition.revised")}
}

func (l Language) figureCell(r compute.Range, f edition.Figure) table.Cell {
	r, number := rangePerYear(r, f.Quantity, f.Period), l.projected(f.Quantity)
	return table.Cell{Text: number(r.Value), Detail: l.interval(number, r.Lower95, r.Upper95), Order: table.Order(r.Value)}
}

func (l Language) outcomeCells(heading table.Cell, o edition.Outcome) []table.Cell {
	verdict := format.Unknown
	switch within, known := o.Within95(); {
	case o.Excluded:
		verdict = l.Text("mark.excluded")
	case within:
		verdict = l.Text("edition.yes")
	case known:
		verdict = l.Text("edition.no")
	}
	observed := perYear(o.Observed, o.Quantity, o.Period)
	return []table.Cell{
		heading, l.figureCell(o.Then, o.Figure), {Text: l.observed(o.Quantity)(observed), Order: table.Order(observed)},
		{Text: l.Change(100 * o.Error), Order: table.Order(o.Error)}, {Text: verdict},
	}
}

func (l Language) revisionCells(heading table.Cell, r edition.Revision) []table.Cell {
	return []table.Cell{heading, l.figureCell(r.Then, r.Figure), l.figureCell(r.Now, r.Figure), {Text: l.Change(100 * r.Change), Order: table.Order(r.Change)}}
}

func (a Analysis) editionChart(c *edition.Comparison) *chart.Figure {
	earlier := map[compute.Quantity][]point{}
	var periods []series.Period
	first := series.AllYears.To
	add := func(f edition.Figure) {
		earlier[f.Quantity] = append(earlier[f.Quantity], point{period: f.Period, Range: rangePerYear(f.Then, f.Quantity, f.Period)})
		periods, first = append(periods, f.Period), min(first, f.Period.From)
	}
	for _, o := range c.Outcomes {
		add(o.Figure)
	}
	for _, r := range c.Revisions {
		add(r.Figure)
	}
	a = a.leadingUpTo(first)
	t := newTimeline(append(periods, a.wholeTimeline()...))
	f := chart.Figure{ID: "edition-chart", Title: a.Text("edition.chart"), Scale: chart.Linear, Switches: []chart.Switch{a.quantitySwitch(a.Dataset.Measure, a.quantities())}}
	for _, q := range a.quantities() {
		v := a.historyView(t, q)
		slices.SortFunc(earlier[q], func(a, b point) int { return byMiddle(a.period, b.period) })
		v.Add(t.series(chart.Earlier, earlier[q], outerLimits))
		if headline := a.headline(); headline != nil {
			now := t.series(chart.Projected, predicted(headline.Projection, q), outerLimits)
			now.Name = a.Text("edition.now")
			v.Add(now)
		}
		f.Views = append(f.Views, v)
	}
	return a.figure(f)
}

var allMethods = sync.OnceValue(compute.Methods)
