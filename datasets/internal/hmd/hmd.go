// Package hmd reads the Human Mortality Database's period files of deaths, exposures and death rates.
package hmd

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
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

func isHeader(t *headed.Table) bool { return slices.EqualFunc(t.Names, columns, strings.EqualFold) }

// above is the text over the header, where the title is.
func above(t *headed.Table) string {
	lines := strings.SplitN(t.File.Head, "\n", t.Line+1)
	return strings.Join(lines[:t.Line-1], "\n")
}

// ownName matches the database's file names, such as ESP.Deaths_1x1.txt.
var ownName = regexp.MustCompile(`(?i)(deaths|exposures|mx)_\d+x\d+`)

// Recognise reports whether a file is one of the database's. Any table might have the columns of its deaths,
// so one that is not aligned by spaces must have its title or its name too.
func Recognise(file input.File) bool {
	t, found := headed.Find(file, isHeader)
	if !found {
		return otherContents(file) != ""
	}
	_, holds, err := readTitle(above(t))
	return isAligned(t) || holds != "" || err != nil || ownName.MatchString(file.Base)
}

func isAligned(t *headed.Table) bool { return t.Separator == cell.Spaces || t.Separator == cell.Gaps }

// Parse reads files that Recognise accepts, and reports every bad row.
// In a folder or archive, such as a country's whole download, it passes over the files that cannot be used.
func Parse(files []input.File, out *headed.Output) {
	before := out.Problems.Errors()
	anyRead := false
	for _, file := range withoutCoarser(files, out) {
		anyRead = parseFile(file, out) || anyRead
	}
	if anyRead || out.Problems.Errors() > before {
		return
	}
	wanted := "deaths, exposures or death rates, such as Deaths_1x1.txt"
	if out.PopulationOnly {
		wanted = "exposures, such as Exposures_1x1.txt"
	}
	out.Problems.Errorf(files[0].At(0), "neither this nor another file of the Human Mortality Database here is a period file of %s", wanted)
}

// parseFile reports whether the file was used.
func parseFile(file input.File, out *headed.Output) bool {
	t, found := headed.Find(file, isHeader)
	if !found {
		if !file.Found {
			out.Problems.Errorf(file.At(1), "the file holds the Human Mortality Database's %s; use Deaths_1x1.txt and Exposures_1x1.txt instead", otherContents(file))
		}
		out.Reading(file).Unread = "it holds " + otherContents(file)
		return false
	}
	country, holds, err := readTitle(above(t))
	if err != nil {
		if !file.Found {
			out.Problems.Errorf(file.At(1), "%v", err)
		}
		out.Reading(file).Unread = err.Error()
		return false
	}
	if isAligned(t) {
		t = headed.New(file, columns, t.Line, cell.Spaces)
	}
	t.Apply(out.Layout, out.Problems)
	before := out.Problems.Errors()
	var skipped record.Skipped
	lines := readLines(t, out.Layout.Decimal, &skipped, out.Problems)
	if len(lines) == 0 {
		if out.Problems.Errors() == before {
			out.Problems.Errorf(t.At(), "there are no rows below the header")
		}
		return false
	}
	if holds == "" {
		holds = infer(file.Base, t.At(), lines, out.Want, out.Problems)
	}
	switch {
	case holds == "":
	case !out.PopulationOnly || holds == record.Population:
		write(file, lines, country, holds, &skipped, out)
		out.Reading(file).PassOverRows(skipped)
		return true
	case !file.Found:
		out.Problems.Errorf(t.At(), "the file holds %s, but a population needs the file of exposures", contents[holds])
	default:
		out.Reading(file).Unread = "it holds no population"
	}
	return false
}

func write(file input.File, lines []line, country string, holds record.Quantity, skipped *record.Skipped, out *headed.Output) {
	var unused []string
	for s, sex := range sexes {
		if !out.Keeps(series.Key{Country: country, Sex: sex}) {
			unused = append(unused, columns[len(columns)-len(sexes)+s])
		}
	}
	out.Reading(file).PassOverColumns(unused, "filtered, or used by no analysis")
	for _, l := range lines {
		if !out.Passes(l.period, l.age, false) {
			skipped.Add(record.Filtered)
			continue
		}
		for s, sex := range sexes {
			row := record.Blank(series.Key{Country: country, Sex: sex}, l.period, l.age, l.at)
			row.Measure, row.EstimatedApart, row.OfOneCountry = series.Mortality, true, true
			*row.Number(holds) = l.values[s]
			if holds == record.Rates {
				row.Rate = record.Tidied(row.Rate * record.RateBase) // the database's rates are per person
			}
			out.Add(row)
		}
	}
}

func readLines(t *headed.Table, decimal rune, skipped *record.Skipped, problems *problem.List) []line {
	var lines []line
	numbers := cell.NewNumbers(',') // as in CSV, 0.125 has a decimal point unless other numbers deny it
	numbers.Declare(decimal)
	ages := map[string]series.AgeBand{}
	for at, fields := range t.Lines(problems) {
		text := strings.Join(cell.Filled(fields), " ")
		switch startsWithYear := text != "" && unicode.IsDigit(rune(text[0])); {
		case text == "":
		case text[0] == '#':
			skipped.Add(record.OfNotes)
		case !startsWithYear && (strings.EqualFold(text, strings.Join(columns, " ")) || titlePattern.MatchString(text)):
			problems.Errorf(at, "another file starts here; keep the database's files apart, and list each of them")
			return nil
		case !startsWithYear && cell.SkipNote([]string{text}, true, at, problems):
			skipped.Add(record.OfNotes)
		case len(fields) < len(columns) || len(cell.Filled(fields)) > len(columns):
			problems.Errorf(at, "the row has %d fields and the header has %d; a value that is not known is written as a full stop", len(fields), len(columns))
		default:
			if l, ok := readLine(fields, at, ages, &numbers, problems); ok {
				lines = append(lines, l)
			}
		}
	}
	return lines
}

func readLine(fields []string, at problem.Position, ages map[string]series.AgeBand, numbers *cell.Numbers, problems *problem.List) (line, bool) {
	l := line{at: at, texts: [len(sexes)]string(fields[2:])}
	errs := make([]error, len(columns))
	l.period, errs[0] = series.ParsePeriod(fields[0])
	var known bool
	l.age, known = ages[fields[1]]
	if !known {
		l.age, errs[1] = cell.Age(fields[1])
		if errs[1] == nil {
			ages[fields[1]] = l.age
		}
	}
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
