package table

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/problem"
)

// repeatsHeader recognises the header again, as in files that were joined end to end.
func (w *walker) repeatsHeader(cells []string) bool {
	same := func(l line) bool {
		return slices.EqualFunc(cell.Filled(l.cells), cell.Filled(cells), strings.EqualFold)
	}
	return same(w.line) || slices.ContainsFunc(w.tiers, same)
}

// startsTable knows a further header. It may differ only in its corner, which is then a banner.
func (w *walker) startsTable(at problem.Position, cells []string) bool {
	same, labels, names := 0, 0, 0
	for _, v := range w.values {
		text := cellAt(cells, v.index)
		if layout.Same(text, w.names[v.index]) {
			same++
		}
		if v.year != "" && isYear(text) || v.age != "" && isAge(text) && !isNumber(text) {
			labels++
		}
	}
	for _, text := range cells {
		if keyRole(text) != "" {
			names++
		}
	}
	switch corner, ok := w.readBanner(cellAt(cells, max(w.year, w.age))); {
	case at.Line < w.firstRow:
		return false
	case same == len(w.values) && ok:
		w.enter(corner)
	case 2*labels > len(w.values) && len(cell.Filled(cells)) > 1 && (names > 0 || len(w.values) > 2), names > 1:
		w.problems.Errorf(at, "a table with other headings starts here; save each table in a file or sheet of its own")
	default:
		return false
	}
	return true
}

// enter starts a block. What its banner does not say stays as it was.
func (w *walker) enter(banner facet) {
	next := banner.or(*w.banner)
	if banner.quantity != "" {
		next.scale, next.clarity = banner.scale, banner.clarity
	}
	if banner.quantity == record.Counts && banner.measure == "" && w.banner.quantity == record.Counts {
		next.measure = "" // Cases after Deaths
	}
	w.banner = &next
}

// isTotal knows a row for all years or ages, and one that has just the word Total before its numbers.
func (w *walker) isTotal(cells []string) bool {
	if len(cell.Filled(cells)) == 1 {
		return false
	}
	l := w.want.Layout
	year, age := l.Label(layout.Year, cellAt(cells, w.year)), l.Label(layout.Age, cellAt(cells, w.age))
	if w.year >= 0 && isSummary(year) || w.age >= 0 && isSummary(age) {
		return true
	}
	return (w.year >= 0 && !isYear(year) && (year == "" || w.age >= 0 && !isAge(age)) || w.age >= 0 && age == "") && slices.ContainsFunc(cells, cell.IsTotal)
}

var (
	noteMark = regexp.MustCompile(`^[*†‡©]`)
	ruleLine = regexp.MustCompile("^(?:[-=_:+| ]+|```\\w*)$")
	word     = regexp.MustCompile(`\pL{2,}`)
)

// isMetadata knows a row between the header and the years that describes each column. Its cells are all alike, as a unit is,
// or are all different and no numbers, as the source's codes are. Anything else may be a misspelt year or a row of the header.
func (p *plan) isMetadata(cells []string) bool {
	const fewest = 3
	label := cellAt(cells, p.year)
	if hasDigit(label) || !isName(label) || !p.agesAcross() || isSummary(label) || len(p.values) < fewest || len(cell.Filled(cells)) <= p.lastNeeded() {
		return false
	}
	different := map[string]bool{}
	for _, v := range p.values {
		different[cellAt(cells, v.index)] = true
	}
	return len(different) == 1 || len(different) == len(p.values) && !p.hasNumber(cells)
}

// isAside knows comments, rules, banners and notes. It warns of a note that might have been something else.
func (w *walker) isAside(at problem.Position, cells []string, hasLabel bool) bool {
	text, filled := joined(cells), cell.Filled(cells)
	lone := isLone(cells)
	if strings.HasPrefix(text, "#") && !strings.HasPrefix(cells[0], "#N/A") && (lone || !hasLabel || cells[0] != "#") || ruleLine.MatchString(text) {
		w.skipped.Add(record.OfNotes)
		return true
	}
	_, isKeyed := w.readChoice(text)
	if f, ok := w.readBanner(text); ok && (lone || isKeyed || !w.hasNumber(cells) && at.Line > w.firstRow) {
		w.enter(f)
		return true
	}
	repeatsTitle := slices.ContainsFunc(w.above, func(l line) bool { return joined(l.cells) == text })
	if (isKeyed || repeatsTitle) && !hasLabel {
		w.skipped.Add(record.OfNotes)
		return true
	}
	numbers := len(slices.DeleteFunc(slices.Clone(filled), func(text string) bool { return !isNumber(text) }))
	isProse := len(filled) != len(w.names) && len(word.FindAllString(text, -1)) >= max(2, numbers)
	isNote, namesMultiple := noteMark.MatchString(text) || vocabulary.Read(text).StartsWith(vocabulary.Note), readWording(text).multiple != "" && w.want.Layout.Scale == 0
	switch {
	case w.isWPP && !hasLabel && !w.hasNumber(cells), isNote && (!hasLabel || isProse) && !namesMultiple:
		w.skipped.Add(record.OfNotes)
		return true
	case hasLabel, lone && w.hasOtherSeparator(text), w.hasNumber(cells) && !isProse && !lone:
		return false
	}
	w.skipped.Add(record.OfNotes)
	const mostFootnotes = 100
	if isProse && len(word.FindAllString(text, -1)) > 2 && (lone || numbers == 0 && len(filled) < 3) && !namesMultiple && len(w.footnotes) < mostFootnotes {
		w.footnotes = append(w.footnotes, label{text, at})
	} else {
		w.warnOfNote(label{text, at})
	}
	return true
}

func (w *walker) warnOfNote(note label) {
	if w.givesUnit(note.text) {
		w.problems.Errorf(note.at, "a note says %q; set scale beside this file, such as 1000 for thousands, or 1 if the numbers are in full", note.text)
		return
	}
	advice := ""
	if readWording(note.text).multiple != "" && w.want.Layout.Scale == 0 {
		advice = "; if it gives the unit of the numbers, set scale beside this file, such as 1000 for thousands"
	}
	w.problems.Warnf(note.at, "%q was taken for a note and skipped%s", note.text, advice)
}

// givesUnit knows a short note that names a multiple, in words, for numbers that have none. One on rounding does not.
func (w *walker) givesUnit(note string) bool {
	const mostWords = 10
	said := readWording(note)
	if w.want.Layout.Scale != 0 || w.isWPP || !word.MatchString(said.multiple) || len(strings.Fields(note)) > mostWords || vocabulary.Read(note).Has(vocabulary.Rounded) {
		return false
	}
	if w.anyValue(func(f facet) bool { return w.complete(f, *w.banner).scale != 0 }) || w.hasUnitColumn {
		return false
	}
	return !said.terms.Has(vocabulary.Population) || w.anyValue(func(f facet) bool { return isPopulation(w.complete(f, *w.banner)) })
}

func (w *walker) hasOtherSeparator(text string) bool {
	for _, separator := range cell.Separators + " " {
		if lines := splitHead(text, separator); len(lines) == 1 && w.fits(lines[0].cells) {
			return true
		}
	}
	return false
}
