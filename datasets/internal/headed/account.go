package headed

import (
	"iter"
	"slices"
	"strconv"

	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// Reading is that of a file, for its reader to add to.
func (o *Output) Reading(file input.File) *record.Reading { return o.table.Reading(file.Name) }

// Rows is the table's Rows for the pass that reads it. Afterwards the file's reading counts the rows that gave nothing, by their reasons.
func (o *Output) Rows(t *Table) iter.Seq2[problem.Position, []string] {
	return func(yield func(problem.Position, []string) bool) {
		var skipped record.Skipped
		defer func() { o.Reading(t.File).PassOverRows(skipped) }()
		for at, cells := range t.rows(&skipped, o.Problems) {
			added := o.table.Len()
			o.whySkipped = ""
			if !yield(at, cells) {
				return
			}
			if o.whySkipped != "" && o.table.Len() == added {
				skipped.Add(o.whySkipped)
			}
		}
	}
}

// Skip says why the current row of Rows is not used. An empty reason says that it is, though Add comes later.
// Keeps and Add give their own reasons.
func (o *Output) Skip(why string) { o.whySkipped = why }

// PassOverColumns names the columns that are neither among those used nor filtered. It ignores the column -1.
func (o *Output) PassOverColumns(t *Table, why string, used ...int) {
	var unused []string
	for c, heading := range t.Headings {
		switch {
		case slices.Contains(used, c) || t.IsFiltered(c):
		case heading == "":
			unused = append(unused, "column "+strconv.Itoa(c+1))
		default:
			unused = append(unused, heading)
		}
	}
	o.Reading(t.File).PassOverColumns(unused, why)
}
