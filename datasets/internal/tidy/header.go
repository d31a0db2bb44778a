package tidy

import (
	"fmt"
	"slices"
	"strings"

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
)

var columnNames = [...]string{"country", "site", "sex", "year", "age", "cases", "population"}

const (
	deathsName = "deaths"
	// titleLines is how far down the header is looked for.
	titleLines = 50
)

type header struct {
	line      int
	separator rune
	names     []string
	positions [len(columnNames)]int // -1 where the file lacks the column
	measure   series.Measure
	body      string
}

// findHeader takes the line and separator that give the most known column names.
func findHeader(file, text string, want Want, problems *problem.List) (header, bool) {
	var best header
	bestScore, line, rest := 0, 0, text
	for rest != "" && line < titleLines {
		var current string
		current, rest, _ = strings.Cut(rest, "\n")
		line++
		for _, separator := range ",;\t|" {
			names, _ := newReader(current, separator).Read()
			score := 0
			for i := range names {
				names[i] = strings.ToLower(strings.TrimSpace(names[i]))
				if names[i] == deathsName || slices.Contains(columnNames[:], names[i]) {
					score++
				}
			}
			if score > bestScore {
				best, bestScore = header{line: line, separator: separator, names: names, body: rest}, score
			}
		}
	}
	if bestScore < 2 {
		problems.Errorf(problem.Position{File: file, Line: 1}, "found no header; a table starts with %s", strings.Join(columnNames[:], ","))
		return best, false
	}
	before := problems.Errors()
	best.locateColumns(problem.Position{File: file, Line: best.line}, want, problems)
	return best, problems.Errors() == before
}

func (h *header) locateColumns(at problem.Position, want Want, problems *problem.List) {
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
	}
	unknown := slices.DeleteFunc(slices.Clone(h.names), func(name string) bool {
		return name == "" || name == deathsName || slices.Contains(columnNames[:], name)
	})
	for c, name := range wanted {
		h.positions[c] = slices.Index(h.names, name)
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
		h.positions[count] = -1
	}
}

// repeats recognises the header again, as in files that were joined end to end.
func (h *header) repeats(fields []string) bool {
	return slices.EqualFunc(h.names, fields, strings.EqualFold)
}
