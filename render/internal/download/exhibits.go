package download

import (
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	shown "oncocast/render/internal/table"
)

// Exhibit is a table of a page. It gets a CSV file, and a place on its sheet below any before it.
type Exhibit struct {
	Path, Sheet string
	// CaptionHeading and NotesHeading name the two columns that the file adds.
	CaptionHeading, NotesHeading string
	shown.Flat
}

func (s *Sink) addExhibit(t Exhibit) error {
	return errors.Join(s.writeWhole(t.Path, t.csv()), s.workbook.addExhibit(t.Sheet, t.Flat))
}

// byteOrderMark tells a spreadsheet that a file is in UTF-8.
const byteOrderMark = "\ufeff"

// csv ends every row with the caption, and the first with the notes too, as the file will be read without its page.
func (t Exhibit) csv() []byte {
	lines := rows{csv: []byte(byteOrderMark)}
	for _, heading := range t.Columns {
		lines.text(heading)
	}
	lines.text(t.CaptionHeading).text(t.NotesHeading).end()
	notes := strings.TrimSpace(strings.Join(t.Notes, " "))
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			if cell.Number == nil {
				lines.text(cell.Text)
			} else {
				lines.numbers(cell.Number.Value)
			}
		}
		lines.text(t.Caption).text(notes).end()
		notes = ""
	}
	return lines.csv
}

// look is a way to show a cell.
type look struct {
	format        string
	bold, heading bool
}

var numberFormats = map[shown.Style]string{shown.Count: "#,##0", shown.Rate: "#,##0.0", shown.Percent: "0.0", shown.Change: "+0.0;-0.0;0.0"}

// numberFormat keeps a small figure from being shown as zero.
func numberFormat(n *shown.Number) string {
	if n.Style != shown.Change && n.Value != 0 && max(n.Value, -n.Value) < 1 {
		return "0.00#"
	}
	return numberFormats[n.Style]
}

// styled makes each style once. An error is kept for addExhibit to return.
func (w *workbook) styled(l look, value any) excelize.Cell {
	if _, made := w.styles[l]; !made {
		style := &excelize.Style{Font: &excelize.Font{Bold: l.bold}}
		if l.format != "" {
			style.CustomNumFmt = &l.format
		}
		if l.heading {
			style.Alignment = &excelize.Alignment{WrapText: true, Vertical: "bottom"}
			style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E8EEF3"}}
			style.Border = []excelize.Border{{Type: "bottom", Style: 1, Color: "000000"}}
		}
		id, err := w.file.NewStyle(style)
		w.styles[l], w.styleErr = id, errors.Join(w.styleErr, err)
	}
	return excelize.Cell{StyleID: w.styles[l], Value: value}
}

func (w *workbook) addExhibit(title string, t shown.Flat) error {
	s, err := w.exhibitSheet(title)
	if err != nil {
		return err
	}
	add := func(cells []any, options ...excelize.RowOpts) {
		err = errors.Join(err, s.add(cells, options...))
	}
	add([]any{w.styled(look{bold: true}, t.Caption)})
	var headings []any
	for _, heading := range t.Columns {
		headings = append(headings, w.styled(look{bold: true, heading: true}, heading))
	}
	const headingHeight = 64
	add(headings, excelize.RowOpts{Height: headingHeight})
	for _, row := range t.Rows {
		cells := make([]any, len(row.Cells))
		for i, cell := range row.Cells {
			if cell.Number != nil {
				cells[i] = w.styled(look{format: numberFormat(cell.Number), bold: row.Lead}, cell.Number.Value)
			} else if cell.Text != "" {
				cells[i] = w.styled(look{bold: row.Lead}, cell.Text)
			}
		}
		add(cells)
	}
	for _, note := range t.Notes {
		add([]any{note})
	}
	s.gap = 1
	return errors.Join(err, w.styleErr)
}

func (w *workbook) exhibitSheet(title string) (*grid, error) {
	const nameWidth, figureWidth, mostColumns = 32, 20, 64
	if g := w.exhibits[title]; g != nil {
		return g, nil
	}
	g, err := w.newGrid(title)
	if err != nil {
		return nil, err
	}
	w.exhibits[title] = g
	return g, errors.Join(g.stream.SetColWidth(1, 1, nameWidth), g.stream.SetColWidth(2, mostColumns, figureWidth))
}
