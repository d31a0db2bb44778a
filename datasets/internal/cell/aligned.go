package cell

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// span is where a cell stands in its line, in characters.
type span struct{ start, end int }

// spansOf gives nothing for a line with tabs or quotation marks, whose cells do not stand as they look.
func spansOf(row string, cells []string) (spans []span) {
	if strings.ContainsAny(row, "\t\"") {
		return nil
	}
	offset := 0
	for _, text := range cells {
		offset += strings.Index(row[offset:], text)
		start := utf8.RuneCountInString(row[:offset])
		spans = append(spans, span{start, start + utf8.RuneCountInString(text)})
		offset += len(text)
	}
	return spans
}

// realign restores the empty cells of a short row, if each of the others is flush with the left or right of a heading.
func realign(row string, cells []string, headings []span) []string {
	if len(cells) >= len(headings) || len(cells) < 2 || !strings.Contains(strings.TrimSpace(row), "  ") {
		return cells
	}
	spans, aligned, next := spansOf(row, cells), make([]string, len(headings)), 0
	for i, s := range spans {
		c := slices.IndexFunc(headings, func(h span) bool { return h.start == s.start || h.end == s.end })
		if c < next {
			return cells
		}
		aligned[c], next = cells[i], c+1
	}
	if spans == nil {
		return cells
	}
	return aligned
}
