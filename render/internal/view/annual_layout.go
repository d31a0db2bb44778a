package view

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/table"
)

// role orders the rows of a table.
type role int

const (
	partRow role = iota
	remainderRow
	restRow
	totalRow
	otherRow
)

// row has a series for each block, or nil.
type row struct {
	role   role
	name   string
	series []*Digest
}

// rowsOf has the parts from the largest, then the total, and then what is no part of it.
func rowsOf(blocks []block) []row {
	var rows []row
	place := func(i int, r role, name string, d *Digest) {
		// Without a total of its own, a block follows the rows of the others.
		at := slices.IndexFunc(rows, func(other row) bool {
			return other.name == name && (other.role == r || blocks[i].total == nil && other.role != restRow)
		})
		if at < 0 {
			at, rows = len(rows), append(rows, row{r, name, make([]*Digest, len(blocks))})
		}
		rows[at].series[i] = d
	}
	for i, b := range blocks {
		if b.total == nil {
			continue
		}
		larger := func(d, e *Digest) int {
			return cmp.Compare(e.lead(e.mainQuantity()).Value, d.lead(d.mainQuantity()).Value)
		}
		for _, d := range slices.SortedStableFunc(slices.Values(b.parts), larger) {
			if name := b.axis.name(d.Subject); series.IsRemainder(name) {
				place(i, remainderRow, name, d)
			} else {
				place(i, partRow, name, d)
			}
		}
		if b.hasRest() {
			place(i, restRow, "", nil)
		}
		place(i, totalRow, b.axis.name(b.total.Subject), b.total)
	}
	for i, b := range blocks {
		for _, d := range b.others {
			place(i, otherRow, b.axis.name(d.Subject), d)
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return int(a.role - b.role) })
	return rows
}

// layOut sets blocks side by side. It is nil if none has anything to show.
func (y Yearbook) layOut(caption string, blocks []block, notes ...string) *table.Table {
	blocks = slices.DeleteFunc(slices.Clone(blocks), func(b block) bool { return len(b.columns) == 0 })
	if len(blocks) == 0 {
		return nil
	}
	t := &table.Table{Caption: caption, Class: "annual", Columns: []string{y.axisLabel(blocks[0].axis)}}
	for _, b := range blocks {
		if b.opening != nil {
			t.AddColumn("", b.opening.label)
		}
		for _, c := range b.columns {
			t.AddColumn(c.group, c.label)
		}
	}
	rows := rowsOf(blocks)
	for _, r := range rows {
		cells := []table.Cell{y.rowHeading(r, rows, blocks)}
		for i, b := range blocks {
			cells = append(cells, b.cells(r.role, r.series[i])...)
		}
		t.Rows = append(t.Rows, table.Row{Cells: cells, Lead: r.role == totalRow})
	}
	t.Notes = nonEmpty(strings.Join(nonEmpty(notes...), " "), y.footingNote(blocks), y.sumNote(blocks, rows), y.sourceNote(blocks))
	return t
}

// cells takes nil for a row in which the block has no series.
func (b block) cells(r role, d *Digest) (cells []table.Cell) {
	switch {
	case b.opening == nil:
	case d == nil:
		cells = table.Text(format.Unknown)
	default:
		cells = append(cells, b.opening.cell(d))
	}
	for _, c := range b.columns {
		f := unknown()
		if d != nil {
			f = b.figure(c, d)
		} else if r == restRow && b.hasRest() {
			f = b.rest(c)
		}
		cells = append(cells, c.write(f))
	}
	return cells
}

func (y Yearbook) axisLabel(x axis) string {
	if x == bySite {
		return y.Text("group.member_of_country")
	}
	return y.Text("annual.region")
}

func (y Yearbook) rowHeading(r row, rows []row, blocks []block) table.Cell {
	cell := table.Cell{Text: y.Name(r.name)}
	switch {
	case r.role == restRow && slices.ContainsFunc(rows, func(other row) bool { return other.role == remainderRow }):
		cell.Text = y.Text("annual.unlisted")
	case r.role == restRow:
		cell.Text = y.Text("annual.other")
	}
	var labels, remarks []string
	for i, d := range r.series {
		if d != nil {
			cell.Link = cmp.Or(cell.Link, y.root+d.Path)
			labels, remarks = append(labels, blocks[i].label), append(remarks, strings.Join(y.remarks(blocks[i], d), ", "))
		}
	}
	cell.Detail = strings.Join(y.labelled(labels, remarks), "; ")
	return cell
}

// labelled says once what holds for all blocks, and otherwise says whose each text is.
func (y Yearbook) labelled(labels, texts []string) (said []string) {
	if len(slices.Compact(slices.Clone(texts))) <= 1 {
		return nonEmpty(texts[:min(1, len(texts))]...)
	}
	for i, text := range texts {
		if text != "" {
			said = append(said, y.Text("titled", "analysis", labels[i], "title", text))
		}
	}
	return said
}

func (y Yearbook) footingNote(blocks []block) string {
	var labels, texts []string
	for _, b := range blocks {
		var sentences []string
		// The caption has an age group, and a risk to age 74 is for no later ages.
		said := b.shows.ages || b.footing.ages == b.choice.Ages && (b.choice.Ages != series.AllAges || b.shows.people)
		if !said {
			sentences = append(sentences, y.Text("annual.ages_note", "ages", y.ages(b.footing.ages)))
		}
		if b.shows.rates {
			sentences = append(sentences, y.Text("annual.standard_note", "name", b.footing.standard))
		}
		labels, texts = append(labels, b.label), append(texts, strings.Join(sentences, " "))
	}
	return strings.Join(y.labelled(labels, texts), " ")
}

func (y Yearbook) sumNote(blocks []block, rows []row) string {
	var notes []string
	note := func(applies bool, key string) {
		if applies {
			notes = appendNew(notes, y.Text(key))
		}
	}
	has := func(r role) bool { return slices.ContainsFunc(rows, func(other row) bool { return other.role == r }) }
	note(!has(totalRow) && len(rows) > 1, "annual.no_total_note")
	for _, b := range blocks {
		counts := len(b.parts) > 0 && slices.ContainsFunc(b.columns, func(c column) bool { return c.sums != noSum })
		note(counts, "annual.rounded")
		note(counts && !b.addsUp(), "annual.apart")
	}
	note(has(restRow), "annual.rest_note")
	note(has(totalRow) && has(otherRow), "annual.others_note")
	return strings.Join(notes, " ")
}

// sourceNote credits the data, and says if Oncocast extended the population.
func (y Yearbook) sourceNote(blocks []block) string {
	var notes []string
	for _, b := range blocks {
		projectsCounts := slices.ContainsFunc(b.columns, func(c column) bool { return c.sums == projectedSum })
		for _, d := range b.members() {
			if d.filled != "" {
				notes = appendNew(notes, d.filled)
			}
			notes = d.provisos.appendTo(notes)
			if d.extended && projectsCounts {
				notes = appendNew(notes, y.Text("annual.extended"))
			}
			notes = appendNew(notes, y.credit(d.Dataset))
		}
	}
	return strings.Join(nonEmpty(notes...), " ")
}
