// Package caselist counts the rows of a registry's list of tumours or deaths.
package caselist

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

func find(file input.File, l layout.Layout) (*headed.Table, columns, bool) {
	var c columns
	t, found := headed.Find(file, func(t *headed.Table) bool {
		isMissplit := slices.ContainsFunc(t.Headings, func(heading string) bool { return strings.ContainsAny(heading, ",;|") })
		if t.Separator == cell.Spaces && isMissplit || keyColumn(t, layout.Year, l) < 0 {
			return false
		}
		c = findColumns(t, l)
		return c.placeRows()
	})
	return t, c, found
}

// Recognise asks for evidence that a row is one person, as a table of counts under an unknown heading would also give figures.
func Recognise(file input.File, want record.Want) bool {
	l := want.Layout
	if want.PopulationOnly || want.Values != "" || slices.ContainsFunc(layout.Numbers, func(role layout.Role) bool { return l.Columns[role] != "" }) {
		return false
	}
	t, c, found := find(file, l)
	return found && (l.CountRows || c.hasDays(t) || c.count < 0 && c.namesPeople(t))
}

// Explain says what a file lacks to be the list that the data set says it is.
func Explain(file input.File, problems *problem.List) {
	problems.Errorf(file.At(1), "count_rows needs a column with the date or year, one with the age or date of birth, and none of numbers; "+
		"name them under the data set's columns, as year and age")
}

// Parse counts each file by itself. A series that another file has gets zeros in the years of one that lacks it.
func Parse(files []input.File, want record.Want, table *record.Table, problems *problem.List) {
	var lists []*list
	for _, file := range files {
		t, c, _ := find(file, want.Layout)
		if c.count >= 0 && !want.Layout.CountRows {
			problems.Errorf(t.At(), "the dates are those of a list of tumours, but the column %q may hold counts; "+
				"if each row is one tumour or death, set count_rows: true", t.Headings[c.count])
			continue
		}
		l := newList(t, c, want.Layout, problems)
		l.count()
		lists = append(lists, l)
	}
	out, keys := headed.NewOutput(want, table, problems), seriesOf(lists)
	for _, l := range lists {
		check := out.Expect(l.At(), "rows")
		l.write(keys, out)
		l.account(table.Reading(l.File.Name))
		check()
	}
}
