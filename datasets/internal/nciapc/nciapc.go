// Package nciapc reads the input of the National Cancer Institute's age-period-cohort web tool:
// some lines of settings, then a row for each age group, with a count and a population for each period.
package nciapc

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

var (
	setting   = regexp.MustCompile(`(?i)^[\s",;|]*(start[ _]*year|start[ _]*age|interval)(?:\s*\(years?\))?\s*[:,;\t][\s",;|]*([^\s",;|]*)`)
	titleLine = regexp.MustCompile(`(?im)^[\s",;|]*title\s*[:,;\t].*`)
	ofDeaths  = regexp.MustCompile(`(?i)mortality|deaths`)
	ofCases   = regexp.MustCompile(`(?i)incidence|cases`)
)

// settings are the text of the lines Start Year, Start Age and Interval, by their last word.
type settings map[string]cell.Line

func readSettings(head string) (found settings, last int) {
	found = settings{}
	for line := range cell.Top(head) {
		if match := setting.FindStringSubmatch(line.Text); match != nil {
			name := strings.TrimLeft(strings.TrimPrefix(strings.ToLower(match[1]), "start"), " _")
			found[name], last = cell.Line{Number: line.Number, Text: match[2]}, line.Number
		}
	}
	return found, last
}

// Recognise reports whether the file has at least two of the tool's three settings.
func Recognise(file input.File) bool {
	found, _ := readSettings(file.Head)
	return len(found) > 1 && found["age"].Number > 0 || len(found) == 2 && titleLine.MatchString(file.Head)
}

// grid places the cells. Age groups and periods are equally wide.
type grid struct{ year, age, interval int }

func (s settings) grid(file input.File, problems *problem.List) (g grid, ok bool) {
	before := problems.Errors()
	whole := func(key, name string, least, most int) int {
		line, found := s[key]
		value, err := strconv.Atoi(strings.TrimSuffix(line.Text, ".0"))
		if !found {
			problems.Errorf(file.At(1), "the line %q is missing above the numbers", name+":")
		} else if err != nil || value < least || value > most {
			problems.Errorf(file.At(line.Number), "%s: %q is not a whole number from %d to %d", name, line.Text, least, most)
		}
		return value
	}
	g = grid{whole("year", "Start Year", series.AllYears.From, series.AllYears.To), whole("age", "Start Age", 0, 120), whole("interval", "Interval (Years)", 1, 25)}
	return g, problems.Errors() == before
}

type line struct {
	at    problem.Position
	cells []string
}

var numbersLine = regexp.MustCompile(`(?m)^[ \t",;|]*\d.*`)

// readLines gives the rows of numbers, without the columns on either side that are empty throughout.
func readLines(file input.File, text string, below int, skipped *record.Skipped, problems *problem.List) (lines []line, separator rune) {
	parts := strings.SplitN(text+"\n", "\n", below+1)
	first := numbersLine.FindString(parts[len(parts)-1])
	separator = cell.Spaces
	for _, candidate := range ",|;\t" { // the later ones allow decimal commas
		if strings.ContainsRune(first, candidate) {
			separator = candidate
		}
	}
	margin, width := len(text), 0
	for at, cells := range cell.StreamBelow(file.Name, strings.NewReader(text), separator, below, problems) {
		filled := cell.Filled(cells)
		start := slices.IndexFunc(filled, func(text string) bool { return text != "" })
		if start < 0 {
			continue
		}
		if filled[start] == "```" || strings.HasPrefix(filled[start], "# ") || cell.SkipNote(filled[start:], true, at, problems) {
			skipped.Add(record.OfNotes)
			continue
		}
		margin, width = min(margin, start), max(width, len(filled))
		lines = append(lines, line{at, slices.Clone(cells)})
	}
	for i, l := range lines {
		lines[i].cells = l.cells[margin:min(width, len(l.cells))]
	}
	return lines, separator
}

// Parse adds the file's cells to the table, and reports every bad row.
func Parse(file input.File, want record.Want, table *record.Table, problems *problem.List) {
	found, last := readSettings(file.Head)
	g, ok := found.grid(file, problems)
	text, readable := file.Text(problems)
	if !ok || !readable {
		return
	}
	var skipped record.Skipped
	lines, separator := readLines(file, text, last, &skipped, problems)
	if len(lines) == 0 {
		problems.Errorf(file.At(last), "there are no rows of numbers below the settings")
		return
	}
	g.account(table.Reading(file.Name), want, skipped)
	numbers := cell.NewNumbers(separator)
	numbers.Declare(want.Layout.Decimal)
	for _, l := range lines {
		for _, text := range l.cells {
			_, _ = numbers.Read(text) // any of them may settle the decimal mark
		}
	}
	key, measure, width := want.Layout.Key(series.Key{}), measureOf(file.Head, want), len(lines[0].cells)
	for i, l := range lines {
		age, err := series.ParseAgeBand(span(g.age, g.interval, i))
		if len(l.cells) != width || width%2 != 0 {
			problems.Errorf(l.at, "the row has %d numbers, but needs a count and a population for each of %d periods; write NA for one that is not known", len(l.cells), (width+1)/2)
			continue
		}
		for p := 0; p < width/2 && err == nil; p++ {
			row := record.Blank(key, series.Period{}, age, l.at)
			var errs [3]error
			row.Period, errs[0] = series.ParsePeriod(span(g.year, g.interval, p))
			row.Cases, errs[1] = numbers.Value(l.cells[2*p])
			row.Population, errs[2] = numbers.Value(l.cells[2*p+1])
			row.Population = record.Tidied(row.Population * cmp.Or(want.Layout.Scale, 1))
			row.Measure, row.Suppressed = measure, cell.IsSuppressed(l.cells[2*p])
			if want.PopulationOnly {
				row.Cases, row.Measure, row.Suppressed = series.Missing(), "", false
			}
			err = cmp.Or(errs[:]...)
			if err == nil {
				table.Add(row)
			}
		}
		if err != nil {
			problems.Errorf(l.at, "%v", err)
		}
	}
}

func (g grid) account(reading *record.Reading, want record.Want, skipped record.Skipped) {
	reading.Taken = append(reading.Taken, fmt.Sprintf("the first row is ages %s, and the first two columns are the count and population of %s",
		span(g.age, g.interval, 0), span(g.year, g.interval, 0)))
	if want.PopulationOnly {
		reading.PassedOver = append(reading.PassedOver, "the columns of counts (not a population)")
	}
	reading.PassOverRows(skipped)
}

func span(start, width, index int) string {
	return strconv.Itoa(start+index*width) + "-" + strconv.Itoa(start+(index+1)*width-1)
}

// measureOf goes by the title only if the data set does not say.
func measureOf(head string, want record.Want) series.Measure {
	if title := titleLine.FindString(head); want.Measure == "" && ofDeaths.MatchString(title) && !ofCases.MatchString(title) {
		return series.Mortality
	}
	return ""
}
