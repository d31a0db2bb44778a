package table

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// facet is what a heading, a line between blocks or a cell such as "Mortality" says of the numbers that it governs.
type facet struct {
	quantity record.Quantity
	measure  series.Measure
	sex      string
	// year and age are labels. A period without its century passes for an age until the table is seen whole.
	year, age string
	total     bool
	// scale is zero unless a unit is named.
	scale float64
	// clarity decides between columns that claim the same numbers.
	clarity int
}

// The degrees of clarity.
const (
	vague    = iota + 1 // count, value
	implied             // incidence, which may be a count or a rate
	explicit            // cases, person-years
	usual               // the heading of the tidy table
	chosen              // named under columns
)

// or fills what f does not say from other.
func (f facet) or(other facet) facet {
	return facet{
		cmp.Or(f.quantity, other.quantity), cmp.Or(f.measure, other.measure), cmp.Or(f.sex, other.sex),
		cmp.Or(f.year, other.year), cmp.Or(f.age, other.age), f.total || other.total,
		cmp.Or(f.scale, other.scale), max(f.clarity, other.clarity),
	}
}

const thousands = `(?:in )?(?:thousands?|['’]000s?|000s|1[ ,.]?000 ?s|x ?1[ ,.]?000)|in 1[ ,.]?000`

// facetWords are taken out of a heading in this order. What is left must be a year, an age or nothing.
var facetWords = []struct {
	pattern *regexp.Regexp
	says    facet
}{
	{anyWord(`(?:per|/) ?(?:million|1[ ,.']?000[ ,.']?000)(?: (?:person[ -]years|population))?`), facet{quantity: record.Rates, scale: 0.1, clarity: explicit}},
	{anyWord(`(?:per|/) ?(?:100[ ,.']?000|100 k)(?: (?:person[ -]years|population|persons|people))?`), facet{quantity: record.Rates, scale: 1, clarity: explicit}},
	{anyWord(`(?:per|/) ?10[ ,.']?000(?: (?:person[ -]years|population))?`), facet{quantity: record.Rates, scale: 10, clarity: explicit}},
	{anyWord(`(?:per|/) ?(?:thousand|1[ ,.']?000)(?: (?:person[ -]years|population))?`), facet{quantity: record.Rates, scale: 100, clarity: explicit}},
	{anyWord(thousands), facet{scale: 1e3}},
	{anyWord(`(?:in )?millions`), facet{scale: 1e6}},
	{anyWord(`(?:crude |age[ .-]specific )?rates?|taux|tasa`), facet{quantity: record.Rates, clarity: explicit}},
	{anyWord(`(?:mid[ .-]?year |resident |estimated |projected |mean |average )?(?:populations?|popn?)(?: at risk| size| estimates?)?|(?:person|woman|man)[ .-]?(?:years?|yrs|time)(?: at risk)?|` +
		`p[ .]?y(?:rs?|ears|ar)?|exposures?|offset|denominator|at risk|inhabitants|residents|bevölkerung|einwohner|población|poblacion|popolazione|befolkning|bevolking`),
		facet{quantity: record.Population, clarity: explicit}},
	{anyWord(`deaths?|died|décès|deces|sterbefälle|todesfälle|gestorbene|defunciones|muertes|decessi`), facet{quantity: record.Counts, measure: series.Mortality, clarity: explicit}},
	{anyWord(`(?:new|incident) cases|incidences|registrations|diagnoses|neuerkrankungen`), facet{quantity: record.Counts, measure: series.Incidence, clarity: explicit}},
	{anyWord(`n?cases?|events?|cas|casos|casi|fälle|fallzahl`), facet{quantity: record.Counts, clarity: explicit}},
	{anyWord(`mortality|mort|mortalité|mortalität`), facet{measure: series.Mortality, clarity: implied}},
	{anyWord(`incidence|inc|inzidenz`), facet{measure: series.Incidence, clarity: implied}},
	{anyWord(`counts?|numbers?|no\.? of|num|n|freq|frequency|observed|anzahl|nombre|antal|aantal`), facet{quantity: record.Counts, clarity: vague}},
	{anyWord(`(?:obs )?values?|val|wert`), facet{clarity: vague}},
	{anyWord(`both(?: sexes)?|persons|people`), facet{sex: "both"}},
	{anyWord(`females?|women|f|weiblich|frauen|femmes|mujeres`), facet{sex: "female"}},
	{anyWord(`males?|men|m|männlich|männer|hommes|hombres`), facet{sex: "male"}},
}

var (
	fillerWord = anyWord(`of|in|cancers?|the`)
	camelBreak = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\d)(\p{Lu})`)
	emptyPair  = regexp.MustCompile(`\([ ,]*\)|\[ *\]`)
)

// readFacet reports false for a heading with a word that it does not know.
func readFacet(heading string) (f facet, ok bool) {
	if heading == "" {
		return f, false
	}
	if label, ok := labelFacet(heading); ok && !label.total {
		return label, true
	}
	if !strings.ContainsFunc(heading, unicode.IsLetter) && !strings.Contains(heading, "000") {
		return f, false
	}
	if heading == "D" { // as in formulas, where N is the population
		return facet{quantity: record.Counts, clarity: explicit}, true
	}
	rest := cell.Fold(camelBreak.ReplaceAllString(heading, "$1$3 $2$4"))
	remove := func(pattern *regexp.Regexp) bool {
		at := pattern.FindStringSubmatchIndex(rest)
		if at != nil {
			rest = rest[:at[2]] + " " + rest[at[3]:]
		}
		return at != nil
	}
	for _, word := range facetWords {
		if remove(word.pattern) {
			if word.says.sex != "" && f.sex != "" {
				f.sex = "both"
			}
			f = f.or(word.says)
		}
	}
	for f != (facet{}) && remove(fillerWord) {
		continue
	}
	if rest = strings.Trim(emptyPair.ReplaceAllString(rest, ""), " ,.:;/-"); rest == "" {
		return f, f != facet{}
	}
	label, ok := labelFacet(rest)
	if !ok {
		label, ok = labelFacet(strings.Trim(rest, "()"))
	}
	return f.or(label), ok
}

func labelFacet(text string) (facet, bool) {
	if isFullYear(text) {
		return facet{year: text}, true
	}
	if cell.IsTotal(text) {
		return facet{total: true}, true
	}
	if isAge(text) || cell.IsShortPeriod(text) {
		return facet{age: text}, true
	}
	return facet{}, false
}

// contentOf reads a cell that says what a row's numbers are.
func contentOf(text string) (facet, bool) {
	if text == "" || text[0] >= '0' && text[0] <= '9' {
		return facet{}, false
	}
	f, ok := readFacet(text)
	return f, ok && f.sex+f.year+f.age == "" && (f.quantity != "" || f.measure != "")
}
