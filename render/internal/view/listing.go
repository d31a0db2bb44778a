package view

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// listing makes a table with a row for each analysis. root leads from its page to the top of the report.
type listing struct {
	Language
	root string
	// quantity is that of the recent and the projected figure.
	quantity   compute.Quantity
	searchable bool
}

func (l listing) table(id, caption string, digests []*Digest, heading func(*Digest) (text, detail string)) *table.Table {
	recent, projected := l.Text("column.recent_count"), l.Text("column.projected_count")
	if l.quantity != compute.Cases {
		recent, projected = l.Text("column.recent_rate"), l.Text("column.projected_rate")
	}
	t := &table.Table{
		ID: id, Caption: caption, Class: "listing", Sortable: true, Searchable: l.searchable, Labelled: true,
		Columns: []string{
			l.Text("column.analysis"), l.Text("column.trend"), recent, projected,
			l.Text("column.count_change"), l.Text("column.rate_change"), l.Text("column.reliability"),
		},
		Notes: []string{l.Text("listing.note")},
	}
	for _, d := range digests {
		text, detail := heading(d)
		t.Add(table.Cell{Text: text, Detail: detail, Link: l.root + d.Path, Keywords: l.keywords(d)}, table.Cell{Graphic: d.sparkline, Class: "trend"}, l.recent(d), l.projected(d),
			l.change(d.change.Cases, d.change.CasesDirection), l.change(d.change.Standardised, d.change.RateDirection), l.gradeCell(d.reliability))
		t.Notes = d.provisos.appendTo(t.Notes)
	}
	if l.quantity == compute.Cases && slices.ContainsFunc(digests, func(d *Digest) bool { return d.extended && d.headline != "" }) {
		t.Notes = append(t.Notes, l.Text("listing.extended"))
	}
	return t
}

func (l listing) keywords(d *Digest) string {
	if !l.searchable {
		return ""
	}
	return strings.Join(nonEmpty(l.Or("home.search."+d.Sex, ""), l.Text("home.search."+string(cmp.Or(d.Dataset.Measure, series.Incidence)))), " ")
}

func (l listing) recent(d *Digest) table.Cell {
	value := d.baseline(l.quantity)
	switch {
	case !series.IsMissing(value):
		return table.Cell{Text: l.observed(l.quantity)(value), Detail: l.Years(d.change.From.Years), Order: table.Order(value)}
	case d.withheld:
		return table.Cell{Text: l.Text("withheld")}
	}
	return table.Cell{Text: format.Unknown}
}

func (l listing) projected(d *Digest) table.Cell {
	lead := d.lead(l.quantity)
	if series.IsMissing(lead.Value) {
		return table.Cell{Text: format.Unknown}
	}
	number := l.roundingOf(l.quantity, lead.Range)
	cell := table.Cell{
		Text: number(lead.Value), Class: "projected", Order: table.Order(lead.Value),
		Detail: l.Text("listing.projected", "when", l.Years(lead.period), "lower", number(lead.Lower95), "upper", number(lead.Upper95)),
	}
	if d.extended && l.quantity == compute.Cases {
		cell.Text += "*"
	}
	return cell
}

func (l listing) change(change compute.Range, direction compute.Direction) table.Cell {
	if direction == assumed {
		return table.Cell{Text: format.Unknown, Detail: l.Text("direction.assumed")}
	}
	if series.IsMissing(change.Value) {
		return table.Cell{Text: format.Unknown}
	}
	return table.Cell{Text: l.WholeChange(100 * change.Value), Detail: l.Text("direction." + string(direction)), Class: string(direction), Order: table.Order(change.Value)}
}
