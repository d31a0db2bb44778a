package view

import (
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// AgesTable sets the latest complete period beside that of the lead year.
func (a Analysis) AgesTable() *table.Table {
	r := a.Result
	latest := len(r.Observed) - 1
	for latest > 0 && (r.Observed[latest].Excluded || !slices.ContainsFunc(r.Observed[latest].ByAge, isReported)) {
		latest--
	}
	o := r.Observed[latest]
	t := &table.Table{ID: "ages-table", Caption: a.say("by_age.table"), Columns: []string{a.Text("axis.age")}, Notes: nonEmpty(a.withheldNote())}
	count, rate := a.word("per_year"), a.Text("unit.by_age")
	addColumns := func(group string, headings ...string) {
		if r.RatesOnly {
			headings = headings[1:]
		}
		t.Groups, t.Columns = append(t.Groups, table.Group{Label: group, Span: len(headings)}), append(t.Columns, headings...)
	}
	addCells := func(g int, cells ...table.Cell) {
		if r.RatesOnly {
			cells = cells[1:]
		}
		t.Rows[g].Cells = append(t.Rows[g].Cells, cells...)
	}
	addColumns(a.Text("key.observed", "when", a.Years(o.Period)), count, rate, a.Text("column.confidence"))
	for g, cell := range o.ByAge {
		const mostColumns = 7
		t.Add(append(make([]table.Cell, 0, mostColumns), table.Cell{Text: format.Span(r.AgeGroups[g])})...)
		addCells(g, a.cellUnless(cell.Withheld, a.Count(perYear(cell.Cases, compute.Cases, o.Period))),
			a.cellUnless(cell.Withheld, a.Rate(cell.Rate.Value)), a.rangeCell(a.Rate, cell.Rate.Lower, cell.Rate.Upper))
	}
	if headline := a.headline(); headline != nil {
		lead := headline.Projection.Predictions[a.lead()]
		for g, age := range r.ByAge(lead) {
			if g == 0 {
				addColumns(a.Text("key.projected", "when", a.Years(lead.Period)), count, rate, a.intervalHeading("95"))
			}
			withheld := a.isAgeWithheld(age.Rate)
			addCells(g, a.cellUnless(withheld, a.ProjectedCount(perYear(age.Cases.Value, compute.Cases, lead.Period))),
				a.cellUnless(withheld, a.Rate(age.Rate.Value)), a.rangeCell(a.Rate, age.Rate.Lower95, age.Rate.Upper95))
		}
	}
	return t
}

func isReported(cell compute.Cell) bool { return cell.Withheld || !series.IsMissing(cell.Rate.Value) }

func (l Language) cellUnless(withheld bool, text string) table.Cell {
	if withheld {
		return table.Cell{Text: l.Text("withheld")}
	}
	return table.Cell{Text: text}
}
