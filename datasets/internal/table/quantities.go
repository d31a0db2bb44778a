package table

import (
	"slices"

	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

const clearerColumn = "another column gives such numbers"

// settleQuantities tells counts from rates under a heading such as incidence, and drops vague columns beside clear ones.
func (p *plan) settleQuantities() {
	for i := range p.values {
		v := &p.values[i]
		if v.clarity != implied || v.quantity != "" {
			continue
		}
		v.quantity, v.guessed = p.want.Values, true
		if v.quantity == "" && p.sampleHas(v.index, isFractional) {
			v.quantity = record.Rates
		} else if v.quantity == "" {
			v.quantity = record.Counts
		}
	}
	isClear := func(f facet) bool { return f.clarity > vague }
	if p.want.PopulationOnly {
		hasPopulation := p.anyValue(isPopulation)
		p.dropValues("not a population", func(f facet) bool { return !isPopulation(f) && (hasPopulation || isClear(f) && f.quantity != "") })
	} else if p.anyValue(func(f facet) bool { return isClear(f) && f.quantity == record.Counts }) {
		p.dropValues(clearerColumn, func(f facet) bool { return !isClear(f) })
	}
	p.takeMeasureFromRates()
	// Beside deaths, cases are new cases.
	if p.anyValue(func(f facet) bool { return f.measure == series.Mortality && f.quantity == record.Counts }) {
		counted := p.anyValue(func(f facet) bool { return f.measure != series.Mortality && f.quantity == record.Counts })
		for i := range p.values {
			if v := &p.values[i]; v.measure == "" && counted && v.quantity == record.Counts {
				v.measure = series.Incidence
			}
		}
	}
}

// takeMeasureFromRates reads a bare "Number" as deaths if the only rates beside it are death rates.
func (p *plan) takeMeasureFromRates() {
	isDeathRate := func(f facet) bool { return f.quantity == record.Rates && f.measure == series.Mortality }
	isBare := func(f facet) bool { return f.quantity == record.Counts && f.measure == "" && f.clarity <= vague }
	if p.want.Measure != "" || !p.anyValue(isDeathRate) || p.anyValue(func(f facet) bool { return !isDeathRate(f) && !isBare(f) && !isPopulation(f) }) {
		return
	}
	for i, v := range p.values {
		if isBare(v.facet) {
			p.values[i].measure = series.Mortality
		}
	}
}

// dropRivals keeps, of the columns that name the same quantity, the one with the clearest heading.
func (p *plan) dropRivals() {
	slot := func(f facet) facet {
		if f.quantity == "" {
			f.quantity = record.Counts
		}
		if f.measure != series.Mortality {
			f.measure = ""
		}
		return facet{quantity: f.quantity, measure: f.measure, sex: f.sex, site: f.site, year: f.year, age: f.age}
	}
	best := map[facet]valueColumn{}
	for _, v := range p.values {
		if rival, found := best[slot(v.facet)]; !found || v.clarity > rival.clarity {
			best[slot(v.facet)] = v
		}
	}
	counted := p.anyValue(func(f facet) bool { return f.quantity == record.Counts })
	p.values = slices.DeleteFunc(p.values, func(v valueColumn) bool {
		rival := best[slot(v.facet)]
		switch {
		case rival.index == v.index || rival.clarity > v.clarity || v.quantity == record.Rates && counted:
		case layout.Same(p.names[v.index], p.names[rival.index]):
			p.failf("there are two columns named %s", p.names[v.index])
		default:
			p.failf("the columns %q and %q seem to hold the same thing; name the right one under the data set's columns", p.names[rival.index], p.names[v.index])
		}
		if rival.index != v.index {
			p.passOver(v.index, clearerColumn)
		}
		return rival.index != v.index
	})
}
