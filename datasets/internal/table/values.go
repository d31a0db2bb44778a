package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

var numberRoles = map[layout.Role]facet{
	layout.Cases:      {quantity: record.Counts},
	layout.Deaths:     {quantity: record.Counts, measure: series.Mortality},
	layout.Population: {quantity: record.Population},
	layout.Rate:       {quantity: record.Rates},
}

func isPopulation(f facet) bool { return f.quantity == record.Population }

func (p *plan) dropValues(why string, drop func(facet) bool) {
	for _, v := range p.values {
		if drop(v.facet) {
			p.passOver(v.index, why)
		}
	}
	p.values = slices.DeleteFunc(p.values, func(v valueColumn) bool { return drop(v.facet) })
}

func (p *plan) findValues(named map[layout.Role]int) {
	p.findInitials()
	for c, name := range p.names {
		if f, ok := p.readHeading(name); ok && !p.taken[c] {
			if _, isUsual := numberRoles[layout.Role(strings.ToLower(name))]; isUsual {
				f.clarity = usual
			}
			p.values = append(p.values, valueColumn{facet: f, index: c})
		}
	}
	p.dropText()
	p.findSitesAcross(named)
	p.findRowLabels()
	p.addTiers()
	if p.year < 0 && p.age < 0 {
		p.findRowLabels() // the years or ages across may be in a row above
	}
	for _, role := range layout.Numbers {
		if c, isNamed := named[role]; isNamed {
			own, _ := readFacet(p.names[c])
			f := numberRoles[role].or(facet{sex: own.sex, scale: own.scale, clarity: chosen})
			if said := readWording(p.names[c]).basis(); role == layout.Population && (said == mean || said == turnOfYear) {
				f.basis = said
			}
			p.values = append(p.values, valueColumn{facet: f, index: c})
		}
	}
	for _, v := range p.values {
		p.taken[v.index] = true
	}
	p.readBanners()
	p.findOutline()
	p.settleAxes()
	p.settleSexes()
	p.settleQuantities()
	p.dropRivals()
	p.findYearInTitle()
}

// dropText passes over a column of words under a heading such as "frequency", if another has the numbers.
func (p *plan) dropText() {
	isText := func(v valueColumn) bool { return v.clarity == vague && v.year+v.age == "" && p.mostly(v.index, isName) }
	if len(p.values) > 1 && slices.ContainsFunc(p.values, func(v valueColumn) bool { return v.clarity == vague }) {
		if rest := slices.DeleteFunc(slices.Clone(p.values), isText); len(rest) > 0 {
			p.values = rest
		}
	}
}

// checkRoles names those that the header lacks.
func (p *plan) checkRoles() {
	switch {
	case !p.hasYears() && len(p.values) > 0 && p.agesAcross():
		p.failf("there is no column of years beside the ages%s", cmp.Or(p.hint(layout.Year), "; name it under the data set's columns, or give the year under constants"))
	case !p.hasYears():
		p.lacks(layout.Year)
	}
	if !p.hasAges() {
		p.lacks(layout.Age)
	}
	if len(p.values) == 0 && p.want.PopulationOnly {
		p.lacks(layout.Population)
	} else if len(p.values) == 0 {
		p.lacks(layout.Cases)
	}
}

// readHeading lets the data set relabel the years, ages and sexes that head columns.
func (p *plan) readHeading(name string) (facet, bool) {
	l := layout.Layout{Relabel: p.want.Layout.Relabel}
	if label := l.Label(layout.Year, name); label != name && p.year < 0 {
		return facet{year: name}, true
	}
	if label := l.Label(layout.Age, name); label != name && p.age < 0 {
		if cell.IsTotal(label) {
			return facet{total: true}, true
		}
		return facet{age: name}, true
	}
	if label := l.Label(layout.Sex, name); label != name && p.sex < 0 {
		return facet{sex: label}, true
	}
	return p.initials.readFacet(name)
}

// addTiers completes the headings from the rows above, where a label also stands over the empty cells to its right.
func (p *plan) addTiers() {
	if p.start != headed {
		return
	}
	for _, tier := range p.tiersAbove() {
		var over facet
		adds, ofSites := false, p.mayNameSites() && namesSites(tier.cells)
		for c := range p.names {
			if p.taken[c] && !p.isTwin(c) {
				over = facet{}
			} else if text := cellAt(tier.cells, c); text != "" {
				over = p.readTier(text, ofSites)
			}
			i := slices.IndexFunc(p.values, func(v valueColumn) bool { return v.index == c })
			if i < 0 && p.names[c] == "" && cellAt(tier.cells, c) != "" && over != (facet{}) {
				i, p.values = len(p.values), append(p.values, valueColumn{index: c})
			}
			if i < 0 {
				continue
			}
			own := p.values[i].facet
			if own.clarity == vague && over.quantity != "" {
				own.quantity = ""
			}
			adds = adds || own.or(over) != p.values[i].facet
			p.values[i].facet = own.or(over)
		}
		if adds {
			p.tiers = append(p.tiers, tier)
		}
	}
	slices.SortFunc(p.values, func(a, b valueColumn) int { return a.index - b.index })
}

func (p *plan) readTier(text string, ofSites bool) facet {
	f, ok := p.readHeading(text)
	switch {
	case ofSites && (!ok || f.total):
		return asSite(text)
	case !ok:
		return facet{}
	}
	return p.unplaced(f)
}

// unplaced leaves out of a facet the keys that have a column.
func (p *plan) unplaced(f facet) facet {
	if p.year >= 0 {
		f.year = ""
	}
	if p.age >= 0 {
		f.age = ""
	}
	if p.sex >= 0 {
		f.sex = ""
	}
	return f
}

var labelStart = regexp.MustCompile(`(?i)^(?:x|age[sd]?)?[ _.<>]*\d`)

// settleAxes keeps the columns that have just the year or age that the rows lack. The others are totals or asides.
func (p *plan) settleAxes() {
	p.dropValues("of one year or age, where the rows give those", func(f facet) bool { return f.year != "" && p.year >= 0 || f.age != "" && p.age >= 0 })
	years, ages := p.yearsAcross(), p.agesAcross()
	for _, v := range p.values {
		if ages && v.total && v.age == "" && (v.year != "" || !years) {
			p.totals = append(p.totals, v)
		}
	}
	p.dropValues("totals, or not by year and age", func(f facet) bool { return f.clarity != chosen && (years && f.year == "" || ages && f.age == "") })
	if !years && !ages || len(p.values) == 0 {
		return
	}
	if p.anyValue(func(f facet) bool { return f.clarity == chosen }) {
		p.failf("columns: a table with years or ages across has no single column of numbers; say what it holds with the data set's values")
	}
	for c, name := range p.names {
		if name == "" && !p.taken[c] && c > p.values[0].index && p.mostly(c, isNumber) {
			p.checkUnheaded(c)
		}
		if p.taken[c] || isAsideName(name) || isSummary(name) || strings.Contains(name, "%") {
			continue
		}
		if !labelStart.MatchString(name) {
			p.checkNeighbour(c)
			continue
		}
		if _, err := cell.Year(name); years {
			p.failf("year: %v", err)
		} else if _, err := cell.AgeGroup(name); err != nil {
			p.failf("age: %v", err)
		}
	}
}

// checkUnheaded stops if the row below the header names a column of numbers, as that row then divides the others too.
func (p *plan) checkUnheaded(column int) {
	if below := p.firstCell(column); below != "" && !isNumber(below) && !cell.IsMissing(below) && !cell.IsSuppressed(below) && !cell.IsDash(below) {
		p.failf("the header seems to go on in the next row, where %q is not known; if it is a sex, year or age, relabel it", below)
	} else {
		p.confirmf("%s has numbers and no heading, and was skipped", p.nameOf(column))
	}
}

// settleSexes reads a total beside the sexes as both. Without the sexes, "persons" names what is counted.
func (p *plan) settleSexes() {
	isOne := func(f facet) bool { return f.sex == "male" || f.sex == "female" }
	bySex := p.sex < 0 && p.anyValue(isOne)
	if !bySex {
		p.dropValues("of one sex, where the rows give that", func(f facet) bool { return isOne(f) && f.clarity != chosen })
	}
	warned := false
	for i := range p.values {
		switch v := &p.values[i]; {
		case bySex && v.sex == "" && v.clarity != chosen:
			v.sex = "both"
			if len(p.tiers) > 0 && !v.total && v.year+v.age != "" && !warned {
				warned = true
				p.confirmf("no sex stands above the column %q, so it was read as both; each sex must be written over the first of its columns", p.nameOf(v.index))
			}
		case !bySex && v.facet == facet{sex: "both"}:
			v.facet = facet{quantity: record.Population, clarity: implied}
		case p.sex >= 0:
			v.sex = ""
		}
	}
}
