package view

import (
	"oncocast/compute"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// WorkbookWording words the sheets that copy the CSV files. Until a heading is translated, they keep those files' codes.
type WorkbookWording struct {
	language   Language
	translated bool
}

// ForWorkbook returns the wording of data/tables.xlsx.
func (l Language) ForWorkbook() WorkbookWording {
	w := WorkbookWording{language: l}
	for column, heading := range l.Section("workbook.column") {
		w.translated = w.translated || heading != column
	}
	return w
}

// SheetName takes the ID of a table.
func (w WorkbookWording) SheetName(id string) string { return w.language.Text("workbook.sheet." + id) }

// Heading takes the name of a column in the CSV file.
func (w WorkbookWording) Heading(column string) string {
	return w.language.Or("workbook.column."+column, column)
}

// Code words a cell, unless its column holds the author's own text.
func (w WorkbookWording) Code(column, cell string) string {
	if !w.translated || cell == "" {
		return cell
	}
	l := w.language
	switch column {
	case "dataset", "scenario", "goal":
		return cell
	case "country", "site":
		return l.Name(cell)
	case "sex":
		return l.sex(cell)
	case "measure":
		return l.measureWord(series.Measure(cell), "name")
	case "method", "current_method":
		return l.methodName(cell, cell)
	case "standard":
		return l.standardName(cell)
	case "reliability":
		return l.Text("grade." + gradeKey(compute.Grade(cell)))
	}
	return l.Or("workbook.code."+cell, cell)
}

// Remark words what a fit chose, or why it stopped.
func (w WorkbookWording) Remark(n note.Note) string {
	if !w.translated {
		return n.String()
	}
	return w.language.note(n)
}
