package cell

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"oncocast/internal/series"
)

// AgeLabel is what a cell says about age. The band of a total or of unknown ages is series.AllAges.
type AgeLabel struct {
	Band           series.AgeBand
	Total, Unknown bool
	// Lone says that the label is a bare number, which among others may prove to be a lower bound or a code.
	Lone bool
	// FromDate says that a spreadsheet had turned the group into a date.
	FromDate bool
}

const dashes = `-‐‑‒–—−~`

var (
	digitsAndLetters = regexp.MustCompile(`(\d+)`)
	agePadding       = regexp.MustCompile(`år$|^age(under|over)|\b(age ?(groups?|grp|band)|age[sd]?|children|adults?|years? old|years? of age|years?|yrs?|y|yo|jahr(en?)?|ans|años|anni|jaar)(\.|\b|$)|^x |^a |:`)
	closedAges       = regexp.MustCompile(`^(?:from |de )?(\d+) ?(?:[` + dashes + `]+|to|through|thru|bis|à|a|tot)? (\d+)$`)
	halfOpenAges     = regexp.MustCompile(`^(?:\[ (\d+) [,;] (\d+) [)\[]|(\d+) (?:[` + dashes + `] ?<|to ?<|to under|to less than|bis unter) (\d+))$`)
	agesUnder        = regexp.MustCompile(`^(?:<|under|less ?than|below|younger ?than|lt|unter|moins de?'?|menos de) (\d+)$`)
	agesUpTo         = regexp.MustCompile(`^(?:(?:<=|≤|le|up to) (\d+)|(\d+) (?:and|or|&) ?(?:under|younger|less))$`)
	agesFrom         = regexp.MustCompile(`^(?:(?:>=|≥|=>|ge|from|ab) (\d+)|\[ (\d+) [,;] ?inf ?[)\]]|(\d+) (?:\+|plus|p|pl|over|up|[` + dashes + `]|[` + dashes + `] ?(?:w|ω|inf|\+|plus|over)|` +
		`(?:and|or|&) ?(?:over|older|above|more|up|\+)|(?:und|u) (?:mehr|älter)|(?:et|ou) plus|y más|e più|en ouder))$`)
	agesOver = regexp.MustCompile(`^(?:>|over|above|older ?than|more ?than|gt) (\d+)$`)
	rAges    = regexp.MustCompile(`^(?:X|(?i:age)[._]?)(\d+)\.(\d*)$`)
	dotWords = regexp.MustCompile(`(\pL)\.|\.(\pL)`)
)

// AgeGroup reads an age in any usual spelling: 37, 35-39, <1, Age_0_to_4, 85plus, 85 and over, Total, Unknown, 5-Sep.
func AgeGroup(text string) (AgeLabel, error) {
	switch {
	case IsTotal(text):
		return AgeLabel{Band: series.AllAges, Total: true}, nil
	case IsUnknown(text):
		return AgeLabel{Band: series.AllAges, Unknown: true}, nil
	}
	if band, isDate, err := agesFromDate(text); isDate {
		return AgeLabel{Band: band, FromDate: true}, err
	}
	plain := plainAge(text)
	band, err := series.ParseAgeBand(plain)
	if err != nil && strings.Trim(plain, "0123456789-+") != "" {
		_, err = series.ParseAgeBand(text)
	}
	return AgeLabel{Band: band, Lone: err == nil && !strings.ContainsAny(plain, "-+")}, err
}

// Age is AgeGroup for formats that have neither totals nor unknown ages.
func Age(text string) (series.AgeBand, error) {
	label, err := AgeGroup(text)
	if label.Total || label.Unknown {
		return series.ParseAgeBand(text)
	}
	return label.Band, err
}

// plainAge rewrites a label as 37, 35-39 or 85+ if it can.
func plainAge(text string) string {
	if match := rAges.FindStringSubmatch(text); match != nil { // R makes X85. of 85+, and X0.4 of 0-4
		if match[2] == "" {
			return match[1] + "+"
		}
		return match[1] + "-" + match[2]
	}
	text = strings.TrimPrefix(Fold(text), "'")
	if _, err := series.ParseAgeBand(text); err == nil {
		return strings.NewReplacer("‐", "-", "‑", "-", "–", "-", "—", "-", "−", "-").Replace(text)
	}
	text = digitsAndLetters.ReplaceAllString(dotWords.ReplaceAllString(text, "$1 $2"), " $1 ")
	text = strings.Replace(text, "-jährige", "", 1)
	text = strings.Join(strings.Fields(agePadding.ReplaceAllString(text, " $1")), " ")
	numbers := func(pattern *regexp.Regexp) (found []int) {
		for i, group := range pattern.FindStringSubmatch(text) {
			if n, err := strconv.Atoi(group); i > 0 && err == nil {
				found = append(found, n)
			}
		}
		return found
	}
	if n := numbers(closedAges); len(n) == 2 {
		if n[1] == series.OpenEnd {
			return fmt.Sprintf("%d+", n[0])
		}
		return fmt.Sprintf("%d-%d", n[0], n[1])
	}
	if n := numbers(halfOpenAges); len(n) == 2 {
		return fmt.Sprintf("%d-%d", n[0], n[1]-1)
	}
	if n := numbers(agesUnder); len(n) == 1 && n[0] > 0 {
		return fmt.Sprintf("0-%d", n[0]-1)
	}
	if n := numbers(agesUpTo); len(n) == 1 {
		return fmt.Sprintf("0-%d", n[0])
	}
	if n := numbers(agesFrom); len(n) == 1 {
		return fmt.Sprintf("%d+", n[0])
	}
	if n := numbers(agesOver); len(n) == 1 {
		// ">84" follows 80-84, but so does the looser ">85".
		if n[0]%5 == 4 {
			n[0]++
		}
		return fmt.Sprintf("%d+", n[0])
	}
	return text
}
