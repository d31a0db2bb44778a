package input

import (
	"archive/zip"
	"cmp"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// maxSheetCells counts the empty cells before the last of each row too.
const maxSheetCells = 20_000_000

var errSheetCells = fmt.Errorf("it has more than the limit of %d million cells; save it as CSV", maxSheetCells/1_000_000)

// workbook is an open .xlsx file.
type workbook struct {
	*excelize.File
	archive  *zip.Reader
	from1904 bool
	layouts  map[int]string
}

func damagedWorkbook(cause error) error {
	return fmt.Errorf("the workbook is damaged (%w); open it in Excel and save it again", cause)
}

func (l *lister) addSheets(e entry, archive *zip.Reader) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize indexes by what the file says
			err = damagedWorkbook(fmt.Errorf("%v", cause))
		}
	}()
	raw, err := e.open()
	if err != nil {
		return err
	}
	defer func() { _ = raw.Close() }()
	book := workbook{archive: archive, layouts: map[int]string{}}
	book.File, err = excelize.OpenReader(raw, excelize.Options{UnzipSizeLimit: maxInMemory, UnzipXMLSizeLimit: maxInMemory})
	if err != nil {
		return damagedWorkbook(err)
	}
	defer func() { _ = book.Close() }()
	properties, errProperties := book.GetWorkbookProps()
	parts, errParts := sheetParts(archive)
	if err := cmp.Or(errProperties, errParts); err != nil {
		return damagedWorkbook(err)
	}
	book.from1904 = properties.Date1904 != nil && *properties.Date1904
	shown := slices.DeleteFunc(book.GetSheetList(), func(sheet string) bool {
		visible, _ := book.GetSheetVisible(sheet)
		return !visible
	})
	for i, sheet := range book.GetSheetList() {
		text, err := book.text(sheet, parts[i])
		if err != nil {
			return fmt.Errorf("the sheet %q cannot be read: %w", sheet, err)
		}
		if strings.Trim(text, ",\n") == "" {
			continue
		}
		file := FromText(e.name+"["+sheet+"]", text)
		file.Base, file.Found, file.problems = e.base, e.found, l.problems
		file.IsSheet, file.Sheet, file.Workbook, file.Hidden = true, sheet, e.name, !slices.Contains(shown, sheet)
		file.Sheets = shown
		l.files = append(l.files, file)
	}
	return nil
}

func (w workbook) dateLayout(style int) string {
	layout, known := w.layouts[style]
	if !known {
		layout = dateLayout(w.File, style)
		w.layouts[style] = layout
	}
	return layout
}

func (w workbook) text(sheet, part string) (string, error) {
	rows, err := rawRows(w.File, sheet)
	if err != nil || len(rows) == 0 {
		return "", err
	}
	width := len(slices.MaxFunc(rows, func(a, b []string) int { return len(a) - len(b) }))
	if width*len(rows) > maxSheetCells {
		return "", errSheetCells
	}
	for r, row := range rows {
		rows[r] = append(row, make([]string, width-len(row))...)
	}
	m, err := readMarkup(w.archive, part, w.dateLayout)
	if err != nil {
		return "", err
	}
	showDates(rows, m.dates, w.from1904)
	fillMerged(rows, m.merged)
	var text strings.Builder
	err = csv.NewWriter(&text).WriteAll(rows)
	return text.String(), err
}

var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\x00", "")

// rawRows leaves out the empty rows at the end.
func rawRows(book *excelize.File, sheet string) ([][]string, error) {
	stream, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer func() { _ = stream.Close() }()
	var rows [][]string
	var cells, filled int
	for stream.Next() {
		row, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		cells += max(1, len(row))
		if cells > maxSheetCells {
			return nil, errSheetCells
		}
		for c, text := range row {
			row[c] = oneLine.Replace(text)
		}
		rows = append(rows, row)
		if len(row) > 0 {
			filled = len(rows)
		}
	}
	return rows[:filled], stream.Error()
}
