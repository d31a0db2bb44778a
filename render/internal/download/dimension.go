package download

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"
	"github.com/xuri/excelize/v2"
)

// grid is a sheet that is written from the top down.
type grid struct {
	stream        *excelize.StreamWriter
	rows, columns int
	// gap is the number of empty rows before the next.
	gap int
}

func (g *grid) add(cells []any, options ...excelize.RowOpts) error {
	g.rows += g.gap + 1
	g.gap = 0
	g.columns = max(g.columns, len(cells))
	return g.stream.SetRow(fmt.Sprint("A", g.rows), cells, options...)
}

// A stream declares its sheet's size before it has a row, and some programs read no further than that.
const emptyDimension = `<dimension ref="A1">`

// sizedArchive packs a workbook, and gives each sheet its true size on the way.
type sizedArchive struct {
	*zip.Writer
	grids []*grid
}

func newSizedArchive(to io.Writer, grids []*grid) excelize.ZipWriter {
	archive := zip.NewWriter(to)
	archive.RegisterCompressor(zip.Deflate, func(to io.Writer) (io.WriteCloser, error) { return flate.NewWriter(to, flate.BestSpeed) })
	return sizedArchive{archive, grids}
}

func (a sizedArchive) Create(name string) (io.Writer, error) {
	file, err := a.Writer.Create(name)
	if err != nil {
		return nil, err
	}
	for _, g := range a.grids {
		if name == fmt.Sprintf("xl/worksheets/sheet%d.xml", g.stream.SheetID) {
			last, err := excelize.CoordinatesToCellName(g.columns, g.rows)
			return &sizedSheet{to: file, dimension: fmt.Appendf(nil, `<dimension ref="A1:%s">`, last)}, err
		}
	}
	return file, nil
}

// sizedSheet replaces emptyDimension in its first write, which holds the head of the sheet.
type sizedSheet struct {
	to        io.Writer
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
	for _, part := range [][]byte{before, s.dimension, after} {
		if _, err := s.to.Write(part); err != nil {
			return 0, err
		}
	}
	s.dimension = nil
	return len(data), nil
}
