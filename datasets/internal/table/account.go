package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"oncocast/datasets/internal/record"
)

func (p *plan) passOver(column int, why string) { p.passedOver[column] = why }

// nameOf gives a column without a heading the name by which the settings know it.
func (p *plan) nameOf(column int) string {
	if p.names[column] == "" {
		return "column " + strconv.Itoa(column+1)
	}
	return p.names[column]
}

// account writes the file's reading.
func (r *reader) account() {
	r.reading.Suggests = r.suggests
	r.reading.Taken = slices.Concat(r.reading.Taken, r.understood, r.units())
	r.accountForInferred()
	r.passOverColumns()
	r.reading.PassOverRows(r.skipped)
}

func (r *reader) sources() (all []source) {
	for _, groups := range r.groupsOf {
		for _, g := range groups {
			all = append(all, g.count, g.population, g.rate)
		}
	}
	return slices.DeleteFunc(all, func(s source) bool { return s.column < 0 })
}

func (r *reader) units() []string {
	units := map[string]bool{}
	for _, s := range r.sources() {
		if s.scale != 1 {
			units[fmt.Sprintf("%s multiplied by %s", s.role, strconv.FormatFloat(record.Tidied(s.scale), 'f', -1, 64))] = true
		}
	}
	return slices.Sorted(maps.Keys(units))
}

func (r *reader) passOverColumns() {
	used := map[int]bool{}
	for _, c := range slices.Concat(r.keyColumns(), r.contents, r.strataColumns) {
		used[c] = true
	}
	for _, f := range r.filters {
		used[f.column] = true
	}
	for _, s := range r.sources() {
		used[s.column] = true
	}
	var reasons []string
	columns := map[string][]string{}
	for c, name := range r.names {
		if used[c] || name == "" && !r.sampleHas(c, func(text string) bool { return text != "" }) {
			continue
		}
		why := r.whyUnused(c)
		if columns[why] == nil {
			reasons = append(reasons, why)
		}
		columns[why] = append(columns[why], r.nameOf(c))
	}
	for _, why := range reasons {
		r.reading.PassOverColumns(columns[why], why)
	}
}

func (p *plan) whyUnused(column int) string {
	switch name := p.names[column]; {
	case p.passedOver[column] != "":
		return p.passedOver[column]
	case p.taken[column]:
		return "not needed beside the other numbers"
	case name == "" && !p.mostly(column, isNumber):
		return "it has no heading"
	case isAsideName(name) || isSummary(name):
		return "remarks, row numbers or derived figures"
	case keyRole(name) != "":
		return "another column gives the " + string(keyRole(name))
	case p.mostly(column, isNumber):
		return "numbers under a heading that is not known"
	}
	return "not needed to tell the rows apart"
}
