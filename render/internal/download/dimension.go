package download

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"
)

// grid is a sheet that is written from the top down.
type grid struct {
	stream        *excelize.StreamWriter
	rows, columns int
	// gap is the number of empty rows before the next.
	gap int
	// body has the XML of the rows that follow the stream's, and pending those that have yet to join it.
	body    *spool
	pending []byte
}

// addLine adds a row of a sheetCells. The stream can take no more after it.
func (g *grid) addLine(line []byte) error {
	const worthWriting = 1 << 16
	g.rows++
	g.pending = appendRow(g.pending, line, g.rows)
	if len(g.pending) < worthWriting {
		return nil
	}
	err := g.body.write(g.pending)
	g.pending = g.pending[:0]
	return err
}

func (g *grid) add(cells []any, options ...excelize.RowOpts) error {
	g.rows += g.gap + 1
	g.gap = 0
	g.columns = max(g.columns, len(cells))
	return g.stream.SetRow(fmt.Sprint("A", g.rows), cells, options...)
}

// A stream declares its sheet's size before it has a row, and some programs read no further than that.
const emptyDimension = `<dimension ref="A1">`

func (g *grid) fileName() string { return fmt.Sprintf("xl/worksheets/sheet%d.xml", g.stream.SheetID) }

// complete returns the writer for the stream's XML, which gives the sheet its true size and all its rows.
func (g *grid) complete(to io.Writer) (io.Writer, error) {
	last, err := excelize.CoordinatesToCellName(g.columns, g.rows)
	return &sizedSheet{to: to, grid: g, dimension: fmt.Appendf(nil, `<dimension ref="A1:%s">`, last)}, err
}

// sizedSheet replaces emptyDimension in its first write, which holds the head of the sheet.
// If the grid has rows of its own, that write is all of the stream, and they go at the end of its rows.
type sizedSheet struct {
	to        io.Writer
	grid      *grid
	dimension []byte
}

func (s *sizedSheet) Write(data []byte) (int, error) {
	if s.dimension == nil {
		return s.to.Write(data)
	}
	before, after, found := bytes.Cut(data, []byte(emptyDimension))
	if !found {
		return 0, fmt.Errorf("a sheet of the workbook does not begin with %s", emptyDimension)
	}
	end := bytes.Index(after, []byte("</sheetData>"))
	if end < 0 && s.grid.pending != nil {
		return 0, errors.New("the headings of a sheet did not come in one piece")
	}
	end = max(0, end)
	_, errOfHead := s.to.Write(slices.Concat(before, s.dimension, after[:end]))
	errOfBody := s.grid.body.drain(s.to)
	_, errOfTail := s.to.Write(append(s.grid.pending, after[end:]...))
	if err := errors.Join(errOfHead, errOfBody, errOfTail); err != nil {
		return 0, err
	}
	s.dimension = nil
	return len(data), nil
}
