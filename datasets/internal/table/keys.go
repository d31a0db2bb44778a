package table

import (
	"slices"
	"strings"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/problem"
)

func (p *plan) column(heading string) int {
	for c, name := range p.names {
		if layout.Same(name, heading) || layout.Same(p.nameOf(c), heading) {
			return c
		}
	}
	return -1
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
	const ofUsualHeading = 1000 // more than any rank in the vocabulary
	p.inheritNames()
	ranks := map[layout.Role]int{}
	for c, name := range p.names {
		key := vocabulary.KeyOf(name)
		role, rank := key.Role, key.Rank
		isUsual := hasUsualHeading(role, name)
		if key.Likely && !p.isOpenTo(role, c) || !isUsual && p.isOverruled(role, c) {
			continue
		}
		if isUsual {
			rank += ofUsualHeading
		}
		if strings.EqualFold(name, "population") && p.mostly(c, isName) { // as IARC calls a country or registry
			role, rank = layout.Country, ofUsualHeading
		}
		if _, isNamed := named[role]; role == "" || isNamed || p.taken[c] || p.headsOtherAxis(role, c) {
			continue
		}
		switch rival := *p.key(role); {
		case rival < 0, p.outranks(role, c, rival, rank > ranks[role]):
			*p.key(role), ranks[role] = c, rank
		case !layout.Same(name, p.names[rival]):
		case p.repeats(c, rival):
			p.twins, p.taken[c] = append(p.twins, twin{c, rival}), true
		default:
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
	p.findSexIndicator()
	p.unpackAges()
}

// outranks goes by the headings, unless just one of two columns holds years or ages.
func (p *plan) outranks(role layout.Role, column, rival int, byHeading bool) bool {
	isLabel := map[layout.Role]func(string) bool{layout.Year: isYearCell, layout.Age: isAge}[role]
	if isLabel == nil || layout.Same(p.names[column], p.names[rival]) {
		return byHeading
	}
	suits := func(c int) bool {
		return p.mostly(c, func(text string) bool { return isLabel(p.want.Layout.Label(role, text)) })
	}
	if fits := suits(column); fits != suits(rival) {
		return fits
	}
	return byHeading
}

// isOpenTo reports whether a column of words may take a role that its heading does not prove.
func (p *plan) isOpenTo(role layout.Role, c int) bool {
	return !p.isOverruled(role, c) && p.mostly(c, func(text string) bool { return !isNumber(text) })
}

// isOverruled reports whether the data set gives a role by a constant, or chooses among a column's values, which are then summed.
// For the sex, markInferred decides.
func (p *plan) isOverruled(role layout.Role, c int) bool {
	if role == layout.Sex {
		return false
	}
	return p.want.Layout.Constants[role] != "" || p.isNamedInWhere(c) && p.names[c] != ""
}

func (p *plan) isNamedInWhere(c int) bool {
	return slices.ContainsFunc(p.want.Layout.Where, func(f layout.Filter) bool { return p.column(f.Column) == c })
}

// inheritNames takes the names of key columns from the row above, where a header has two rows.
func (p *plan) inheritNames() {
	if p.start != headed {
		return
	}
	for _, tier := range p.tiersAbove() {
		for c, name := range p.names {
			if role := keyRole(cellAt(tier.cells, c)); role != "" && name == "" && p.mostly(c, func(text string) bool { return role != layout.Sex || isSexWord(text) }) {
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

// findKeysByContent knows a column of sexes, measures, sites or written age groups under any heading, and one of years under none.
func (p *plan) findKeysByContent() {
	relabels := len(p.want.Layout.Relabel[layout.Measure]) > 0
	isContent := func(text string) bool {
		_, ok := contentOf(p.want.Layout.Label(layout.Measure, text))
		return ok
	}
	isOwnWord := p.known.ownWords.of
	for c, name := range p.names {
		switch {
		case p.taken[c] || plainName(name) != "" && isAsideName(name):
		case p.sex < 0 && p.mostly(c, isSexWord):
			p.sex, p.taken[c] = c, true
		case p.mostly(c, isUnit) && p.sampleHas(c, isMultiple):
			p.contents, p.taken[c], p.hasUnitColumn = append(p.contents, c), true, true
		case p.mostly(c, isOwnWord), isChoiceName(name) && (relabels && p.mostly(c, isContent) || p.sampleHas(c, isOwnWord)):
			p.contents, p.taken[c] = append(p.contents, c), true
		case p.mayNameSites() && !isPartName(name) && p.holdsSites(c) && p.isOpenTo(layout.Site, c):
			p.site, p.taken[c] = c, true
		}
	}
	if (p.year < 0) != (p.age < 0) && !slices.ContainsFunc(p.names, isAxisHeading) {
		p.findOtherAxis()
	}
}

// findOtherAxis completes a long table. The labels of a wide one are found with its numbers.
func (p *plan) findOtherAxis() {
	if p.age < 0 {
		if c := p.likelyColumn(layout.Age); c >= 0 && p.mostly(c, isWrittenAge) {
			p.age, p.taken[c] = c, true
		}
	} else if c := p.likelyColumn(layout.Year); c >= 0 && p.names[c] == "" {
		p.year, p.taken[c] = c, true
	}
}

func isAxisHeading(name string) bool {
	f, ok := readFacet(name)
	return ok && f.year+f.age != ""
}

func isWrittenAge(text string) bool { return isAge(text) && !isNumber(text) }

func isMultiple(text string) bool {
	return vocabulary.Read(text).Says(vocabulary.Thousands) || vocabulary.Read(text).Says(vocabulary.Millions)
}

func isUnit(text string) bool {
	return isName(text) && (isMultiple(text) || vocabulary.Read(text).Says(vocabulary.Units))
}

// sampleHas looks at the rows that have a number, as another may be one of units.
func (p *plan) sampleHas(column int, test func(string) bool) bool {
	seen := map[string]bool{}
	for _, l := range p.sample {
		if text := cellAt(l.cells, column); !seen[text] && len(seen) < trialRows && slices.ContainsFunc(l.cells, hasDigit) {
			seen[text] = true
			if test(text) {
				return true
			}
		}
	}
	return false
}
