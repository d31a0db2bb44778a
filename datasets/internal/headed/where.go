package headed

import (
	"slices"

	"oncocast/datasets/internal/layout"
	"oncocast/internal/problem"
)

// filter keeps the rows with one of some values in a column.
type filter struct {
	column int
	values []string
	// verdicts caches the result for each text.
	verdicts map[string]bool
}

// placeRoles are filtered by their meaning, whatever the file's codes.
var placeRoles = []layout.Role{layout.Country, layout.Site, layout.Sex, layout.Year, layout.Age}

func roleOf(f layout.Filter) (layout.Role, bool) {
	i := slices.IndexFunc(placeRoles, func(role layout.Role) bool { return layout.Same(string(role), f.Column) })
	if i < 0 {
		return "", false
	}
	return placeRoles[i], true
}

// Apply takes the user's decimal mark, and the filters that name a heading. Output applies the other filters.
func (t *Table) Apply(settings layout.Layout, problems *problem.List) {
	t.numbers.Declare(settings.Decimal)
	for _, f := range settings.Where {
		if _, isRole := roleOf(f); isRole {
			continue
		}
		if column := t.Column(Name(f.Column)); column >= 0 {
			t.filters = append(t.filters, filter{column, f.Values, map[string]bool{}})
		} else {
			problems.Errorf(t.At(), "where: %s", problem.Unknown("column", f.Column, t.Headings))
		}
	}
}

// Decode makes the filters on a column see labels in place of its codes.
func (t *Table) Decode(column int, labels map[string]string) {
	for _, f := range t.filters {
		for code, label := range labels {
			if f.column == column && isAmong(label, f.values) {
				f.verdicts[code] = true
			}
		}
	}
}

// IsFiltered reports whether the user chooses among a column's values.
func (t *Table) IsFiltered(column int) bool {
	return slices.ContainsFunc(t.filters, func(f filter) bool { return f.column == column })
}

func isAmong(text string, values []string) bool {
	return slices.ContainsFunc(values, func(value string) bool { return layout.Same(value, text) })
}

func (t *Table) passes(cells []string) bool {
	for _, f := range t.filters {
		text := cells[f.column]
		verdict, known := f.verdicts[text]
		if !known {
			verdict = isAmong(text, f.values)
			f.verdicts[text] = verdict
		}
		if !verdict {
			return false
		}
	}
	return true
}
