package wide

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/internal/problem"
)

type header struct {
	line      cell.Line
	separator rune
	// names has an empty first name added where R left the row names without one.
	names []string
	// short says that this was done.
	short bool
	// across are the columns headed by a year or an age.
	across []int
}

// findHeader takes the first line that is mostly years or ages, and does not start as a row does.
func findHeader(text string) (header, bool) {
	for line := range cell.Top(text) {
		for _, separator := range cell.Separators + " " {
			h, ok := splitHeader(line, separator)
			switch {
			case ok && h.fitsFirstRow():
				return h, true
			case ok && h.short && separator != ' ':
				return header{}, false // the rows have begun
			}
		}
	}
	return header{}, false
}

func splitHeader(line cell.Line, separator rune) (header, bool) {
	h := header{line: line, separator: separator, names: cell.Filled(cell.Split(line.Text, separator))}
	if len(h.names) < 2 || strings.HasPrefix(h.names[0], "#") {
		return h, false
	}
	if h.short = isLabel(h.names[0]) && !h.namesAxis(); h.short {
		h.names = slices.Insert(h.names, 0, "")
	}
	for c, name := range h.names {
		if isLabel(name) {
			h.across = append(h.across, c)
		}
	}
	if len(h.across) == 1 {
		return h, h.namesAxis() && separator != ' '
	}
	return h, len(h.across) > 1 && 2*len(h.across) >= len(h.names)-len(keyNames)
}

func (h *header) namesAxis() bool { return slices.ContainsFunc(h.names, isAxisName) }

// fitsFirstRow tells a header from a title that mentions years, and from a row.
func (h *header) fitsFirstRow() bool {
	startsRow := func(text string) bool { return isLabel(text) || isTotal(text) }
	for _, fields := range cell.Rows("", h.line, h.separator, new(problem.List)) {
		filled := cell.Filled(fields)
		switch {
		case len(filled) == 0 || strings.HasPrefix(filled[0], "#"):
			continue
		case h.short || h.separator == ' ':
			// Empty cells at the end count only if the header lacks them, as a spreadsheet pads every line alike.
			padded := len(fields) == len(cell.Split(h.line.Text, h.separator))
			return startsRow(filled[0]) && (len(filled) == len(h.names) || len(fields) == len(h.names) && !padded)
		case h.namesAxis():
			return len(fields) > 1
		}
		return len(filled) > 1 && slices.ContainsFunc(filled[:min(len(filled), h.across[0])], startsRow)
	}
	return h.namesAxis() && h.separator != ' '
}

var (
	noteNames = []string{"note", "notes", "remark", "remarks", "comment", "comments"}
	keyNames  = []string{"country", "site", "sex"}
	ageNames  = []string{"age", "ages", "age group", "age_group", "agegroup"}
	yearNames = []string{"year", "years", "period"}
)

func isAxisName(name string) bool {
	name = strings.ToLower(name)
	return slices.Contains(ageNames, name) || slices.Contains(yearNames, name)
}

// layout says what the columns that are not across hold.
type layout struct {
	// down is the column of the rows' labels. The others are -1 where absent.
	down, country, site, sex int
}

func (h *header) layout(at problem.Position, problems *problem.List) (layout, bool) {
	before := problems.Errors()
	l := layout{-1, -1, -1, -1}
	keys := []*int{&l.country, &l.site, &l.sex}
	l.down = slices.IndexFunc(h.names, isAxisName)
	for c, name := range h.names {
		key := slices.Index(keyNames, strings.ToLower(name))
		switch {
		case c == l.down || isLabel(name) || isTotal(name) && c > 0 || slices.Contains(noteNames, strings.ToLower(name)):
		case key >= 0 && *keys[key] < 0:
			*keys[key] = c
		case l.down < 0 && c < h.across[0]:
			l.down = c
		case c == 0 && name == "": // the row numbers of R and pandas
		default:
			problems.Errorf(at, "the column %q is not a year, an age, a total, country, site or sex; rename or remove it", name)
		}
	}
	if l.down < 0 {
		problems.Errorf(at, "there is no column named age or year")
	}
	return l, problems.Errors() == before
}

// repeats recognises the header again, as in files that were joined end to end.
func (h *header) repeats(fields []string) bool {
	names := h.names
	if h.short {
		names = names[1:]
	}
	return slices.EqualFunc(names, cell.Filled(fields), strings.EqualFold)
}
