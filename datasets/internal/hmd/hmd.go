// Package hmd reads the Human Mortality Database's period files of deaths, exposures and death rates.
package hmd

import (
	"errors"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

var (
	columns = []string{"Year", "Age", "Female", "Male", "Total"}
	sexes   = [...]string{"female", "male", "both"}
)

// line is one year and age. Its values follow sexes.
type line struct {
	at     problem.Position
	period series.Period
	age    series.AgeBand
	values [len(sexes)]float64
	texts  [len(sexes)]string
}

func isHeader(fields []string) bool { return slices.EqualFunc(fields, columns, strings.EqualFold) }

func findHeader(text string) (cell.Line, bool) {
	for line := range cell.Top(text) {
		if isHeader(strings.Fields(line.Text)) {
			return line, true
		}
	}
	return cell.Line{}, false
}

// Recognise reports whether the text has the database's header.
func Recognise(text string) bool {
	_, found := findHeader(text)
	return found
}

// Parse reads text that Recognise accepts, and reports every bad row.
func Parse(file, text string, want record.Want, problems *problem.List) record.Table {
	header, _ := findHeader(text)
	at := problem.Position{File: file, Line: header.Number}
	country, holds, err := readTitle(header.Above)
	if err != nil {
		problems.Errorf(problem.Position{File: file, Line: 1}, "%v", err)
		return record.Table{}
	}
	before := problems.Errors()
	lines := readLines(file, header, problems)
	if len(lines) == 0 {
		if problems.Errors() == before {
			problems.Errorf(at, "there are no rows below the header")
		}
		return record.Table{}
	}
	if holds == "" {
		if holds = infer(at, lines, want, problems); holds == "" {
			return record.Table{}
		}
	}
	if want.PopulationOnly && holds != record.Population {
		problems.Errorf(at, "the file holds %s, but a population needs the file of exposures", contents[holds])
		return record.Table{}
	}
	return newTable(lines, country, holds)
}

func newTable(lines []line, country string, holds record.Quantity) record.Table {
	table := record.Table{Measure: series.Mortality, OfOneCountry: true}
	for _, l := range lines {
		for s, sex := range sexes {
			row := record.Blank(series.Key{Country: country, Sex: sex}, l.period, l.age, l.at)
			row.EstimatedApart = true
			*row.Number(holds) = l.values[s]
			if holds == record.Rates {
				row.Rate = record.Tidied(row.Rate * record.RateBase) // the database's rates are per person
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

func readLines(file string, header cell.Line, problems *problem.List) []line {
	var lines []line
	numbers := cell.NewNumbers(',') // as in CSV, 0.125 has a decimal point unless other numbers deny it
	at := problem.Position{File: file, Line: header.Number}
	for text := range strings.Lines(header.Below) {
		at.Line++
		fields := strings.Fields(text)
		switch {
		case len(fields) == 0 || strings.HasPrefix(fields[0], "#"):
		case isHeader(fields) || titlePattern.MatchString(text):
			problems.Errorf(at, "another file starts here; keep the database's files apart, and list each of them")
			return nil
		case cell.SkipNote([]string{strings.Join(fields, " ")}, true, at, problems):
		case len(fields) != len(columns):
			problems.Errorf(at, "the row has %d fields and the header has %d; a value that is not known is written as a full stop", len(fields), len(columns))
		default:
			if l, ok := readLine(fields, at, &numbers, problems); ok {
				lines = append(lines, l)
			}
		}
	}
	return lines
}

func readLine(fields []string, at problem.Position, numbers *cell.Numbers, problems *problem.List) (line, bool) {
	l := line{at: at, texts: [len(sexes)]string(fields[2:])}
	errs := make([]error, len(columns))
	l.period, errs[0] = series.ParsePeriod(fields[0])
	l.age, errs[1] = cell.Age(fields[1])
	for s, text := range l.texts {
		l.values[s], errs[2+s] = numbers.Value(text)
	}
	for c, err := range errs {
		if err != nil {
			problems.Errorf(at, "%s: %v", columns[c], err)
		}
	}
	return l, errors.Join(errs...) == nil
}
