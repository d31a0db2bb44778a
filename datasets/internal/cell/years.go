package cell

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

var (
	yearPadding = regexp.MustCompile(`^(?:'|x|y|cy|mid)[ .-]?(\d)|(\d) ?(?:[pre]|\((?:[a-z. ]+)\)|provisional|jj00)$`)
	yearCode    = regexp.MustCompile(` ?\[yr\d+\]$`)
	groupedYear = regexp.MustCompile(`^([12])[,.' ](\d{3})(?:[.,]0+)?$`)
	yearSpan    = regexp.MustCompile(`^(\d{4}|\d\d) ?(?:[` + dashes + `]+| ) ?(\d{4}|\d\d)$`)
	notedYear   = regexp.MustCompile(`^(\d{4})\d\)$`)
	eraYear     = regexp.MustCompile(`^(昭和|平成|令和|民國) ?(\d{1,3}|元) ?年?度?(?: ?\(\d{4}年?\))?$`)
	rYears      = regexp.MustCompile(`^X(\d+)\.(\d+)$`)
)

// eras have the year before their first, in Japan and Taiwan.
var eras = map[string]int{"昭和": 1925, "平成": 1988, "令和": 2018, "民國": 1911}

func plainYear(text string) string {
	text = notedYear.ReplaceAllString(Fold(rYears.ReplaceAllString(text, "$1-$2")), "$1")
	if match := eraYear.FindStringSubmatch(text); match != nil {
		return strconv.Itoa(eras[match[1]] + max(1, number(match[2]))) // the first year has a word, not a number
	}
	text = withoutYearWords(yearCode.ReplaceAllString(text, ""))
	return groupedYear.ReplaceAllString(yearPadding.ReplaceAllString(text, "$1$2"), "$1$2")
}

// withoutYearWords makes 2010 of "Jahr 2010" and "2010年", and a range of "2010 bis 2014". "10-14 years" are ages, and stay.
func withoutYearWords(text string) string {
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return text
	}
	terms := vocabulary.Read(text).Terms(vocabulary.Year, vocabulary.Period, vocabulary.To)
	return strings.Trim(terms.Rewrite(text, func(i int, term vocabulary.Term) string {
		switch {
		case term.Meaning == vocabulary.To && i > 0:
			return "-"
		case term.Meaning != vocabulary.Year && term.Meaning != vocabulary.Period:
			return term.Text
		case i == 0 || len(terms[i-1].Text) == len("1990"):
			return ""
		}
		return term.Text
	}), " .:")
}

var slashedYears = regexp.MustCompile(`^(\d{4}) ?/ ?(\d{4}|\d\d)$`)

// SplitYear reads 2010/11 and 2010/2011, which may be a fiscal year or a period, as the period.
func SplitYear(text string) (series.Period, bool) {
	match := slashedYears.FindStringSubmatch(plainYear(text))
	if match == nil {
		return series.Period{}, false
	}
	period, err := Year(match[1] + "-" + match[2])
	return period, err == nil
}

// Year reads a year or period in any usual spelling: 1990, 1988-1992, 1988-92, X1990, 2021 (provisional), 1990-07-01.
func Year(text string) (series.Period, error) {
	plain := plainYear(text)
	if m := yearSpan.FindStringSubmatch(plain); m != nil && len(m[1]) == 4 {
		plain = m[1] + "-" + m[2]
		if from := number(m[1]); len(m[2]) == 2 && nextEndingIn(from, m[2])-from < longestPeriod {
			plain = fmt.Sprintf("%d-%d", from, nextEndingIn(from, m[2]))
		}
	} else if year, ok := yearOfDate(plain); ok {
		plain = strconv.Itoa(year)
	}
	period, err := series.ParsePeriod(plain)
	if err != nil {
		return series.ParsePeriod(text)
	}
	return period, nil
}

const (
	// firstShortYear is the earliest start of a table with two-digit years. National cancer registration began in the 1940s.
	firstShortYear = 1940
	longestPeriod  = 25
)

// nextEndingIn is the first year from start on that ends in two digits.
func nextEndingIn(start int, digits string) int { return start + (number(digits)+100-start%100)%100 }

// IsShortPeriod reports whether a label is a period without its century, such as 58-62 or X58.62.
func IsShortPeriod(text string) bool {
	m := yearSpan.FindStringSubmatch(plainYear(text))
	return m != nil && len(m[1]) == 2 && len(m[2]) == 2
}

// YearAfter is Year for labels in order, where a period without its century follows the previous one, if any.
func YearAfter(text string, previous series.Period) (series.Period, error) {
	if !IsShortPeriod(text) {
		return Year(text)
	}
	m := yearSpan.FindStringSubmatch(strings.TrimSpace(plainYear(text)))
	from := nextEndingIn(max(firstShortYear, previous.To+1), m[1])
	to := nextEndingIn(from, m[2])
	if to-from >= longestPeriod || previous.To > 0 && from-previous.To > longestPeriod {
		return series.Period{}, fmt.Errorf("the century of %q is not clear; put the periods in order, or write their years in full", text)
	}
	return series.ParsePeriod(fmt.Sprintf("%d-%d", from, to))
}
