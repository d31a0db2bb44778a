// Package headed holds what the publishers' formats share: a table under a known header, and the user's settings applied to it.
package headed

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/textfile"
)

const titleLines = 50

// Table is a file whose header has been found.
type Table struct {
	File input.File
	// Headings are as the file writes them, and Names as Name does.
	Headings, Names []string
	// Line is that of the header, or zero if the file has none.
	Line int
	// End, if not zero, is the line where the rows have ended.
	End       int
	Separator rune

	numbers cell.Numbers
	// surveyed says that numbers has seen the whole file.
	surveyed bool
	filters  []filter
}

// Name reduces a heading to its words in lower case, which survive R, Stata and the like.
func Name(heading string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(heading), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " ")
}

func names(headings []string) []string {
	reduced := make([]string, len(headings))
	for i, heading := range headings {
		reduced[i] = Name(heading)
	}
	return reduced
}

// New describes a file whose headings are known from elsewhere.
func New(file input.File, headings []string, line int, separator rune) *Table {
	return &Table{File: file, Headings: headings, Names: names(headings), Line: line, Separator: separator, numbers: cell.NewNumbers(separator)}
}

// Top yields the first rows of a file, without the empty cells at their ends.
func Top(file input.File, separator rune) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		for at, cells := range cell.Stream(file.Name, strings.NewReader(file.Head), separator, new(problem.List)) {
			if at.Line > titleLines || !yield(at.Line, cell.Filled(cells)) {
				return
			}
		}
	}
}

// Find looks below any titles, and under each separator, for a header that accept knows.
func Find(file input.File, accept func(*Table) bool) (*Table, bool) {
	for _, separator := range cell.Separators + string(cell.Gaps) + string(cell.Spaces) {
		for line, cells := range Top(file, separator) {
			if len(cells) < 2 {
				continue
			}
			if t := New(file, slices.Clone(cells), line, separator); accept(t) {
				return t, true
			}
		}
	}
	return nil, false
}

// Column is the index of the first of the names that the header has, or -1.
func (t *Table) Column(names ...string) int {
	for _, name := range names {
		if c := slices.Index(t.Names, name); c >= 0 {
			return c
		}
	}
	return -1
}

// Has reports whether the header has all the names.
func (t *Table) Has(names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return t.Column(name) < 0 })
}

// At is the position of the header.
func (t *Table) At() problem.Position { return t.File.At(max(1, t.Line)) }

// Cell is empty for the column -1.
func Cell(cells []string, column int) string {
	if column < 0 {
		return ""
	}
	return cells[column]
}

// Lines yields every row below the header, as it is. The next row reuses the slice.
func (t *Table) Lines(problems *problem.List) iter.Seq2[problem.Position, []string] {
	return func(yield func(problem.Position, []string) bool) {
		text, err := t.File.Open()
		if err != nil {
			textfile.Report(t.File.Name, err, problems)
			return
		}
		defer func() { _ = text.Close() }()
		for at, cells := range cell.Stream(t.File.Name, text, t.Separator, problems) {
			if at.Line == t.End || at.Line > t.Line && !yield(at, cells) {
				return
			}
		}
	}
}

// Rows yields the Lines that hold data and pass the filters.
func (t *Table) Rows(problems *problem.List) iter.Seq2[problem.Position, []string] {
	return t.rows(new(record.Skipped), problems)
}

func (t *Table) rows(skipped *record.Skipped, problems *problem.List) iter.Seq2[problem.Position, []string] {
	return func(yield func(problem.Position, []string) bool) {
		const mostErrors = 100
		before := problems.Errors()
		for at, cells := range t.Lines(problems) {
			if problems.Errors()-before >= mostErrors {
				problems.Errorf(at, "the rest of the file was not read, after %d errors", mostErrors)
				return
			}
			if t.isRow(at, cells, skipped, problems) && !yield(at, cells) {
				return
			}
		}
	}
}

// isRow passes over blank rows, notes, a repeated header and rows that the filters drop. It reports a row of the wrong length.
func (t *Table) isRow(at problem.Position, cells []string, skipped *record.Skipped, problems *problem.List) bool {
	filled := cell.Filled(cells)
	switch {
	case len(filled) == 0:
	case isComment(cells, len(t.Headings)):
		skipped.Add(record.OfNotes)
	case len(filled) == len(t.Headings) && slices.Equal(filled, t.Headings):
		skipped.Add(record.OfHeader)
	case isNote(filled, len(t.Headings)):
		skipped.Add(record.OfNotes)
		problems.Warnf(at, "%q was taken for a note and skipped", strings.TrimSpace(strings.Join(filled, " ")))
	case len(cells) < len(t.Headings) || len(filled) > len(t.Headings):
		problems.Errorf(at, "the row has %d fields and the header has %d", len(cells), len(t.Headings))
	case !t.passes(cells):
		skipped.Add(record.Filtered)
	default:
		return true
	}
	return false
}

// isComment spares a whole row that starts with a number such as #1234, or with a spreadsheet's #N/A.
func isComment(cells []string, width int) bool {
	isWhole := len(cells) == width && len(cell.Filled(cells)) > 1
	return strings.HasPrefix(cells[0], "# ") || strings.HasPrefix(cells[0], "#") && !isWhole
}

// Complete reports whether a row has text in each of some columns, and names one that is empty. It ignores the column -1.
func (t *Table) Complete(at problem.Position, cells []string, problems *problem.List, columns ...int) bool {
	for _, column := range columns {
		if column >= 0 && cells[column] == "" {
			problems.Errorf(at, "%s is empty", t.Headings[column])
			return false
		}
	}
	return true
}

// IsAddedTotal reports whether a row that should start with a code is a sum that a user has added.
func IsAddedTotal(cells []string) bool {
	return cells[0] != "" && !isDigit(rune(cells[0][0])) && strings.HasPrefix(strings.ToLower(cells[0]), "total")
}

// isNote tells a line of prose from a row that was cut short.
func isNote(filled []string, width int) bool {
	if len(filled) > max(1, min(3, width/2)) {
		return false
	}
	first := filled[slices.IndexFunc(filled, func(text string) bool { return text != "" })]
	return !unicode.IsDigit(rune(first[0])) && strings.ContainsAny(first, " :") && !strings.ContainsAny(first, "\t|") && strings.Count(first, ";")+strings.Count(first, ",") < max(2, width-1)
}
