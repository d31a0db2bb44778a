package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/vocabulary"
)

// suiting are the columns without a role whose cells could have this one.
func (p *plan) suiting(role layout.Role) (columns []int) {
	suits := isName
	switch role {
	case layout.Year:
		suits = isYearCell
	case layout.Age:
		suits = isAge
	case layout.Sex:
		suits = func(text string) bool { return isName(text) || len(text) == 1 }
	case layout.Cases, layout.Population:
		suits = isNumber
	}
	for c, name := range p.names {
		isFree := !p.taken[c] || role == layout.Cases && p.passedOver[c] != ""
		if isFree && keyRole(name) == "" && (name == "" || !isAsideName(name)) && !isPartName(name) && !vocabulary.Read(name).Has(vocabulary.OtherStatistic, vocabulary.Birth) && p.mostly(c, suits) {
			columns = append(columns, c)
		}
	}
	return columns
}

// likelyColumn is the only one that suits a role, or -1. Columns of written age groups are preferred to those of bare numbers.
func (p *plan) likelyColumn(role layout.Role) int {
	columns := p.suiting(role)
	if written := slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return !p.mostly(c, isWrittenAge) }); role == layout.Age && len(written) > 0 {
		columns = written
	}
	if named := slices.DeleteFunc(slices.Clone(columns), func(c int) bool { return roleOfNumbers(p.names[c]) == "" }); role == layout.Cases && len(named) > 0 {
		columns = named
	}
	if len(columns) != 1 {
		return -1
	}
	return columns[0]
}

// roleOfNumbers goes by the known words of a heading that has others too. It is empty if there are none.
func roleOfNumbers(heading string) layout.Role {
	switch w := readWording(heading); {
	case w.speaksOfRates(), w.otherUnit != "":
		return layout.Rate
	case w.speaksOnlyOfPeople():
		return layout.Population
	case w.terms.Has(vocabulary.Deaths, vocabulary.Mortality):
		return layout.Deaths
	case w.speaksOfEvents(), w.terms.Has(vocabulary.Count):
		return layout.Cases
	}
	return ""
}

// misspelt is a column that suits a role, under a heading that may be a slip for the usual one, or -1.
func (p *plan) misspelt(role layout.Role) int {
	for _, c := range p.suiting(role) {
		if levenshtein.ComputeDistance(string(role), strings.ToLower(p.names[c])) <= 1+len(role)/6 {
			return c
		}
	}
	return -1
}

// hint offers a column for a role that the table cannot do without.
func (p *plan) hint(role layout.Role) string {
	if c := p.misspelt(role); c >= 0 {
		return p.offer(role, c)
	}
	return p.offer(role, p.likelyColumn(role))
}

func (p *plan) offer(role layout.Role, column int) string {
	if column < 0 {
		return ""
	}
	name := p.nameOf(column)
	if role == layout.Cases {
		role = cmp.Or(roleOfNumbers(name), role)
	}
	inYAML := name
	if strings.ContainsAny(name, `,:#[]{}"`) {
		inYAML = quote(name)
	}
	return "; if it is " + quote(name) + ", set columns: {" + string(role) + ": " + inYAML + "}"
}

func (p *plan) lacks(role layout.Role) {
	hint := cmp.Or(p.hint(role), "; name it under the data set's columns")
	if role == layout.Cases {
		hint += "; if each row is one tumour or death, set count_rows: true"
	}
	p.failf("there is no column named %s%s", role, hint)
}

// suggestNames warns of a misspelt heading of a column that a table can do without.
func (p *plan) suggestNames() {
	if p.isWPP {
		return
	}
	if !p.want.PopulationOnly && !p.anyValue(func(f facet) bool { return !isPopulation(f) }) && p.misspelt(layout.Cases) >= 0 {
		p.lacks(layout.Cases)
	}
	for _, role := range []layout.Role{layout.Country, layout.Site, layout.Sex, layout.Population} {
		lacking := role == layout.Population && !p.anyValue(isPopulation) || role != layout.Population && *p.key(role) < 0
		if c := p.misspelt(role); lacking && c >= 0 && p.want.Layout.Constants[role] == "" {
			p.warnf("there is no column named %s%s", role, p.offer(role, c))
		}
	}
}
