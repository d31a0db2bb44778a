package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

// facet is what a heading, a line between blocks or a cell such as "Mortality" says of the numbers that it governs.
type facet struct {
	quantity  record.Quantity
	measure   series.Measure
	basis     basis
	sex, site string
	// year and age are labels. A period without its century passes for an age until the table is seen whole.
	year, age string
	total     bool
	// scale is zero unless a unit is named.
	scale float64
	// clarity ranks columns whose headings name the same quantity.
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
		cmp.Or(f.quantity, other.quantity), cmp.Or(f.measure, other.measure), cmp.Or(f.basis, other.basis),
		cmp.Or(f.sex, other.sex), cmp.Or(f.site, other.site),
		cmp.Or(f.year, other.year), cmp.Or(f.age, other.age), f.total || other.total,
		cmp.Or(f.scale, other.scale), max(f.clarity, other.clarity),
	}
}

// facetWords say what numbers are. An earlier one overrules a later: deaths per 100,000 are rates.
var facetWords = []struct {
	meaning vocabulary.Meaning
	says    facet
}{
	{vocabulary.Thousands, facet{scale: 1e3}},
	{vocabulary.TenThousands, facet{scale: 1e4}},
	{vocabulary.Millions, facet{scale: 1e6}},
	{vocabulary.Rate, facet{quantity: record.Rates, clarity: explicit}},
	{vocabulary.PersonYears, facet{quantity: record.Population, basis: personYears, clarity: explicit}},
	{vocabulary.Mean, facet{basis: mean}},
	{vocabulary.TurnOfYear, facet{basis: turnOfYear}},
	{vocabulary.Population, facet{quantity: record.Population, basis: headcount, clarity: explicit}},
	{vocabulary.Deaths, facet{quantity: record.Counts, measure: series.Mortality, clarity: explicit}},
	{vocabulary.NewCases, facet{quantity: record.Counts, measure: series.Incidence, clarity: explicit}},
	{vocabulary.Cases, facet{quantity: record.Counts, clarity: explicit}},
	{vocabulary.Mortality, facet{measure: series.Mortality, clarity: implied}},
	{vocabulary.Incidence, facet{measure: series.Incidence, clarity: implied}},
	{vocabulary.Count, facet{quantity: record.Counts, clarity: vague}},
	{vocabulary.Value, facet{clarity: vague}},
	{vocabulary.Both, facet{sex: "both"}},
	{vocabulary.Female, facet{sex: "female"}},
	{vocabulary.Male, facet{sex: "male"}},
}

// facetMeanings are those of facetWords, and of the words that may stand with them.
var facetMeanings = func() (meanings []vocabulary.Meaning) {
	for _, word := range facetWords {
		meanings = append(meanings, word.meaning)
	}
	return slices.Concat(meanings, unitMeanings, []vocabulary.Meaning{vocabulary.LikelyRate, vocabulary.Qualifier})
}()

var (
	camelBreak = regexp.MustCompile(`(\p{Ll})(\p{Lu})|(\d)(\p{Lu})`)
	// kiloPeople would pass for a footnote's mark.
	kiloPeople = regexp.MustCompile(`([Pp]op(?:ulation)?) ?\(k\)`)
	emptyPair  = regexp.MustCompile(`\([ ,./º°]*\)|\[ *\]`)
)

// initials give the sex of each letter that a table's headings may have for one.
type initials map[string]string

var englishInitials = initials{"m": "male", "f": "female"}

func readFacet(heading string) (facet, bool) { return englishInitials.readFacet(heading) }

// readFacet reports false for a heading with a word that it does not know.
func (letters initials) readFacet(heading string) (facet, bool) {
	if heading == "" || hasManyNumbers(heading) {
		return facet{}, false
	}
	if label, ok := labelFacet(heading); ok && !label.total {
		return label, true
	}
	if !strings.ContainsFunc(heading, unicode.IsLetter) && !strings.Contains(heading, "000") {
		return facet{}, false
	}
	if parts := strings.FieldsFunc(heading, func(r rune) bool { return r == ';' || r == '|' }); len(parts) > 2 {
		return letters.readParts(parts)
	}
	if heading == "D" { // as in formulas, where N is the population
		return facet{quantity: record.Counts, clarity: explicit}, true
	}
	heading = kiloPeople.ReplaceAllString(heading, "$1 thousands")
	text := cell.Fold(camelBreak.ReplaceAllString(spellPerMille(heading), "$1$3 $2$4"))
	terms := vocabulary.Read(text).Terms(append(slices.Clip(facetMeanings), vocabulary.Total)...)
	for i, term := range terms {
		if sex := letters[term.Text]; sex != "" && !strings.Contains(text, "t/m") {
			terms[i].Meaning = vocabulary.Meaning(sex)
		}
	}
	f := facetOf(text, terms)
	if f == (facet{}) && !terms.Has(vocabulary.Total) {
		return f, false
	}
	rest := terms.Rewrite(text, func(_ int, term vocabulary.Term) string {
		if slices.Contains(facetMeanings, term.Meaning) && (term.Meaning != vocabulary.Per || f.quantity == record.Rates) {
			return " "
		}
		return term.Text
	})
	label, ok := restFacet(rest, f.sex == "both")
	return f.or(label), ok && !namesBothMeasures(terms)
}

// readParts reads a heading that lists its labels, as in "0-4;males;2020;[persons]". Each must say something new.
func (letters initials) readParts(parts []string) (whole facet, ok bool) {
	for _, part := range parts {
		f, known := letters.readFacet(strings.Trim(part, " []"))
		if f == (facet{sex: "both"}) && whole.sex != "" {
			continue
		}
		if !known || f.total || whole.or(f) == whole {
			return facet{}, false
		}
		whole = whole.or(f)
	}
	return whole, whole.sex != "" && !slices.ContainsFunc(parts, func(part string) bool { return isNumber(part) && !isFullYear(part) })
}

// hasManyNumbers quickly knows a row of data from a heading, which has at most a date, an age group and a unit.
func hasManyNumbers(text string) bool {
	const most = 7
	return len(strings.FieldsFunc(text, func(r rune) bool { return r < '0' || r > '9' })) > most
}

func facetOf(text string, terms vocabulary.Terms) (f facet) {
	if unit, found := findUnit(text, terms); found {
		f = unit
	}
	if terms.Has(vocabulary.LikelyRate) && terms.Has(vocabulary.Incidence, vocabulary.Mortality) {
		f = f.or(facet{quantity: record.Rates, clarity: explicit})
	}
	for _, word := range facetWords {
		if !terms.Has(word.meaning) {
			continue
		}
		f = f.or(word.says)
	}
	switch male, female := terms.Has(vocabulary.Male), terms.Has(vocabulary.Female); {
	case male && female:
		f.sex = "both"
	case male: // "persons" beside a sex is the unit
		f.sex = "male"
	case female:
		f.sex = "female"
	}
	if f == (facet{basis: f.basis}) {
		return facet{}
	}
	return f
}

func namesBothMeasures(terms vocabulary.Terms) bool {
	return terms.Has(vocabulary.Deaths, vocabulary.Mortality) && terms.Has(vocabulary.NewCases, vocabulary.Incidence)
}

// restFacet reads what is left of a heading, which must be a year, an age, a total or nothing.
func restFacet(rest string, joinsSexes bool) (facet, bool) {
	idle := []vocabulary.Meaning{vocabulary.Filler}
	if joinsSexes {
		idle = append(idle, vocabulary.And)
	}
	bare := vocabulary.Read(rest).Terms(idle...).Rewrite(rest, func(_ int, term vocabulary.Term) string {
		if slices.Contains(idle, term.Meaning) {
			return " "
		}
		return term.Text
	})
	for _, text := range []string{rest, bare} {
		text = strings.Trim(cell.Name(emptyPair.ReplaceAllString(text, "")), " ,.:;/-&")
		if text == "" {
			return facet{}, true
		}
		for _, text := range []string{text, strings.Trim(text, "()")} {
			if label, ok := labelFacet(text); ok {
				return label, true
			}
		}
	}
	return facet{}, false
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
	return f, ok && f.sex+f.year+f.age == "" && (f.quantity != "" || f.measure != "" || f.scale != 0)
}
