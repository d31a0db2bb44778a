package table

import (
	"slices"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/vocabulary"
)

// Blocks may stand side by side, each with its own column of ages. Or they may follow each other in outline,
// where a row with the block's sex or year in place of an age gives its total.

// twin is a column that repeats the labels of another.
type twin struct{ column, of int }

// repeats asks for numbers between the two, as otherwise the heading is a slip.
func (p *plan) repeats(column, of int) bool {
	differs := func(l line) bool { return cellAt(l.cells, column) != "" && l.cells[column] != l.cells[of] }
	return column > of+1 && slices.ContainsFunc(p.names[of:column], isAxisHeading) && !slices.ContainsFunc(p.trial(), differs)
}

// isTwin also knows the first of them.
func (p *plan) isTwin(column int) bool {
	return slices.ContainsFunc(p.twins, func(t twin) bool { return t.column == column || t.of == column })
}

// linesUp reports a row whose blocks are not of the same age or year.
func (r *reader) linesUp(row row) bool {
	for _, t := range r.twins {
		text, first := cellAt(row.cells, t.column), cellAt(row.cells, t.of)
		if text != first {
			r.problems.Errorf(row.at, "%s: the row has both %q and %q; line up the tables, or save each in a sheet of its own", r.names[t.of], first, text)
			return false
		}
	}
	return true
}

// findOutline goes by the first row. A total there is that of both sexes, if they follow.
func (p *plan) findOutline() {
	if p.age < 0 || len(p.sample) == 0 || len(cell.Filled(p.sample[0].cells)) < 2 {
		return
	}
	first, hasSexes := p.firstCell(p.age), p.sex >= 0 || p.anyValue(func(f facet) bool { return f.sex != "" })
	switch {
	case !p.hasYears() && isFullYear(first) && !p.mostly(p.age, isFullYear):
		p.outline, p.banner.year = layout.Year, first
	case !hasSexes && outlineSex(first) != "":
		p.outline = layout.Sex
	case !hasSexes && cell.IsTotal(first) && p.sampleHas(p.age, isSexWord):
		p.outline, p.banner.sex = layout.Sex, "both"
	}
}

func outlineSex(text string) string {
	sex, err := cell.Sex(text)
	if err != nil || hasDigit(text) || !vocabulary.Read(text).Has(vocabulary.Male, vocabulary.Female, vocabulary.Both) {
		return ""
	}
	return sex
}

// startsOutline reads the row at the head of such a block.
func (p *plan) startsOutline(cells []string) (facet, bool) {
	switch text := cellAt(cells, p.age); p.outline {
	case layout.Year:
		return facet{year: text}, isFullYear(text)
	case layout.Sex:
		sex := outlineSex(text)
		return facet{sex: sex}, sex != ""
	}
	return facet{}, false
}
