// Package wide reads delimited tables with years across and ages down, or the reverse.
package wide

import (
	"errors"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Recognise reports whether the text has a header of years or ages.
func Recognise(text string) bool {
	_, found := findHeader(text)
	return found
}

// line is a row of the file, with a cell for each column across.
type line struct {
	label
	key   series.Key
	cells []string
}

// Parse reads text that Recognise accepts, and reports every bad row.
func Parse(file, text string, want record.Want, problems *problem.List) record.Table {
	h, _ := findHeader(text)
	at := problem.Position{File: file, Line: h.line.Number}
	l, ok := h.layout(at, problems)
	if !ok {
		return record.Table{}
	}
	before := problems.Errors()
	lines := readLines(file, h, l, problems)
	if len(lines) == 0 {
		if problems.Errors() == before {
			problems.Errorf(at, "there are no rows below the header")
		}
		return record.Table{}
	}
	across := make([]label, len(h.across))
	for i, c := range h.across {
		across[i] = label{plain(h.names[c]), at}
	}
	locate, ok := readAxes(across, lines, h.names[l.down], problems)
	values := readValues(lines, across, h.separator, problems)
	holds := contents(at, h.line.Above+h.names[l.down], values, want, problems)
	if !ok || holds == "" {
		return record.Table{}
	}
	var table record.Table
	for i, value := range values {
		line := lines[i/len(across)]
		period, age := locate(line.text, across[i%len(across)].text)
		row := record.Blank(line.key, period, age, line.at)
		*row.Number(holds) = value
		table.Rows = append(table.Rows, row)
	}
	return table
}

func readLines(file string, h header, l layout, problems *problem.List) []line {
	var lines []line
	for at, fields := range cell.Rows(file, h.line, h.separator, problems) {
		note := fields
		if h.separator == ' ' && !isLabel(fields[0]) && !isTotal(fields[0]) {
			note = []string{strings.Join(fields, " ")}
		}
		if h.repeats(fields) || cell.SkipNote(note, true, at, problems) {
			continue
		}
		if len(fields) < len(h.names) || len(cell.Filled(fields)) > len(h.names) {
			problems.Errorf(at, "the row has %d fields and needs %d; text or numbers that contain %q need quotation marks",
				len(fields), len(h.names), string(h.separator))
			continue
		}
		if isTotal(fields[l.down]) {
			continue
		}
		text := func(c int) string {
			if c < 0 {
				return ""
			}
			return fields[c]
		}
		sex, err := cell.Sex(text(l.sex))
		if err != nil {
			problems.Errorf(at, "sex: %v", err)
			continue
		}
		next := line{
			label: label{plain(fields[l.down]), at},
			key:   series.Key{Country: cell.Name(text(l.country)), Site: cell.Name(text(l.site)), Sex: sex},
		}
		for _, c := range h.across {
			next.cells = append(next.cells, fields[c])
		}
		lines = append(lines, next)
	}
	return lines
}

// locator gives the cell at a row's and a column's label.
type locator func(down, across string) (series.Period, series.AgeBand)

func readAxes(across []label, lines []line, corner string, problems *problem.List) (locator, bool) {
	var down []label
	seen := map[string]bool{}
	for _, line := range lines {
		if !seen[line.text] {
			seen[line.text], down = true, append(down, line.label)
		}
	}
	isAcross, err := yearsAreAcross(across, down, strings.ToLower(corner))
	if err != nil {
		problems.Errorf(across[0].at, "%v", err)
		return nil, false
	}
	before := problems.Errors()
	for i, l := range across {
		if slices.Contains(across[:i], l) {
			problems.Errorf(l.at, "there are two columns named %s", l.text)
		}
	}
	years, ages := down, across
	if isAcross {
		years, ages = across, down
	}
	periods, bands := readPeriods(years, problems), readAges(ages, problems)
	return func(down, across string) (series.Period, series.AgeBand) {
		if isAcross {
			return periods[across], bands[down]
		}
		return periods[down], bands[across]
	}, problems.Errors() == before
}

func yearsAreAcross(across, down []label, corner string) (bool, error) {
	switch {
	case hasFullYears(across) != hasFullYears(down):
		return hasFullYears(across), nil
	case isAxisName(corner):
		return slices.Contains(ageNames, corner), nil
	case allShortPeriods(across) != allShortPeriods(down):
		return allShortPeriods(across), nil
	}
	return false, errors.New("it is not clear which way the years run; head the first column age or year, and write the years in full")
}

// readValues gives the cells row by row. It reads them twice, as any of them may settle the decimal mark.
func readValues(lines []line, across []label, separator rune, problems *problem.List) []float64 {
	numbers := cell.NewNumbers(separator)
	for _, line := range lines {
		for _, text := range line.cells {
			_, _ = numbers.Read(text)
		}
	}
	var values []float64
	for _, line := range lines {
		for c, text := range line.cells {
			value, err := numbers.Value(text)
			if err != nil {
				problems.Errorf(line.at, "column %s: %v", across[c].text, err)
			}
			values = append(values, value)
		}
	}
	return values
}
