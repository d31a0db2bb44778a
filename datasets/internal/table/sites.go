package table

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/vocabulary"
)

// Sites are known by their organs or codes: in a column under any heading, across, in lines between blocks, or as the names of sheets.

var cancerCode = regexp.MustCompile(`\b(?:C\d\d|D[0-4]\d)`)

func isSiteLabel(text string) bool {
	const mostWords = 12
	return len(strings.Fields(text)) <= mostWords && (cancerCode.MatchString(text) || vocabulary.Read(text).Has(vocabulary.Organ))
}

// holdsSites asks for two that are known, or for no other label, as a hospital may be named after an organ.
func (p *plan) holdsSites(column int) bool {
	known := 0
	isSecond := func(text string) bool {
		if isSiteLabel(text) || vocabulary.Read(text).Has(vocabulary.Neoplasm) {
			known++
		}
		return known > 1
	}
	return p.sampleHas(column, isSecond) || known == 1 && !p.sampleHas(column, func(text string) bool { return text != "" && !isSiteLabel(text) })
}

// mayNameSites reports whether neither a column nor the data set does.
func (p *plan) mayNameSites() bool {
	return p.site < 0 && p.want.Layout.Constants[layout.Site] == "" && !p.want.PopulationOnly
}

// asSite parts a site's name from the words for a sex or a kind of number: "Lung, male cases".
func asSite(text string) facet {
	meanings := []vocabulary.Meaning{
		vocabulary.Male, vocabulary.Female, vocabulary.Both, vocabulary.Rate, vocabulary.Deaths, vocabulary.NewCases,
		vocabulary.Cases, vocabulary.Mortality, vocabulary.Incidence, vocabulary.Population, vocabulary.PersonYears,
	}
	terms := vocabulary.Read(text).Terms(meanings...)
	name := terms.Rewrite(text, func(_ int, term vocabulary.Term) string {
		if slices.Contains(meanings, term.Meaning) {
			return " "
		}
		return term.Text
	})
	f := facetOf(text, terms)
	f.site = strings.Trim(cell.Name(emptyPair.ReplaceAllString(name, "")), " ,.:;_-–")
	return f
}

// siteFacet refuses a sentence or title, whose years and units would be lost in the name.
func siteFacet(text string) (facet, bool) {
	w := readWording(text)
	return asSite(text), isSiteLabel(text) && !yearInText.MatchString(text) && !w.perHundredThousand && w.otherUnit+w.multiple == "" &&
		!vocabulary.Read(text).StartsWith(vocabulary.Note)
}

// namesSites reports whether some texts name at least two.
func namesSites(texts []string) bool {
	first := ""
	for _, text := range texts {
		f, ok := siteFacet(text)
		switch {
		case !ok:
		case first == "":
			first = f.site
		case f.site != first:
			return true
		}
	}
	return false
}

// findSitesAcross takes every column of numbers from the first that names a site, in a table with no other counts but a total.
func (p *plan) findSitesAcross(named map[layout.Role]int) {
	_, hasCases := named[layout.Cases]
	_, hasDeaths := named[layout.Deaths]
	_, hasRates := named[layout.Rate]
	if hasCases || hasDeaths || hasRates || !p.mayNameSites() || p.anyValue(func(f facet) bool { return !f.total && !isPopulation(f) }) {
		return
	}
	var sites []valueColumn
	for c, name := range p.names {
		isValue := slices.ContainsFunc(p.values, func(v valueColumn) bool { return v.index == c })
		if p.taken[c] || isValue || len(sites) == 0 && !isSiteLabel(name) || isAsideName(name) || keyRole(name) != "" {
			continue
		}
		if p.mostly(c, func(text string) bool { return !isName(text) }) {
			sites = append(sites, valueColumn{facet: asSite(name), index: c})
		}
	}
	for i, v := range p.values {
		if len(sites) > 0 && !isPopulation(v.facet) {
			p.values[i].site, p.values[i].total = asSite(p.names[v.index]).site, false
		}
	}
	p.values = append(p.values, sites...)
}

// hasSiteBlocks asks for one such line above the first row, as the rows before it would have no site.
func (p *plan) hasSiteBlocks() bool {
	if !p.mayNameSites() || len(p.below) == 0 || len(p.values) == 0 {
		return false
	}
	alone := func(lines []line) (texts []string) {
		for _, l := range lines {
			if isLone(l.cells) {
				texts = append(texts, joined(l.cells))
			}
		}
		return texts
	}
	leading := max(0, slices.IndexFunc(p.below, func(l line) bool { return !isLone(l.cells) }))
	first := alone(slices.Concat(p.above[max(0, len(p.above)-1):], p.below[:leading]))
	return len(first) > 0 && isSiteLabel(first[len(first)-1]) && namesSites(append(alone(p.below), first[len(first)-1]))
}

// isLone reports whether a line has just one cell, however far it is indented.
func isLone(cells []string) bool {
	filled := cell.Filled(cells)
	return len(filled) > 0 && !slices.ContainsFunc(filled[:len(filled)-1], func(text string) bool { return text != "" })
}

// siteOfSheet names the site after the sheet, in a workbook that has one for each.
func (p *plan) siteOfSheet() facet {
	if _, isOther := readFacet(p.file.Sheet); isOther || !p.mayNameSites() || p.want.Layout.Sheet != "" || !namesSites(p.file.Sheets) {
		return facet{}
	}
	return p.unplaced(asSite(p.file.Sheet))
}
