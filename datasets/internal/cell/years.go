package cell

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"oncocast/internal/series"
)

var (
	yearPadding = regexp.MustCompile(`^(?:'|x|y|yr|years?|period|mid)[ .-]?(\d)|(\d) ?(?:[pre]|\((?:[a-z. ]+)\)|provisional|\[yr\d+\])$`)
	groupedYear = regexp.MustCompile(`^([12])[,.' ](\d{3})(?:[.,]0+)?$`)
	yearSpan    = regexp.MustCompile(`^(\d{4}|\d\d) ?(?:[` + dashes + `]+|to|through|bis| ) ?(\d{4}|\d\d)$`)
	rYears      = regexp.MustCompile(`^X(\d+)\.(\d+)$`)
)

func plainYear(text string) string {
	text = yearPadding.ReplaceAllString(Fold(rYears.ReplaceAllString(text, "$1-$2")), "$1$2")
	return groupedYear.ReplaceAllString(text, "$1$2")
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
