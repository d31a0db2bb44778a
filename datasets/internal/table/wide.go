package table

import (
	"slices"

	"oncocast/datasets/internal/cell"
)

// findRowLabels decides which way the years of a wide table run, and finds the
// column of the rows' years or ages, whose heading may be anything.
func (p *plan) findRowLabels() {
	first := slices.IndexFunc(p.values, func(v valueColumn) bool { return v.year != "" || v.age != "" })
	if first < 0 || p.year >= 0 && p.age >= 0 {
		return
	}
	mayBeYears := !p.yearsAcross() && !p.anyValue(func(f facet) bool { return f.age != "" && !cell.IsShortPeriod(f.age) })
	if p.year < 0 && p.age < 0 {
		down := p.labelColumn(p.values[first].index)
		if down < 0 && p.start == headed {
			down = p.labelsAfter(len(p.names) - 1)
		}
		if down < 0 {
			return
		}
		switch shortDown := p.onlyShortPeriods(down); {
		case p.yearsAcross():
			p.age = down
		case p.hasYearsBelowWords(down), shortDown && !mayBeYears:
			p.year = down
		case mayBeYears:
			p.age = down
			if shortDown {
				p.failf("it is not clear which way the years run; head the first column age or year, and write the years in full")
			}
		default:
			return
		}
		p.taken[down] = true
		p.values = slices.DeleteFunc(p.values, func(v valueColumn) bool { return v.index == down })
		if corner, ok := readFacet(p.names[down]); ok {
			p.banner = corner
		}
	}
	if p.year < 0 && mayBeYears {
		for i := range p.values {
			v := &p.values[i]
			v.year, v.age = v.age, ""
		}
	}
}

// labelColumn is the last column of years or ages before the numbers, as R and pandas number the rows in the first.
func (p *plan) labelColumn(before int) int {
	isLabel := isYear
	if p.yearsAcross() {
		isLabel = isAge
	} else if !p.anyValue(func(f facet) bool { return f.age != "" && !cell.IsShortPeriod(f.age) }) {
		isLabel = func(text string) bool { return isYear(text) || isAge(text) }
	}
	found := -1
	for c := range before {
		if p.taken[c] {
			continue
		}
		f, isValue := readFacet(p.names[c])
		written := !p.yearsAcross() && p.hasYearsBelowWords(c) || p.mostly(c, func(text string) bool { return isLabel(text) && (!isNumber(text) || isFullYear(text)) })
		mayBeTotal := isValue && (found >= 0 || f.total)
		if !mayBeTotal && (written || p.mostly(c, isLabel) && (found < 0 || p.names[found] == "" && p.mostly(found, isNumber))) {
			found = c
		}
	}
	return found
}

// hasYearsBelowWords reports whether a column holds years, apart from any rows at its top that describe the other columns.
func (p *plan) hasYearsBelowWords(column int) bool {
	rest := *p
	for len(rest.sample) > 0 && isName(cellAt(rest.sample[0].cells, column)) && !hasDigit(cellAt(rest.sample[0].cells, column)) {
		rest.sample = rest.sample[1:]
	}
	return rest.mostly(column, isFullYear)
}

// labelsAfter finds the labels in the last column, whose heading may be empty. Bare numbers there are not enough.
func (p *plan) labelsAfter(last int) int {
	isWritten := func(text string) bool { return isAge(text) && !isNumber(text) || cell.IsShortPeriod(text) }
	if _, isValue := readFacet(p.names[last]); !isValue && !p.taken[last] && p.mostly(last, isWritten) {
		return last
	}
	return -1
}

func (p *plan) onlyShortPeriods(column int) bool {
	return !slices.ContainsFunc(p.trial(), func(l line) bool {
		text := cellAt(l.cells, column)
		return isAge(text) && !cell.IsTotal(text) && !cell.IsShortPeriod(text)
	})
}

// checkNeighbour warns of numbers under a heading that is no age, where one would continue the others.
func (p *plan) checkNeighbour(column int) {
	continues := slices.ContainsFunc(p.values, func(v valueColumn) bool {
		a, err := readAge(v.age)
		return err == nil && !a.Lone && !a.Unknown && (v.index == column-1 && !a.Band.Open() || v.index == column+1 && a.Band.From > 0 && keyRole(p.names[column]) == "")
	})
	if continues && p.mostly(column, isNumber) {
		p.warnf("the column %q has numbers, but was skipped; if it is an age group, relabel it", p.names[column])
	}
}
