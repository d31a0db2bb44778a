package hmd

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

var contents = map[record.Quantity]string{record.Counts: "deaths", record.Population: "exposures", record.Rates: "death rates"}

var (
	errCohort  = errors.New("the file is by year of birth; download the period file instead")
	errJanuary = errors.New("the file holds the population on 1 January, not person-years; download the exposures instead")
)

// A country's name may hold commas, as in "France, Total Population, Deaths (period 1x1)".
var titlePattern = regexp.MustCompile(`(?i)^(.*?),\s*(deaths|death rates|exposure[ -]to[ -]risk|population size)\s*\(([^)]*)\)`)

// readTitle finds no quantity if the lines above the header lack the database's title.
func readTitle(above string) (country string, holds record.Quantity, err error) {
	for text := range strings.Lines(above) {
		match := titlePattern.FindStringSubmatch(cell.Name(text))
		if match == nil {
			continue
		}
		country = cell.Name(strings.Trim(match[1], `"# `))
		switch subject := strings.ToLower(match[2]); {
		case strings.Contains(strings.ToLower(match[3]), "cohort"):
			return "", "", errCohort
		case subject == "population size":
			return "", "", errJanuary
		case subject == "deaths":
			return country, record.Counts, nil
		case subject == "death rates":
			return country, record.Rates, nil
		}
		return country, record.Population, nil
	}
	return "", "", nil
}

// readName knows the database's file names, such as ESP.Deaths_1x1.txt.
func readName(file string) (holds record.Quantity, err error) {
	words := strings.FieldsFunc(strings.ToLower(file), func(r rune) bool { return r < 'a' || r > 'z' })
	for _, word := range words {
		switch word {
		case "cmx", "cexposures", "cohort":
			return "", errCohort
		case "population":
			err = errJanuary
		case "mx", "rates":
			holds = record.Rates
		case "exposures", "exposure":
			holds = record.Population
		case "deaths":
			if holds == "" {
				holds = record.Counts
			}
		}
	}
	if holds != "" {
		return holds, nil
	}
	return "", err
}

// infer decides what a file without a title holds, from its name and its numbers, which must agree.
// It reports an error and returns nothing if they do not settle it.
func infer(name string, at problem.Position, lines []line, want record.Want, problems *problem.List) record.Quantity {
	const remedy = "restore the title, such as \"Spain, Deaths (period 1x1)\""
	named, err := readName(name)
	if err != nil {
		problems.Errorf(at, "there is no title, and by its name %v, or %s", err, remedy)
		return ""
	}
	possible := possibleContents(lines)
	switch {
	case possible[named]:
		return named
	case named != "":
		problems.Errorf(at, "there is no title, and the numbers do not look like the %s that the file's name promises; %s", contents[named], remedy)
		return ""
	case len(possible) == 2 && want.PopulationOnly:
		delete(possible, record.Counts)
	case len(possible) == 2:
		delete(possible, record.Population)
	}
	for holds := range possible {
		if len(possible) == 1 && hasDecimals(lines, holds) {
			problems.Warnf(at, "there is no title, and the file was read as the Human Mortality Database's %s; to confirm it, %s", contents[holds], remedy)
			return holds
		}
	}
	problems.Errorf(at, "nothing says whether the file holds deaths, exposures or death rates; %s", remedy)
	return ""
}

// possibleContents uses that a total is the sum of the sexes' counts, but lies between their rates.
func possibleContents(lines []line) map[record.Quantity]bool {
	const countRounding, rateRounding = 0.025, 2e-6
	sums, means := true, true
	for _, l := range lines {
		female, male, total := l.values[0], l.values[1], l.values[2]
		if series.IsMissing(female + male + total) {
			continue
		}
		sums = sums && math.Abs(female+male-total) <= countRounding+1e-5*total
		means = means && total >= min(female, male)-rateRounding && total <= max(female, male)+rateRounding
	}
	switch {
	case means && (!sums || hasDecimals(lines, record.Rates)):
		return map[record.Quantity]bool{record.Rates: true}
	case !sums:
		return nil
	}
	// Infants die ten or more times as often as schoolchildren, and are about as many.
	const mostForExposures, leastForDeaths = 2.5, 5
	switch ratio := meanTotal(lines, series.AgeBand{}) / meanTotal(lines, series.AgeBand{From: 5, To: 14}); {
	case ratio <= mostForExposures:
		return map[record.Quantity]bool{record.Population: true}
	case ratio >= leastForDeaths:
		return map[record.Quantity]bool{record.Counts: true}
	}
	return map[record.Quantity]bool{record.Counts: true, record.Population: true}
}

// meanTotal is per year of age and of time. It is NaN if the file lacks the ages.
func meanTotal(lines []line, ages series.AgeBand) float64 {
	var sum, cells float64
	for _, l := range lines {
		if total := l.values[2]; ages.Contains(l.age) && !series.IsMissing(total) {
			sum, cells = sum+total, cells+float64(l.age.Width()*l.period.Years())
		}
	}
	return sum / cells
}

// hasDecimals tells the database's numbers, with six decimals in rates and two
// otherwise, from a table of something else under the same header.
func hasDecimals(lines []line, holds record.Quantity) bool {
	want := 2
	if holds == record.Rates {
		want = 6
	}
	for _, l := range lines {
		for s, text := range l.texts {
			if _, decimals, _ := strings.Cut(text, "."); len(decimals) != want && !series.IsMissing(l.values[s]) {
				return false
			}
		}
	}
	return true
}
