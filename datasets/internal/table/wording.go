package table

import (
	"slices"
	"strings"
	"unicode"

	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

var unitMeanings = []vocabulary.Meaning{vocabulary.Per, vocabulary.HundredThousand, vocabulary.TenThousand, vocabulary.Thousand, vocabulary.Million}

// rateScales turn a rate per so many into one per 100,000.
var rateScales = map[vocabulary.Meaning]float64{
	vocabulary.Million: 0.1, vocabulary.HundredThousand: 1, vocabulary.TenThousand: 10, vocabulary.Thousand: 100, vocabulary.Thousands: 100,
}

// isDenominator knows the number in "per 1,000" and "/1,000". East Asian languages put no word before theirs.
func isDenominator(text string, terms vocabulary.Terms, i int) bool {
	term := terms[i]
	isEastAsian := strings.ContainsFunc(term.Text, func(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hangul) })
	return i > 0 && terms[i-1].Meaning == vocabulary.Per || strings.HasSuffix(strings.TrimSpace(text[:term.Start]), "/") ||
		term.Meaning == vocabulary.HundredThousand && isEastAsian
}

// findUnit reads the number in a heading as that of a rate or else, as in "Population (1,000)", as a multiple.
func findUnit(text string, terms vocabulary.Terms) (facet, bool) {
	for i, term := range terms {
		scale, isUnit := rateScales[term.Meaning]
		switch {
		case !isUnit:
		case isDenominator(text, terms, i), terms.Has(vocabulary.Rate), term.Meaning == vocabulary.HundredThousand && !terms.Has(vocabulary.Population):
			return facet{quantity: record.Rates, scale: scale, clarity: explicit}, true
		case term.Meaning != vocabulary.Thousands:
			return facet{scale: record.RateBase / scale}, true
		}
	}
	return facet{}, false
}

// wording is what free text, such as a title or a file's name, says of a table's numbers.
type wording struct {
	terms vocabulary.Terms
	// perHundredThousand is the usual unit. otherUnit and multiple quote another: per 1,000, or thousands.
	perHundredThousand  bool
	otherUnit, multiple string
}

// spellPerMille lets the sign be read as the words are.
func spellPerMille(text string) string { return strings.ReplaceAll(text, "‰", " per 1000 ") }

func readWording(text string) wording {
	text = spellPerMille(text)
	w := wording{terms: vocabulary.Read(text).Terms(append([]vocabulary.Meaning{vocabulary.Percent}, facetMeanings...)...)}
	if strings.Contains(text, "(%)") || slices.Contains(strings.Split(text, "\n"), "%") {
		w.otherUnit = "%"
	}
	for i, term := range w.terms {
		_, isUnit := rateScales[term.Meaning]
		isRate := isUnit && isDenominator(text, w.terms, i)
		followsPer := i > 0 && w.terms[i-1].Meaning == vocabulary.Per
		switch {
		case isRate && term.Meaning == vocabulary.HundredThousand:
			w.perHundredThousand = true
		case followsPer && (isRate || term.Text == "100"):
			w.otherUnit = text[w.terms[i-1].Start:term.End]
		case isRate, term.Meaning == vocabulary.Percent:
			w.otherUnit = term.Text
		case term.Meaning == vocabulary.Thousands, term.Meaning == vocabulary.TenThousands, term.Meaning == vocabulary.Millions:
			w.multiple = term.Text
		}
	}
	return w
}

func (w wording) speaksOfRates() bool {
	return w.perHundredThousand || w.terms.Has(vocabulary.Rate, vocabulary.HundredThousand)
}

func (w wording) speaksOfEvents() bool {
	return w.terms.Has(vocabulary.Cases, vocabulary.NewCases, vocabulary.Deaths, vocabulary.Incidence, vocabulary.Mortality)
}

func (w wording) speaksOnlyOfPeople() bool {
	return w.terms.Has(vocabulary.Population, vocabulary.PersonYears) && !w.speaksOfEvents() && !w.speaksOfRates()
}

// measure is empty for text that names neither, or both. The cases in "mortality, number of cases" are deaths.
func (w wording) measure() (measure series.Measure, both bool) {
	deaths := w.terms.Has(vocabulary.Deaths, vocabulary.Mortality)
	cases := w.terms.Has(vocabulary.NewCases, vocabulary.Incidence) || w.terms.Has(vocabulary.Cases) && w.terms.Has(vocabulary.Deaths)
	switch {
	case deaths && cases:
		return "", true
	case deaths:
		return series.Mortality, false
	case cases:
		return series.Incidence, false
	}
	return "", false
}

func (w wording) basis() basis {
	for _, word := range facetWords {
		if word.says.basis != unsaid && w.terms.Has(word.meaning) {
			return word.says.basis
		}
	}
	return unsaid
}
