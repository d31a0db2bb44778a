package table

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// The names of series are in the addresses of published pages, so they must not change as the vocabulary grows.
// The words below always name a series, and no more may be added. What any other word gives is only inferred.

func keyHeading(alternatives string) *regexp.Regexp {
	return regexp.MustCompile(`^(?:` + alternatives + `)(?: ?(?:label|name|text|description|desc|code|id|index|no|num))?$`)
}

var (
	usualHeadings = map[layout.Role]*regexp.Regexp{
		layout.Country: keyHeading(`country|countries|nation|(?:region subregion |major area region )?country or area|land|pays|pa[ií]s|paese|` +
			`location|(?:ref |reference )?area|geo|geography|place|entity|` +
			`regions?|state|province|county|district|registry|health board|hb|canton|prefecture|municipality|territory`),
		layout.Site: keyHeading(`sites?|(?:cancer|tumou?r|primary) ?(?:site|type|group|group site)|cancers?|(?:primary )?types? of cancer|site recode.*|` +
			`krebsart|tumorart|kreftform|kræftform|cancerform|kankersoort|(?:underlying )?cause(?: of death)?|diagnosis|disease|tumou?r|topography|` +
			`locali[sz]ation|lokalisation|localización|diagnose|todesursache|cause de décès|causa de muerte|(?:cancer site )?icd(?: ?o)?(?: \d+)?`),
		layout.Sex: keyHeading(`sex|sexes|gender|geschlecht|sexe|sexo|sesso|geslacht|kjønn|kön|køn`),
	}
	usualSexCell = regexp.MustCompile(`^(?:(?:fe)?males?|(?:wo)?m[ae]n|boys|girls|männer|männlich|frauen|weiblich|hommes?|femmes?|masculin[oe]?|féminin|` +
		`fem[ei]nino|hombres?|mujer(?:es)?|maschi|femmine|mannen|vrouwen|menn|kvinner|män|kvinnor|mænd|kvinder|miehet|naiset|both.*)\.?$`)
	usualPopulation = anyWord(`populations?|popn?|(?:person|woman|man)[ .-]?(?:years?|yrs|time)|p[ .]?y(?:rs?|ears|ar)?|exposures?|offset|denominator|at risk|` +
		`inhabitants|residents|bevölkerung|einwohner|poblaci[oó]n|popolazione|befolkning|bevolking`)
	usualCounts = anyWord(`deaths?|died|d[eé]c[eè]s|sterbefälle|todesfälle|gestorbene|defunciones|muertes|decessi|incidences?|registrations|diagnoses|` +
		`neuerkrankungen|n?cases?|events?|cas|casos|casi|fälle|fallzahl|mortality|mort|mortalité|mortalität|inc|inzidenz`)
	usualSexLine = anyWord(`both|persons|people|(?:fe)?males?|(?:wo)?men|f|m|weiblich|männlich|frauen|männer|femmes|hommes|mujeres|hombres`)
)

// hasUsualHeading is true of any year or age, as no table can do without those.
func hasUsualHeading(role layout.Role, heading string) bool {
	pattern, namesSeries := usualHeadings[role]
	return !namesSeries || pattern.MatchString(plainName(heading)) || role == layout.Country && strings.EqualFold(heading, "population")
}

func hasWord(words *regexp.Regexp, text string) bool {
	return words.MatchString(cell.Fold(camelBreak.ReplaceAllString(text, "$1$3 $2$4")))
}

// isAsked reports whether the data set's settings speak of a role.
func (p *plan) isAsked(role layout.Role) bool {
	l := p.want.Layout
	return l.Columns[role] != "" || len(l.Relabel[role]) > 0 ||
		slices.ContainsFunc(l.Where, func(f layout.Filter) bool { return strings.EqualFold(f.Column, string(role)) && p.column(f.Column) < 0 })
}

// markInferred notes the columns of keys that are only inferred, and frees those that the data set does not ask for.
func (p *plan) markInferred() {
	p.unasked = map[layout.Role]int{}
	for _, role := range []layout.Role{layout.Country, layout.Site, layout.Sex} {
		c := *p.key(role)
		switch {
		case c < 0, p.isAsked(role), hasUsualHeading(role, p.names[c]):
		case role == layout.Sex && p.mostly(c, func(text string) bool { return usualSexCell.MatchString(cell.Fold(text)) }):
		case slices.Contains(p.want.Unasked, role), role == layout.Sex && p.want.Layout.Constants[role] != "" && (p.isNamedInWhere(c) || p.hasOneLabel(c)):
			*p.key(role), p.taken[c], p.unasked[role] = -1, false, c
			p.passOver(c, fmt.Sprintf("to name the series by it, set columns: {%s: %s}", role, p.nameOf(c)))
		default:
			p.inferred = append(p.inferred, role)
		}
	}
}

func (p *plan) hasOneLabel(column int) bool {
	first := ""
	for r := range p.rows(new(problem.List)) {
		text := cellAt(r.cells, column)
		first = cmp.Or(first, strings.Clone(text))
		if text != first {
			return false
		}
	}
	return true
}

// markInferredNumbers treats likewise a population, or counts of the other measure, beside the counts of a long table.
func (p *plan) markInferredNumbers() {
	isUsualCount := func(v valueColumn) bool {
		return v.quantity == record.Counts && (v.clarity == chosen || hasWord(usualCounts, p.names[v.index]))
	}
	counts := slices.IndexFunc(p.values, isUsualCount)
	hasDeaths, hasCounts := counts >= 0 && p.values[counts].measure == series.Mortality, p.anyValue(func(f facet) bool { return !isPopulation(f) })
	if p.want.PopulationOnly || !hasCounts || p.yearsAcross() || p.agesAcross() || len(p.tiers) > 0 {
		return
	}
	p.values = slices.DeleteFunc(p.values, func(v valueColumn) bool {
		name := p.names[v.index]
		role := layout.Measure
		switch {
		case v.clarity == chosen:
			return false
		case isPopulation(v.facet) && !hasWord(usualPopulation, name):
			role = layout.Population
		case counts < 0 || v.quantity != record.Counts || isUsualCount(v) || (v.measure == series.Mortality) == hasDeaths:
			return false
		}
		if !slices.Contains(p.want.Unasked, role) {
			p.inferred = append(p.inferred, role)
			return false
		}
		why := "to use it, set the data set's measure"
		if role == layout.Population {
			why = fmt.Sprintf("the files under population are used; to prefer it, set columns: {population: %s}", name)
		}
		p.passOver(v.index, why)
		return true
	})
}

func (p *plan) isUnasked(column int) bool {
	return slices.Contains(slices.Collect(maps.Values(p.unasked)), column)
}

// inferSex does the same for the sex in a sheet's name or a line above the table.
func (p *plan) inferSex(text string, f facet) facet {
	switch {
	case f.sex == "", p.isAsked(layout.Sex), hasWord(usualSexLine, text):
	case slices.Contains(p.want.Unasked, layout.Sex):
		p.understood = append(p.understood, fmt.Sprintf("%q does not name the series; for that, set constants: {sex: %s}", text, f.sex))
		f.sex = ""
	case !slices.Contains(p.inferred, layout.Sex):
		p.inferred = append(p.inferred, layout.Sex)
	}
	return f
}

// siteOf gives a row's site even if that names no series, as it is still evidence on the sex.
func (r *reader) siteOf(row row, named string) string {
	if c, isUnasked := r.unasked[layout.Site]; isUnasked {
		return cmp.Or(named, cellAt(row.cells, c))
	}
	return named
}

func (r *reader) accountForInferred() {
	for _, role := range r.inferred {
		var names []string
		switch role {
		case layout.Country:
			names = slices.Collect(maps.Values(r.countries.known))
		case layout.Site:
			names = slices.Collect(maps.Values(r.sites.known))
		case layout.Sex:
			for text, sex := range r.sexes.known {
				names = append(names, cmp.Or(sex.value, text))
			}
		}
		slices.Sort(names)
		r.reading.Inferred = append(r.reading.Inferred, record.Inferred{Role: role, Names: slices.Compact(names), Listed: r.key(role) != nil && r.isFiltered(*r.key(role))})
	}
}
