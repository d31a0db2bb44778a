package headed

import (
	"errors"
	"strings"
	"unicode"

	"oncocast/datasets/internal/cell"
	"oncocast/internal/problem"
)

// number reads a cell, which may be missing. If its decimal mark is in doubt, the rest of the file decides.
func (t *Table) number(text string) (float64, error) {
	value, err := t.numbers.Read(text)
	if !errors.Is(err, cell.ErrAmbiguous) {
		return value, err
	}
	if !t.surveyed {
		t.surveyed = true
		for _, cells := range t.Lines(new(problem.List)) {
			for _, other := range cells {
				if other != "" && unicode.IsDigit(rune(other[0])) {
					_, _ = t.numbers.Read(other)
				}
			}
		}
	}
	return t.numbers.Settle(text)
}

var withoutMarks = strings.NewReplacer(",", "", ".", "")

// Count is Value for a column of whole numbers, in which 1.234 and 1,234 are both 1234.
func (t *Table) Count(at problem.Position, cells []string, column int, problems *problem.List) (float64, bool) {
	value, err := t.numbers.Read(Cell(cells, column))
	if errors.Is(err, cell.ErrAmbiguous) && !t.File.IsSheet {
		value, err = t.numbers.Read(withoutMarks.Replace(cells[column]))
	}
	if err != nil {
		return t.Value(at, cells, column, problems)
	}
	return value, true
}

// Value reads the number in a column of a row, and reports a fault.
func (t *Table) Value(at problem.Position, cells []string, column int, problems *problem.List) (float64, bool) {
	value, err := t.number(Cell(cells, column))
	if err != nil {
		problems.Errorf(at, "%s: %v", t.Headings[column], err)
	}
	return value, err == nil
}
