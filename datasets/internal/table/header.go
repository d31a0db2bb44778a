package table

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// line is a row at the top of the file, under one separator.
type line struct {
	number int
	cells  []string
}

// trialRows is how many of the rows below a possible header are tried against it.
const trialRows = 40

func splitHead(head string, separator rune) (lines []line) {
	for at, cells := range cell.Stream("", strings.NewReader(head), separator, new(problem.List)) {
		if len(cell.Filled(cells)) > 0 {
			lines = append(lines, line{at.Line, slices.Clone(cells)})
		}
	}
	return lines
}

// candidates are the ways to take each line at the top for the header, from the top down.
func candidates(file input.File) (all []header) {
	separators := cell.Separators + string(cell.Gaps) + string(cell.Spaces)
	if file.IsSheet {
		separators = ","
	}
	texts := newKnown()
	for _, separator := range separators {
		lines := splitHead(file.Head, separator)
		for i, l := range lines[:min(len(lines), cell.TitleLines)] {
			if names := cell.Filled(l.cells); len(names) > 1 && !strings.HasPrefix(names[0], "# ") {
				all = append(all, header{separator: separator, line: l, above: lines[:i], below: lines[i+1:], known: texts})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b header) int { return a.number - b.number })
	return all
}

// header is a line that may name the columns.
type header struct {
	line
	separator    rune
	above, below []line
	known        *known
}

// known spares reading the same text again for each line that is tried as the header.
type known struct {
	facets           *memo[maybeFacet]
	totals, ownWords *memo[bool]
}

type maybeFacet struct {
	facet
	ok bool
}

func newKnown() *known {
	return &known{
		facets: newMemo(func(text string) maybeFacet {
			f, ok := readFacet(text)
			return maybeFacet{f, ok}
		}),
		totals: newMemo(cell.IsTotal),
		ownWords: newMemo(func(text string) bool {
			_, ok := contentOf(text)
			return ok
		}),
	}
}

// holdsData reports whether the line has several numbers that are neither years nor ages.
func (h header) holdsData() bool {
	found := 0
	for _, text := range h.cells {
		if isNumber(text) && !isAge(text) && !isYear(text) {
			found++
			if found > 1 {
				return true
			}
		}
	}
	return false
}

// findHeader takes the last header before the first row that fits one, as a title may look like a header too.
// Failing that it takes the line with the most known names, if any, to say what is wrong with it.
func findHeader(file input.File, want record.Want) *plan {
	var best, nearest *plan
	for _, h := range candidates(file) {
		if best != nil && h.number >= best.firstRow {
			break
		}
		if h.holdsData() || nearest != nil && nearest.hasRowAt(h.number) {
			continue
		}
		for _, start := range []firstColumn{headed, rowNames, absent} {
			if start != headed && !h.allows(start) {
				continue
			}
			p := newPlan(file, h, start, want)
			switch {
			case best != nil && len(best.faults) == 0 && len(p.faults) > 0 && best.isMetadata(h.cells):
			case p.fitting > 0 && (best == nil || p.betterThan(best)):
				best = p
			case start == headed && p.resemblesHeader() && (nearest == nil || p.used() > nearest.used()):
				nearest = p
			}
		}
	}
	if best == nil || nearest != nil && nearest.number < best.number && nearest.placesNumbers() && nearest.used() > best.used() {
		return nearest
	}
	return best
}

// resemblesHeader asks for two known headings, or for one beside a column that is known by its cells.
func (p *plan) resemblesHeader() bool {
	named := p.namedColumns()
	return named > 1 || named == 1 && len(p.values) == 0 && len(p.keyColumns()) > 1
}

// hasRowAt reports whether a line is one of the rows, whose labels would otherwise pass for the headings of a wide table.
func (p *plan) hasRowAt(number int) bool {
	i := slices.IndexFunc(p.sample, func(l line) bool { return l.number == number })
	if i < 0 || slices.ContainsFunc(p.keyColumns(), func(c int) bool { return cellAt(p.sample[i].cells, c) == "" }) {
		return false
	}
	continues := func(column int, isLabel func(string) bool) bool {
		return column >= 0 && isLabel(p.sample[i].cells[column]) && p.mostly(column, isLabel)
	}
	return continues(p.age, isWrittenAge) || continues(p.year, isFullYear)
}

func (p *plan) betterThan(earlier *plan) bool {
	if p.number == earlier.number {
		return p.fitting > earlier.fitting && p.used() >= earlier.used() || p.fitting == earlier.fitting && p.used() > earlier.used()
	}
	return p.used() > earlier.used() || p.used() == earlier.used() && (len(p.tiers) == 0 || len(earlier.faults) > 0)
}

// firstColumn says how the header lines up with the rows.
type firstColumn int

const (
	headed firstColumn = iota
	// rowNames is R's way: the first column has no heading, so the header is a cell short.
	rowNames
	// absent is a matrix with years across and no labels at all, whose rows are counted instead.
	absent
)

func (h header) allows(start firstColumn) bool {
	width := len(cell.Filled(h.cells))
	if len(h.below) == 0 || slices.Contains(h.cells[1:width], "") {
		return false
	}
	if start == absent {
		const ageGroups = 18
		return len(h.below) == ageGroups && !slices.ContainsFunc(h.cells[:width], func(name string) bool { return !isYear(name) })
	}
	longer := 0
	rows := h.below[:min(len(h.below), trialRows)]
	for _, l := range rows {
		if len(cell.Filled(l.cells)) == width+1 {
			longer++
		}
	}
	return 2*longer >= len(rows) || longer > 0 && isYear(h.cells[0])
}

// endsInLabels reports whether the last column has age groups and no heading.
func (h header) endsInLabels() bool {
	width := len(cell.Filled(h.cells))
	if len(h.cells) == width || len(h.below) == 0 || h.cells[0] == "" {
		return false
	}
	last := cellAt(h.below[0].cells, width)
	return hasDigit(last) && !isNumber(last) && isAge(last)
}

// tiersAbove are the rows just above the header that may group its columns, the nearest first.
func (h header) tiersAbove() (tiers []line) {
	const most = 3
	if h.separator == cell.Spaces || h.separator == cell.Gaps {
		return nil // without empty cells, nothing says which columns a word stands over
	}
	for i, l := range slices.Backward(h.above) {
		if len(tiers) == most || h.number-l.number != len(h.above)-i || len(l.cells) < len(cell.Filled(h.cells)) && l.cells[0] != "" || len(cell.Filled(l.cells)) < 2 {
			break
		}
		tiers = append(tiers, l)
	}
	return tiers
}

func joined(cells []string) string { return cell.Name(strings.Join(cells, " ")) }

// cellAt is empty for a column that the table or the row lacks.
func cellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}
