package download

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// workbook has the main tables. Text is stored as text, so that no name can be taken for a formula.
type workbook struct {
	file    *excelize.File
	wording Wording
	bold    int
	// mostRows is the length at which a table continues on another sheet.
	mostRows int
	grids    []*grid
	// tables are by their IDs, and exhibits, the sheets of the pages' tables, by their titles.
	tables   map[string]*tableSheet
	exhibits map[string]*grid
	styles   map[look]int
	styleErr error
}

// tableSheet is the last sheet of a table.
type tableSheet struct {
	*grid
	title  string
	header []string
}

func newWorkbook(wording Wording) *workbook {
	return &workbook{
		file: excelize.NewFile(), wording: wording, mostRows: excelize.TotalRows,
		tables: map[string]*tableSheet{}, exhibits: map[string]*grid{}, styles: map[look]int{},
	}
}

// newGrid adds a sheet. The first takes the place of the one that a new file has.
func (w *workbook) newGrid(title string) (g *grid, err error) {
	name := w.unusedName(title)
	if len(w.grids) == 0 {
		err = w.file.SetSheetName(w.file.GetSheetName(0), name)
	} else {
		_, err = w.file.NewSheet(name)
	}
	if err != nil {
		return nil, err
	}
	stream, err := w.file.NewStreamWriter(name)
	if err != nil {
		return nil, err
	}
	g = &grid{stream: stream, body: newPlainSpool()}
	w.grids = append(w.grids, g)
	return g, nil
}

// unusedName makes a name that Excel accepts of a title from words.yaml.
func (w *workbook) unusedName(title string) string {
	letters := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) || r < ' ' {
			return ' '
		}
		return r
	}, title))
	for n, suffix := 1, ""; ; n, suffix = n+1, fmt.Sprint(" ", n+1) {
		for len(utf16.Encode(letters))+len(suffix) > excelize.MaxSheetNameLength {
			letters = letters[:len(letters)-1]
		}
		name := strings.TrimSpace(string(letters) + suffix)
		if index, err := w.file.GetSheetIndex(name); err == nil && index < 0 {
			return name
		}
	}
}

// describe fills the first sheet. It sets no date, so that the same report gives the same bytes.
func (w *workbook) describe(options Options) (err error) {
	const labelWidth, textWidth = 24, 100
	w.bold, err = w.file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	g, err := w.newGrid(w.wording.SheetName("about"))
	if err != nil {
		return err
	}
	err = errors.Join(
		w.file.SetDocProps(&excelize.DocProperties{Title: options.Title, Creator: "Oncocast"}),
		g.stream.SetColWidth(1, 1, labelWidth), g.stream.SetColWidth(2, 2, textWidth),
		g.add([]any{excelize.Cell{StyleID: w.bold, Value: options.Title}}))
	g.gap = 1
	for _, line := range options.About {
		err = errors.Join(err, g.add([]any{line[0], line[1]}))
	}
	return err
}

func (w *workbook) addSheet(id, header string) error {
	w.tables[id] = &tableSheet{title: w.wording.SheetName(id), header: strings.Split(header, ",")}
	return w.startPart(w.tables[id])
}

func (w *workbook) startPart(s *tableSheet) (err error) {
	const narrowest, wide = 12, 22
	s.grid, err = w.newGrid(s.title)
	if err != nil {
		return err
	}
	headings := make([]any, len(s.header))
	for i, column := range s.header {
		heading := w.wording.Heading(column)
		width := max(narrowest, utf8.RuneCountInString(heading)+2)
		if slices.Contains([]string{"country", "site", "method", "standard", "detail"}, column) {
			width = wide
		}
		headings[i] = excelize.Cell{StyleID: w.bold, Value: heading}
		err = errors.Join(err, s.stream.SetColWidth(i+1, i+1, float64(width)))
	}
	return errors.Join(err, s.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}), s.add(headings))
}

// addRows takes the lines of a sheetCells.
func (w *workbook) addRows(id string, lines []byte) error {
	s := w.tables[id]
	for line := range bytes.Lines(lines) {
		if s.rows == w.mostRows {
			if err := w.startPart(s); err != nil {
				return err
			}
		}
		if err := s.addLine(line[:len(line)-1]); err != nil {
			return err
		}
	}
	return nil
}

func (w *workbook) save(create Create) (File, error) {
	saved := File{ID: "workbook", Path: workbookPath}
	for _, g := range w.grids {
		if err := g.stream.Flush(); err != nil {
			return saved, err
		}
	}
	files := bookFiles{}
	defer files.discard()
	w.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return files })
	if _, err := w.file.WriteToBuffer(); err != nil {
		return saved, err
	}
	file, err := create(saved.Path)
	if err != nil {
		return saved, err
	}
	err = files.pack(counter{file, &saved.Size}, w.grids)
	return saved, errors.Join(err, file.Close())
}

func (w *workbook) discard() {
	for _, g := range w.grids {
		g.body.forget()
	}
	_ = w.file.Close()
}
