package table

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/internal/problem"
)

func (p *plan) column(heading string) int {
	return slices.IndexFunc(p.names, func(name string) bool { return layout.Same(name, heading) })
}

func (p *plan) filledNames() []string {
	return slices.DeleteFunc(slices.Clone(p.names), func(name string) bool { return name == "" })
}

// namedInSettings finds the columns that the data set names.
func (p *plan) namedInSettings() map[layout.Role]int {
	headings := p.want.Layout.Columns
	if len(headings) == 0 && hasEpiNames(p.names) {
		headings = epiNames
	}
	named := map[layout.Role]int{}
	for _, role := range slices.Concat(layout.Keys, layout.Numbers) {
		heading, isSet := headings[role]
		if c := p.column(heading); isSet && c >= 0 {
			named[role], p.taken[c] = c, true
		} else if isSet {
			p.failf("columns: %s: %s", role, problem.Unknown("column", heading, p.filledNames()))
		}
	}
	return named
}

func (p *plan) findKeys(named map[layout.Role]int) {
	p.inheritNames()
	ranks := map[layout.Role]int{}
	for c, name := range p.names {
		role, rank := keyRole(name)
		if strings.EqualFold(name, "population") && p.mostly(c, isName) { // as IARC calls a country or registry
			role, rank = layout.Country, 1
		}
		if _, isNamed := named[role]; role == "" || isNamed || p.taken[c] || p.headsOtherAxis(role, c) {
			continue
		}
		if rank > ranks[role] {
			*p.key(role), ranks[role] = c, rank
		} else if layout.Same(name, p.names[*p.key(role)]) {
			p.failf("there are two columns named %s", name)
		}
	}
	for role, c := range named {
		if key := p.key(role); key != nil {
			*key = c
		} else if role == layout.Measure {
			p.contents = []int{c}
		}
	}
	for _, c := range p.keyColumns() {
		p.taken[c] = true
	}
	p.findKeysByContent()
}

// inheritNames takes the names of key columns from the row above, where a header has two rows.
func (p *plan) inheritNames() {
	if p.start != headed {
		return
	}
	for _, tier := range p.tiersAbove() {
		for c, name := range p.names {
			if role, _ := keyRole(cellAt(tier.cells, c)); role != "" && name == "" && p.mostly(c, func(text string) bool { return role != layout.Sex || isSexWord(text) }) {
				p.names[c] = tier.cells[c]
			}
		}
	}
}

// headsOtherAxis reports whether a heading is one of the ages across, as Age_5 may be,
// or is the corner of a wide table and names what runs across.
func (p *plan) headsOtherAxis(role layout.Role, c int) bool {
	next := cellAt(p.names, c+1)
	switch role {
	case layout.Year:
		return isFullYear(next) && p.mostly(c, isAge)
	case layout.Age:
		return isAge(next) && p.mostly(c, isFullYear) || hasDigit(p.names[c]) && isAge(p.names[c]) && (isAge(next) || isAge(cellAt(p.names, c-1)))
	}
	return false
}

// findKeysByContent knows a column of sexes or of measures under any heading.
func (p *plan) findKeysByContent() {
	relabels := len(p.want.Layout.Relabel[layout.Measure]) > 0
	isContent := func(text string) bool {
		_, ok := contentOf(p.want.Layout.Label(layout.Measure, text))
		return ok
	}
	isOwnWord := func(text string) bool { _, ok := contentOf(text); return ok }
	for c, name := range p.names {
		name = plainName(name)
		switch {
		case p.taken[c] || name != "" && asideName.MatchString(name):
		case p.sex < 0 && p.mostly(c, isSexWord):
			p.sex, p.taken[c] = c, true
		case p.mostly(c, isOwnWord), choiceName.MatchString(name) && (relabels && p.mostly(c, isContent) || p.sampleHas(c, isOwnWord)):
			p.contents, p.taken[c] = append(p.contents, c), true
		}
	}
}

// sampleHas looks at the rows that have a number, as another may be one of units.
func (p *plan) sampleHas(column int, test func(string) bool) bool {
	seen := map[string]bool{}
	for _, l := range p.sample {
		if text := cellAt(l.cells, column); !seen[text] && len(seen) < trialRows && slices.ContainsFunc(l.cells, hasDigit) {
			if seen[text] = true; test(text) {
				return true
			}
		}
	}
	return false
}

// findFillDown finds the columns that, as in a pivot table, give a label only where it changes.
func (p *plan) findFillDown() {
	first := p.values[0].index
	rows := slices.DeleteFunc(slices.Clone(p.sample), func(l line) bool { return !isNumber(cellAt(l.cells, first)) })
	for c := range first {
		if !p.taken[c] && !partName.MatchString(plainName(p.names[c])) {
			continue
		}
		var filled []int
		for i, l := range rows {
			if l.cells[c] != "" && !cell.IsTotal(l.cells[c]) || i == 0 && l.cells[c] != "" {
				filled = append(filled, i)
			}
		}
		adjacent := slices.ContainsFunc(filled, func(i int) bool { return i > 0 && rows[i-1].cells[c] != "" })
		if len(filled) > 0 && filled[0] == 0 && !adjacent && 2*len(filled) <= len(rows) && len(rows) > 2 {
			p.fillDown = append(p.fillDown, c)
			p.warnf("empty cells in the column %q were read as repeating the label above", p.names[c])
		}
	}
}

// hint offers a heading that may be a slip for the usual one.
func (p *plan) hint(role layout.Role) string {
	var unknown []string
	for c, name := range p.names {
		if other, _ := keyRole(name); !p.taken[c] && name != "" && other == "" && !asideName.MatchString(plainName(name)) {
			unknown = append(unknown, name)
		}
	}
	if nearest, similar := problem.Nearest(string(role), unknown); similar {
		return "; if it is " + quote(nearest) + ", set columns: {" + string(role) + ": " + nearest + "}"
	}
	return ""
}

func (p *plan) lacks(role layout.Role) {
	hint := p.hint(role)
	if hint == "" {
		hint = "; name it under the data set's columns"
	}
	p.failf("there is no column named %s%s", role, hint)
}

// suggestNames warns of a misspelt heading of a column that a table can do without.
func (p *plan) suggestNames() {
	if !p.want.PopulationOnly && !p.isWPP && !p.anyValue(func(f facet) bool { return !isPopulation(f) }) && p.hint(layout.Cases) != "" {
		p.lacks(layout.Cases)
	}
	for _, role := range []layout.Role{layout.Country, layout.Site, layout.Sex, layout.Population} {
		lacking := role == layout.Population && !p.anyValue(isPopulation) || role != layout.Population && *p.key(role) < 0
		if hint := p.hint(role); lacking && hint != "" && !p.isWPP && p.want.Layout.Constants[role] == "" {
			p.warnf("there is no column named %s%s", role, hint)
		}
	}
}
