package view

import (
	"cmp"
	"slices"

	"oncocast/internal/edition"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// EditionsPage is the data of editions.html.
type EditionsPage struct {
	Summary []string
	// Outcomes and Revisions have the latest period of each analysis. Either is nil if there is none.
	Outcomes, Revisions *table.Table
	// New are the analyses that the last edition lacked, and Dropped those that it alone had.
	New     []Link
	Dropped []string
	// Uncompared are those of both editions that are in neither table. It is nil if there are none.
	Uncompared *table.Table
}

// Editions compares every analysis with the last edition, by its cases or, without any, its standardised rate.
func (l Language) Editions(digests []*Digest, record edition.Record, dropped []edition.Series) EditionsPage {
	var page EditionsPage
	newTable := func(id, caption string, columns []string) *table.Table {
		return &table.Table{ID: id, Caption: l.Text(caption), Columns: columns, Sortable: true, Searchable: true, Notes: []string{l.Text("edition.latest_note")}}
	}
	outcomes := newTable("outcomes-table", "edition.outcomes", l.outcomeColumns(l.Text("column.analysis")))
	revisions := newTable("revisions-table", "edition.revisions", l.revisionColumns(l.Text("column.analysis")))
	uncompared := &table.Table{ID: "uncompared-table", Caption: l.Text("edition.uncompared.table"), Columns: []string{l.Text("column.analysis"), l.Text("edition.uncompared.reason")}}
	for _, d := range digests {
		if d.edition == nil {
			page.New = append(page.New, *d.link())
			continue
		}
		q := d.mainQuantity()
		heading := func(f edition.Figure) table.Cell {
			return table.Cell{Text: d.title, Detail: joinKnown(l.unit(d.Dataset.Measure, q), l.Years(f.Period)), Link: d.Path + "#edition"}
		}
		fared := slices.DeleteFunc(slices.Clone(d.edition.Outcomes), func(o edition.Outcome) bool { return o.Quantity != q })
		if len(fared) > 0 {
			last := fared[len(fared)-1]
			outcomes.Add(l.outcomeCells(heading(last.Figure), last)...)
			page.Outcomes = outcomes
		}
		revised := slices.DeleteFunc(slices.Clone(d.edition.Revisions), func(r edition.Revision) bool { return r.Quantity != q })
		if len(revised) > 0 {
			last := revised[len(revised)-1]
			revisions.Add(l.revisionCells(heading(last.Figure), last)...)
			page.Revisions = revisions
		}
		if len(fared)+len(revised) == 0 {
			uncompared.Add(table.Cell{Text: d.title, Link: d.Path}, table.Cell{Text: l.Text("edition.uncompared." + string(d.edition.Obstacle))})
			page.Uncompared = uncompared
		}
	}
	page.Summary = l.editionSummary(record)
	if page.Uncompared != nil {
		page.Summary = append(page.Summary, l.Text("edition.uncompared.count", "count", l.whole(len(uncompared.Rows))))
	}
	for _, s := range dropped {
		page.Dropped = append(page.Dropped, joinKnown(cmp.Or(l.Name(s.Site), s.Dataset), l.sex(s.Sex), l.Name(s.Country)))
	}
	return page
}

func (l Language) editionSummary(score edition.Record) []string {
	if score.N == 0 {
		return []string{l.Text("edition.nothing_new")}
	}
	summary := []string{l.Text("edition.fared", "count", l.whole(score.N), "error", l.Percent(score.AARD, 1))}
	if share := l.Percent(score.Coverage95, 0); share != format.Unknown {
		summary = append(summary, l.Text("edition.covered", "share", share))
	}
	return summary
}
