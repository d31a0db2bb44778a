package record

import "oncocast/internal/series"

// Table collects the rows of a data set's files. The zero value is ready for use.
type Table struct {
	Rows []Row
	// Measure is mortality if the file says that it is about deaths, and otherwise empty.
	Measure series.Measure
	// OfOneCountry says that the format has a file per country, though the rows may not name it.
	OfOneCountry bool
}

// Add keeps a row. Rows may come in any order, and may repeat or overlap.
func (t *Table) Add(row Row) { t.Rows = append(t.Rows, row) }

// Len is the number of calls of Add.
func (t *Table) Len() int { return len(t.Rows) }

// All returns the rows.
func (t *Table) All() []Row { return t.Rows }
