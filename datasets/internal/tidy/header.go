package tidy

import (
	"fmt"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

type column int

const (
	country column = iota
	site
	sex
	year
	age
	count
	population
	rate
)

var columnNames = [...]string{"country", "site", "sex", "year", "age", "cases", "population", "rate"}

const deathsName = "deaths"

type header struct {
	line      cell.Line
	separator rune
	names     []string
	positions [len(columnNames)]int // -1 where the file lacks the column
	measure   series.Measure
}

func isKnown(name string) bool { return name == deathsName || slices.Contains(columnNames[:], name) }

// findHeader takes the line and separator that give the most known column names, and needs two.
func findHeader(text string) (best header, found bool) {
	bestScore := 1
	for line := range cell.Top(text) {
		for _, separator := range cell.Separators {
			names, score := cell.Split(strings.ToLower(line.Text), separator), 0
			for _, name := range names {
				if isKnown(name) {
					score++
				}
			}
			if score > bestScore {
				best, bestScore = header{line: line, separator: separator, names: names}, score
			}
		}
	}
	return best, bestScore > 1
}

// Recognise reports whether the text has a header that no wide table has: one
// with both year and age, or with a named column of numbers.
func Recognise(text string) bool {
	h, _ := findHeader(text)
	has := func(name string) bool { return slices.Contains(h.names, name) }
	return has(columnNames[year]) && has(columnNames[age]) || has(deathsName) || slices.ContainsFunc(columnNames[count:], has)
}

func readHeader(file, text string, want record.Want, problems *problem.List) (header, bool) {
	h, found := findHeader(text)
	if !found {
		problems.Errorf(problem.Position{File: file, Line: 1}, "found no header; a table starts with %s", strings.Join(columnNames[:rate], ","))
		return h, false
	}
	before := problems.Errors()
	h.locateColumns(problem.Position{File: file, Line: h.line.Number}, want, problems)
	return h, problems.Errors() == before
}

func (h *header) locateColumns(at problem.Position, want record.Want, problems *problem.List) {
	wanted := columnNames
	hasCases, hasDeaths := slices.Contains(h.names, wanted[count]), slices.Contains(h.names, deathsName)
	if hasCases && hasDeaths && want.Measure == "" && !want.PopulationOnly {
		problems.Errorf(at, "there are columns of both cases and deaths; choose one with the data set's measure")
	}
	if hasDeaths && (!hasCases || want.Measure == series.Mortality) {
		wanted[count], h.measure = deathsName, series.Mortality
	}
	required := []column{year, age, count}
	if want.PopulationOnly {
		required[2] = population
	} else if !hasCases && !hasDeaths && slices.Contains(h.names, wanted[rate]) {
		required[2] = rate
	}
	unknown := slices.DeleteFunc(slices.Clone(h.names), func(name string) bool { return name == "" || isKnown(name) })
	for c, name := range wanted {
		h.positions[c] = slices.Index(h.names, name)
		if column(c) == rate && required[2] != rate {
			continue // beside counts, it is an extra column that may be anything
		}
		if h.positions[c] >= 0 {
			if slices.Contains(h.names[h.positions[c]+1:], name) {
				problems.Errorf(at, "there are two columns named %s", name)
			}
			continue
		}
		hint := ""
		if nearest, similar := problem.Nearest(name, unknown); similar {
			hint = fmt.Sprintf("; should %q be renamed?", nearest)
		}
		if slices.Contains(required, column(c)) {
			problems.Errorf(at, "there is no column named %s%s", name, hint)
		} else if hint != "" && (!want.PopulationOnly || column(c) != count) {
			problems.Warnf(at, "there is no column named %s%s", name, hint)
		}
	}
	if want.PopulationOnly {
		h.positions[count], h.positions[rate] = -1, -1
	}
}

// lastNeeded is the position that every row must reach.
func (h *header) lastNeeded() int {
	if h.positions[count] < 0 {
		return slices.Max(h.positions[:])
	}
	return slices.Max(h.positions[:rate])
}

// repeats recognises the header again, as in files that were joined end to end.
func (h *header) repeats(fields []string) bool {
	return slices.EqualFunc(h.names, fields, strings.EqualFold)
}
