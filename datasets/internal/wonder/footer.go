package wonder

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/internal/problem"
)

// footer is the description of the query below the rows.
type footer struct {
	// line is where it starts. Without a footer, that is beyond any row.
	line       int
	parameters []parameter
}

type parameter struct{ name, value string }

var parameterPattern = regexp.MustCompile(`^([^:;()]+):(?: (.*))?$`)

func readFooter(t *headed.Table, c columns, problems *problem.List) footer {
	f := footer{line: math.MaxInt}
	inQuery := false
	for at, cells := range t.Lines(new(problem.List)) {
		text := strings.Join(cell.Filled(cells), string(t.Separator)+" ") // a note that lost its quotation marks
		if len(cells) >= len(t.Headings) {
			text = cells[max(0, c.notes)]
		}
		isRule := cell.IsDash(text) || text == "#NAME?" // Excel may take --- for a formula
		if isRule || strings.HasPrefix(text, "Dataset:") {
			f.line = min(f.line, at.Line)
		}
		switch match := parameterPattern.FindStringSubmatch(text); {
		case at.Line < f.line:
		case len(cells) >= len(t.Headings) && headed.Cell(cells, c.age) != "" && (text == "" || text == "Notes"):
			problems.Errorf(at, "more rows follow the notes; keep WONDER's exports apart, and list each of them")
			return f
		case text == "":
		case isRule:
			inQuery = false
		case match != nil && (inQuery || match[1] == "Dataset" || match[1] == "Query Parameters"):
			inQuery = true
			f.parameters = append(f.parameters, parameter{headed.Name(match[1]), match[2]})
		case inQuery:
			f.parameters[len(f.parameters)-1].value += " " + text
		}
	}
	return f
}

// value is that of the first parameter whose name matches, or empty.
func (f footer) value(matches func(name string) bool) string {
	if i := slices.IndexFunc(f.parameters, func(p parameter) bool { return matches(p.name) }); i >= 0 {
		return strings.TrimSpace(f.parameters[i].value)
	}
	return ""
}

func (f footer) named(name string) string {
	return f.value(func(other string) bool { return other == name })
}

// hides reports whether an option such as Show Suppressed was off.
func (f footer) hides(option string) bool { return strings.EqualFold(f.named(option), "False") }

var (
	codeWithName = regexp.MustCompile(`^([A-Z]\d\d[-.A-Z\d]*) \((.*)\)$`)
	nameWithCode = regexp.MustCompile(` \([A-Z\d-]+\)$`)
	fourDigits   = regexp.MustCompile(`(?:^|\D)((?:19|20)\d\d)`)
)

// site is the name of the one cause chosen, or the codes of several.
func (f footer) site() string {
	items := strings.Split(f.value(sitePattern.MatchString), "; ")
	for i, item := range items {
		if match := codeWithName.FindStringSubmatch(item); match != nil && len(items) == 1 {
			items[i] = match[2]
		} else if match != nil {
			items[i] = match[1]
		}
	}
	return strings.TrimPrefix(strings.Join(items, ", "), "#")
}

func (f footer) place() string {
	items := strings.Split(f.value(placePattern.MatchString), "; ")
	for i, item := range items {
		items[i] = nameWithCode.ReplaceAllString(item, "")
	}
	return strings.Join(items, ", ")
}

func (f footer) sex() string {
	if sex := f.value(sexPattern.MatchString); !strings.Contains(sex, ";") {
		return sex
	}
	return ""
}

func yearsIn(text string) (years []int) {
	for _, match := range fourDigits.FindAllStringSubmatch(text, -1) {
		year, _ := strconv.Atoi(match[1])
		years = append(years, year)
	}
	return years
}

var errScatteredYears = errors.New("the query is not of whole years in a row; export it again grouped by Year")

// period is what the counts and populations are summed over, when the rows have no year. It is empty if the footer does not say.
func (f footer) period() (string, error) {
	chosen := f.value(yearPattern.MatchString)
	if chosen == "" {
		if years := yearsIn(f.named("dataset")); len(years) == 2 {
			return fmt.Sprintf("%d-%d", years[0], years[1]), nil
		}
		return "", nil
	}
	var first, last int
	for item := range strings.SplitSeq(chosen, ";") {
		period, err := cell.Year(strings.TrimSpace(item))
		if err != nil || last > 0 && period.From != last+1 {
			return "", errScatteredYears
		}
		last = period.To
		if first == 0 {
			first = period.From
		}
	}
	return fmt.Sprintf("%d-%d", first, last), nil
}
