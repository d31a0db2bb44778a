package download

import "oncocast/internal/note"

// Wording puts the workbook into a report's words. The CSV files beside it are for programs, and stay as they are.
type Wording interface {
	// SheetName takes the ID of a table, or "about".
	SheetName(id string) string
	Heading(column string) string
	// Code words a cell that the program fills, such as asr under quantity. It leaves any other cell as it is.
	Code(column, cell string) string
	Remark(note.Note) string
}
