package download

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"oncocast/compute"
	"oncocast/internal/note"
	shown "oncocast/render/internal/table"
)

// asIs words nothing.
type asIs struct{}

func (asIs) SheetName(id string) string   { return id }
func (asIs) Heading(column string) string { return column }
func (asIs) Code(_, cell string) string   { return cell }
func (asIs) Remark(n note.Note) string    { return n.String() }

func checkDeclaredSizes(t *testing.T, files folder) {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(files[workbookPath].Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	for _, sheet := range book.GetSheetList() {
		rows, _ := book.GetRows(sheet)
		width := 0
		for _, row := range rows {
			width = max(width, len(row))
		}
		last, _ := excelize.CoordinatesToCellName(width, len(rows))
		if declared, _ := book.GetSheetDimension(sheet); declared != "A1:"+last {
			t.Errorf("%s declares %s, and reaches to %s", sheet, declared, last)
		}
	}
}

func TestEverySheetDeclaresItsSize(t *testing.T) {
	files, _ := write(t, result(t, compute.Methods()[2:3]), usualLimits, 101)
	checkDeclaredSizes(t, files)
}

func TestThePagesTablesKeepTheirMeaningInASpreadsheet(t *testing.T) {
	files := folder{}
	sink, err := Open(Options{Title: "T", About: [][2]string{{"a", "b"}}, Wording: asIs{}}, files.create)
	if err != nil {
		t.Fatal(err)
	}
	defer sink.Discard()
	var exhibits []Exhibit
	for i, columns := range [][]string{{"Región", "Casos"}, {"Región", "Casos", "Tasa"}} {
		flat := shown.Flat{Caption: "Cases in 2030: males", Columns: columns, Notes: []string{"Ages 0–74.", "World standard."}}
		for _, name := range []string{"León", "Ávila"} {
			flat.Rows = append(flat.Rows, shown.Row{Cells: []shown.Cell{{Text: name}, {Number: &shown.Number{Value: 12.5}}}})
		}
		exhibits = append(exhibits, Exhibit{Path: fmt.Sprint(i, ".csv"), Sheet: "summary", CaptionHeading: "Table", NotesHeading: "Notes", Flat: flat})
	}
	if _, err := sink.Close(compute.Summary{}, slices.Values(exhibits)); err != nil {
		t.Fatal(err)
	}
	const want = "\ufeffRegión,Casos,Table,Notes\nLeón,12.5,Cases in 2030: males,Ages 0–74. World standard.\nÁvila,12.5,Cases in 2030: males,\n"
	if got := files["0.csv"].String(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	checkDeclaredSizes(t, files)
}
