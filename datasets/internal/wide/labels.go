package wide

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// label is the heading of a row or column.
type label struct {
	text string
	at   problem.Position
}

var (
	// R makes names of headings: 58-62 becomes X58.62, and 85+ becomes X85.
	rName       = regexp.MustCompile(`^X(\d+)(?:(\.)(\d*))?$`)
	ageWord     = regexp.MustCompile(`(?i)^(age[sd]?|children|adults?)[ _]*(\d)`)
	shortPeriod = regexp.MustCompile(`^(\d\d)?(\d\d)\s*[-‐‑–—−]\s*(\d\d)$`)
	halfAge     = regexp.MustCompile(`^(\d*[27])[.,]50?$`)
	fullYear    = regexp.MustCompile(`^\d{4}`)
)

// plain removes what programs add to a year or an age.
func plain(text string) string {
	match := rName.FindStringSubmatch(text)
	switch {
	case match == nil:
		return ageWord.ReplaceAllString(text, "$2")
	case match[2] == "":
		return match[1]
	case match[3] == "":
		return match[1] + "+"
	}
	return match[1] + "-" + match[3]
}

// isLabel is lenient, so that a faulty year or age gets a message of its own.
func isLabel(text string) bool {
	text = plain(text)
	return text != "" && text[0] >= '0' && text[0] <= '9'
}

func isTotal(text string) bool {
	return slices.Contains([]string{"total", "all", "all ages", "all years", "sum", "number"}, strings.ToLower(text))
}

func hasFullYears(labels []label) bool {
	return slices.ContainsFunc(labels, func(l label) bool { return fullYear.MatchString(l.text) })
}

func allShortPeriods(labels []label) bool {
	return !slices.ContainsFunc(labels, func(l label) bool { return !shortPeriod.MatchString(l.text) })
}

// firstShortYear is the earliest start of a table with two-digit years. National cancer registration began in the 1940s.
const firstShortYear = 1940

// readPeriods maps each label to its years, and leaves out those that it reports.
func readPeriods(labels []label, problems *problem.List) map[string]series.Period {
	periods := map[string]series.Period{}
	var previous series.Period
	for _, l := range labels {
		period, err := readPeriod(l.text, previous)
		if err != nil {
			problems.Errorf(l.at, "year: %v", err)
			continue
		}
		periods[l.text], previous = period, period
	}
	return periods
}

func readPeriod(text string, previous series.Period) (series.Period, error) {
	match := shortPeriod.FindStringSubmatch(text)
	if match == nil {
		return series.ParsePeriod(text)
	}
	// next is the first year from start on that ends in the digits.
	next := func(start int, digits string) int {
		ending, _ := strconv.Atoi(digits)
		return start + (ending+100-start%100)%100
	}
	from, _ := strconv.Atoi(match[1] + match[2])
	if match[1] == "" {
		from = next(max(firstShortYear, previous.To+1), match[2])
	}
	to := next(from, match[3])
	const longest = 25
	if to-from >= longest || match[1] == "" && previous.To > 0 && from-previous.To > longest {
		return series.Period{}, fmt.Errorf("the century of %q is not clear; put the periods in order, or write their years in full", text)
	}
	return series.ParsePeriod(fmt.Sprintf("%d-%d", from, to))
}

// readAges maps each label to its band, and leaves out those that it reports.
func readAges(labels []label, problems *problem.List) map[string]series.AgeBand {
	bands := map[string]series.AgeBand{}
	var sorted []series.AgeBand
	halves := 0
	for _, l := range labels {
		text := l.text
		if match := halfAge.FindStringSubmatch(text); match != nil {
			text = match[1]
			halves++
		}
		band, err := cell.Age(text)
		if err != nil {
			problems.Errorf(l.at, "age: %v", err)
			continue
		}
		bands[l.text], sorted = band, append(sorted, band)
	}
	if len(sorted) < len(labels) {
		return bands
	}
	slices.SortFunc(sorted, series.AgeBand.Compare)
	sorted = slices.Compact(sorted)
	widened, reading, err := widen(sorted)
	if err == nil && halves > 0 && reading != midpoints {
		err = errors.New("ages that end in .5 are read only as the midpoints of five-year groups; write each group as in 45-49")
	}
	if err != nil {
		problems.Errorf(labels[0].at, "%v", err)
		return nil
	}
	if last := len(sorted) - 1; widened[last] != sorted[last] {
		problems.Warnf(labels[0].at, "the ages were read as the %s of the groups %v to %v; write the groups out if that is wrong", reading, widened[0], widened[last])
	}
	for text, band := range bands {
		bands[text] = widened[slices.Index(sorted, band)]
	}
	return bands
}

const midpoints, lowerBounds = "midpoints", "lower bounds"

// widen turns lone numbers five apart into the groups that they stand for. Other ages stay as they are.
func widen(ages []series.AgeBand) (bands []series.AgeBand, reading string, err error) {
	const width = 5
	last := len(ages) - 1
	if last < 2 || slices.ContainsFunc(ages, func(age series.AgeBand) bool { return age.Width() > 1 && !age.Open() }) {
		return ages, "", nil
	}
	if ages[0].From == 1 && ages[last] == (series.AgeBand{From: last + 1, To: last + 1}) && len(ages) >= 17 && len(ages) <= 21 {
		return nil, "", fmt.Errorf("the ages 1 to %d may be the numbers of age groups; write each group as in 45-49", len(ages))
	}
	start := 0
	if ages[0].From == 0 && ages[1].From == 1 && ages[2].From == width {
		start = 2 // infants apart from ages 1-4
	}
	for i := start; i < last; i++ {
		if ages[i+1].From != ages[i].From+width || ages[i].Open() {
			return ages, "", nil
		}
	}
	bands = slices.Clone(ages)
	switch offset := ages[last].From % width; {
	case offset == 0:
		for i := range last {
			bands[i].To = ages[i+1].From - 1
		}
		bands[last].To = series.OpenEnd
		return bands, lowerBounds, nil
	case offset == 2 && !ages[last].Open():
		for i, age := range ages {
			bands[i] = series.AgeBand{From: age.From - offset, To: age.From + offset}
		}
		return bands, midpoints, nil
	}
	return ages, "", nil
}
