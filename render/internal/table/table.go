// Package table describes the tables of a page.
package table

import (
	"html"
	"html/template"
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/render/internal/format"
)

// Table is laid out by the template "table". The first cell of each row is its heading.
type Table struct {
	// ID is unique on a page, and prefixes the table's state in the address.
	ID      string
	Caption string
	// Class names the kind of table, for the styles.
	Class string
	// Groups, if any, head the Columns after the first.
	Groups  []Group
	Columns []string
	Rows    []Row
	Notes   []string
	// Download, if not empty, is the address of the table as a CSV file, relative to the page.
	Download string
	// More is the label of the switch that shows the Extra rows.
	More                 string
	Sortable, Searchable bool
	// Labelled cells carry their column's heading, so that a phone can show a row as a card.
	Labelled bool
}

// Group is a heading over several columns.
type Group struct {
	Label string
	Span  int
}

// Row is a line of a table.
type Row struct {
	Cells []Cell
	// Lead rows stand out, and Extra ones are hidden at first.
	Lead, Extra bool
}

// Cell is text, with a Detail in small print below it.
type Cell struct {
	Text, Detail string
	// Link is an address relative to the page.
	Link  string
	Class string
	// Order, if not empty, is the number to sort by.
	Order string
	// Keywords are further words by which a search finds the row that the cell heads.
	Keywords string
	Graphic  template.HTML
	// Number is set in the tables that have a Download.
	Number *Number
}

// Text returns plain cells.
func Text(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Order writes a number for Cell.Order.
func Order(value float64) string {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return ""
	}
	return strconv.FormatFloat(value, 'g', 6, 64)
}

// AddColumn appends a column after the first, under a heading that it may share with the one before.
func (t *Table) AddColumn(group, label string) {
	if len(t.Groups) == 0 && group != "" && len(t.Columns) > 1 {
		t.Groups = []Group{{Span: len(t.Columns) - 1}}
	}
	t.Columns = append(t.Columns, label)
	switch last := len(t.Groups) - 1; {
	case last >= 0 && t.Groups[last].Label == group:
		t.Groups[last].Span++
	case last >= 0 || group != "":
		t.Groups = append(t.Groups, Group{group, 1})
	}
}

// NewRow starts the cells of a row with its heading, and has room for one in each column.
func (t *Table) NewRow(heading string) []Cell {
	return append(make([]Cell, 0, len(t.Columns)), Cell{Text: heading})
}

// Add appends a row.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, Row{Cells: cells}) }

// HasExtra reports whether any row is hidden at first.
func (t *Table) HasExtra() bool {
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Extra })
}

// Head is the rows of headings as HTML, for the same reason as Body.
func (t *Table) Head() template.HTML {
	var head strings.Builder
	if len(t.Groups) > 0 {
		head.WriteString("\n<tr class=\"groups\"><td></td>")
		for _, group := range t.Groups {
			span := strconv.Itoa(group.Span)
			if group.Label == "" {
				head.WriteString(`<td colspan="` + span + `"></td>`)
			} else {
				head.WriteString(`<th scope="colgroup" colspan="` + span + `">` + format.HTML(group.Label) + "</th>")
			}
		}
		head.WriteString("</tr>")
	}
	head.WriteString("\n<tr>")
	for _, column := range t.Columns {
		head.WriteString(`<th scope="col">` + format.HTML(column) + "</th>")
	}
	head.WriteString("</tr>")
	return template.HTML(head.String())
}

// Body is the rows as HTML. It is many times as quick as a template's loop over them.
func (t *Table) Body() template.HTML {
	const usualCell = 40
	var body strings.Builder
	body.Grow(usualCell * len(t.Rows) * len(t.Columns))
	for _, row := range t.Rows {
		switch {
		case row.Lead:
			body.WriteString("\n<tr class=\"lead\">")
		case row.Extra:
			body.WriteString("\n<tr class=\"extra\">")
		default:
			body.WriteString("\n<tr>")
		}
		for i := range row.Cells {
			cell := &row.Cells[i]
			switch {
			case i == 0:
				cell.write(&body, `<th scope="row"`, "</th>")
			case t.Labelled:
				cell.write(&body, `<td data-label="`+html.EscapeString(t.Columns[i])+`"`, "</td>")
			default:
				cell.write(&body, "<td", "</td>")
			}
		}
		body.WriteString("</tr>")
	}
	return template.HTML(body.String())
}

func (c *Cell) write(body *strings.Builder, open, end string) {
	wrap := func(before, text, after string) {
		if text != "" {
			body.WriteString(before)
			body.WriteString(html.EscapeString(text))
			body.WriteString(after)
		}
	}
	body.WriteString(open)
	wrap(` class="`, c.Class, `"`)
	wrap(` data-order="`, c.Order, `"`)
	wrap(` data-keywords="`, c.Keywords, `"`)
	body.WriteString(">")
	body.WriteString(string(c.Graphic))
	switch {
	case c.Link != "":
		wrap(`<a href="`, c.Link, `">`)
		wrap("", c.Text, "")
		body.WriteString("</a>")
	case strings.HasPrefix(c.Class, "badge"):
		wrap("<span>", c.Text, "</span>")
	default:
		wrap("", c.Text, "")
	}
	wrap(" <small>", c.Detail, "</small>")
	body.WriteString(end)
}
