package table

import (
	"cmp"
	"slices"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// source is the column that a number comes from.
type source struct {
	column int
	scale  float64
	// role is the key of relabel for the column's cells.
	role  layout.Role
	basis basis
}

var noSource = source{column: -1}

// group is the columns whose numbers make one record.
type group struct {
	sex, site, year, age    string
	measure                 series.Measure
	count, population, rate source
}

// groups sorts the columns of numbers, given what the row and its block say.
func (p *plan) groups(context facet) []group {
	var columns []valueColumn
	for _, v := range p.values {
		if f := p.complete(v.facet, context); !p.want.PopulationOnly || isPopulation(f) {
			columns = append(columns, valueColumn{facet: f, index: v.index})
		}
	}
	scaled := p.scaledQuantity(columns)
	var groups []group
	// Counts come first, as they make the groups that rates and populations join.
	for _, quantity := range []record.Quantity{record.Counts, record.Rates, record.Population} {
		places := map[facet][]int{}
		for i, g := range groups {
			place := facet{sex: g.sex, year: g.year, age: g.age}
			places[place] = append(places[place], i)
		}
		for _, v := range columns {
			if v.quantity != quantity {
				continue
			}
			from := source{column: v.index, scale: cmp.Or(v.scale, 1), basis: p.basisOf(v.facet)}
			if quantity == scaled {
				from.scale = cmp.Or(p.want.Layout.Scale, from.scale)
			}
			joins, wanted := v.joins(groups, places[facet{sex: v.sex, year: v.year, age: v.age}], columns)
			if !wanted {
				continue
			}
			if len(joins) == 0 {
				joins = []int{len(groups)}
				groups = append(groups, group{v.sex, v.site, v.year, v.age, v.measure, noSource, noSource, noSource})
			}
			for _, i := range joins {
				groups[i].set(quantity, from)
			}
		}
	}
	return groups
}

// joins chooses among the groups of a column's sex, year and age. A rate that belongs to none of the counts is not wanted.
func (v valueColumn) joins(groups []group, here []int, columns []valueColumn) (joins []int, wanted bool) {
	if v.quantity != record.Population || v.site != "" {
		here = slices.DeleteFunc(slices.Clone(here), func(i int) bool { return groups[i].site != v.site })
	}
	if v.quantity != record.Rates {
		return here, true
	}
	joins = ratesJoin(groups, here, v.measure)
	if len(joins) == 0 {
		return nil, v.measure != "" || len(groups) == 0 || groups[0].count.column < 0
	}
	hasOwnRate := groups[joins[0]].measure == "" && v.measure == series.Mortality && slices.ContainsFunc(columns, isOtherRate)
	return joins, !hasOwnRate
}

func isOtherRate(v valueColumn) bool {
	return v.quantity == record.Rates && v.measure != series.Mortality
}

// ratesJoin gives the counts that a column of rates belongs to. Between cases and deaths, a bare "rate" belongs to neither.
func ratesJoin(groups []group, here []int, measure series.Measure) []int {
	if measure == "" && len(here) == 1 {
		return here
	}
	return slices.DeleteFunc(slices.Clone(here), func(i int) bool {
		return measure == "" || cmp.Or(groups[i].measure, measure) != measure
	})
}

func (g *group) set(quantity record.Quantity, from source) {
	switch quantity {
	case record.Population:
		from.role = layout.Population
		g.population = from
	case record.Rates:
		from.role = layout.Rate
		g.rate = from
	default:
		from.role = layout.Cases
		if g.measure == series.Mortality {
			from.role = layout.Deaths
		}
		g.count = from
	}
}

// scaledQuantity is what the data set's scale applies to.
func (p *plan) scaledQuantity(columns []valueColumn) record.Quantity {
	has := func(q record.Quantity) bool {
		return slices.ContainsFunc(columns, func(v valueColumn) bool { return v.quantity == q })
	}
	byRow := slices.ContainsFunc(p.contents, func(c int) bool {
		return p.sampleHas(c, func(text string) bool { f, ok := contentOf(text); return ok && isPopulation(f) })
	})
	switch {
	case has(record.Population) || byRow:
		return record.Population
	case has(record.Counts):
		return record.Counts
	}
	return record.Rates
}
