package input

import (
	"errors"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
)

func sampleWorkbook(t testing.TB) string {
	const sheet = "Sheet1"
	book := excelize.NewFile()
	style := func(cell string, s excelize.Style) error {
		id, _ := book.NewStyle(&s)
		return book.SetCellStyle(sheet, cell, cell, id)
	}
	day := func(year int, month time.Month, day int) time.Time {
		return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	}
	_, errEmpty := book.NewSheet("Empty")
	_, errNotes := book.NewSheet("Notes")
	err := errors.Join(errEmpty, errNotes,
		book.SetCellValue("Notes", "B1", "Provisional"),
		book.SetCellValue(sheet, "A1", "Title"), book.MergeCell(sheet, "A1", "D1"),
		book.SetSheetRow(sheet, "A3", &[]any{"Year", "Age\ngroup", "Men, all"}), book.MergeCell(sheet, "C3", "D3"),
		book.SetSheetRow(sheet, "A4", &[]any{1990, day(2024, 1, 4), 1234.5678, 7}), book.MergeCell(sheet, "A4", "A6"), book.MergeCell(sheet, "D4", "D5"),
		book.SetSheetRow(sheet, "B5", &[]any{day(2024, 9, 5), 3}),
		book.SetSheetRow(sheet, "B6", &[]any{day(2014, 10, 1), 4, day(2020, 12, 31)}),
		style("B4", excelize.Style{NumFmt: 16}), style("B5", excelize.Style{CustomNumFmt: new(`dd\.\ mmm`)}), style("B6", excelize.Style{NumFmt: 17}),
		style("C4", excelize.Style{NumFmt: 3}), style("C5", excelize.Style{CustomNumFmt: new(`[Red]0" per day and year"`)}),
	)
	saved, errSaved := book.WriteToBuffer()
	if err := errors.Join(err, errSaved); err != nil {
		t.Fatal(err)
	}
	return saved.String()
}

func TestSheetsGiveRawValuesLabelsAndDates(t *testing.T) {
	got, problems := texts(t, map[string]string{"book": gzipped(sampleWorkbook(t))}, "book")
	want := []string{`book[Sheet1]: Title,,,
,,,
Year,Age group,"Men, all","Men, all"
1990,4-Jan,1234.5678,7
1990,5-Sep,3,
1990,Oct-14,4,2020-12-31
`, "book[Notes]: ,Provisional\n"}
	if diff := cmp.Diff(want, got); diff != "" || problems != "" {
		t.Error(diff, problems)
	}
}
