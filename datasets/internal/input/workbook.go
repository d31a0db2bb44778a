package input

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// maxSheetCells counts the empty cells before the last of each row too.
const maxSheetCells = 20_000_000

var errSheetCells = fmt.Errorf("it has more than the limit of %d million cells; save it as CSV", maxSheetCells/1_000_000)

func (l *lister) addSheets(e entry) (err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize indexes by what the file says
			err = fmt.Errorf("the workbook is damaged (%v); open it in Excel and save it again", cause)
		}
	}()
	raw, err := e.open()
	if err != nil {
		return err
	}
	defer func() { _ = raw.Close() }()
	book, err := excelize.OpenReader(raw, excelize.Options{RawCellValue: true, UnzipSizeLimit: maxInMemory, UnzipXMLSizeLimit: maxInMemory})
	if err != nil {
		return fmt.Errorf("the workbook is damaged (%w); open it in Excel and save it again", err)
	}
	defer func() { _ = book.Close() }()
	for _, sheet := range book.GetSheetList() {
		text, err := sheetText(book, sheet)
		if err != nil {
			return fmt.Errorf("the sheet %q cannot be read: %w", sheet, err)
		}
		if strings.Trim(text, ",\n") == "" {
			continue
		}
		visible, _ := book.GetSheetVisible(sheet)
		file := FromText(e.name+"["+sheet+"]", text)
		file.Base, file.Found, file.problems = e.base, e.found, l.problems
		file.IsSheet, file.Sheet, file.Workbook, file.Hidden = true, sheet, e.name, !visible
		l.files = append(l.files, file)
	}
	return nil
}

func sheetText(book *excelize.File, sheet string) (string, error) {
	rows, err := rawRows(book, sheet)
	if err != nil || len(rows) == 0 {
		return "", err
	}
	width := len(slices.MaxFunc(rows, func(a, b []string) int { return len(a) - len(b) }))
	if width == 0 {
		return "", nil
	}
	if width*len(rows) > maxSheetCells {
		return "", errSheetCells
	}
	for r, row := range rows {
		rows[r] = append(row, make([]string, width-len(row))...)
	}
	if err := showDates(book, sheet, rows); err != nil {
		return "", err
	}
	if err := fillMerged(book, sheet, rows); err != nil {
		return "", err
	}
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
		if cells += max(1, len(row)); cells > maxSheetCells {
			return nil, errSheetCells
		}
		for c, text := range row {
			row[c] = oneLine.Replace(text)
		}
		if rows = append(rows, row); len(row) > 0 {
			filled = len(rows)
		}
	}
	return rows[:filled], stream.Error()
}
