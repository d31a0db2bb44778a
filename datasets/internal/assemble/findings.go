package assemble

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Level is how much a finding matters.
type Level int

// The levels. Readers of a report see notes and warnings; its author sees warnings and errors.
const (
	Note Level = iota
	Warning
	Error
)

// Finding is something that was done to a series, or is wrong with it.
type Finding struct {
	Level Level
	At    problem.Position
	// Of is the series or population that the text is about. An error's text stands without it.
	Of series.Key
	// Text is in English. But for an error, it is the wording of Note.
	Text string
	Note note.Note
	// OfPopulation says that the other sites of a country and sex are likely to have the same finding.
	OfPopulation bool
	// OfTotal says that the error is in what the user declared a total to hold.
	OfTotal bool
}

// log collects the findings on one series.
type log struct {
	key      series.Key
	findings []Finding
}

// Remark is a finding that readers of a report see.
func Remark(level Level, at problem.Position, of series.Key, n note.Note) Finding {
	return Finding{Level: level, At: at, Of: of, Text: n.String(), Note: n}
}

func (f Finding) repeats(other Finding) bool {
	return f.Level == other.Level && f.At == other.At && f.Of == other.Of && f.Text == other.Text
}

func (l *log) add(f Finding) {
	if f.Level == Error || !slices.ContainsFunc(l.findings, f.repeats) {
		l.findings = append(l.findings, f)
	}
}

func (l *log) note(n note.Note) { l.add(Remark(Note, problem.Position{}, l.key, n)) }

func (l *log) warn(at problem.Position, n note.Note) { l.add(Remark(Warning, at, l.key, n)) }

func (l *log) warnOfPopulation(at problem.Position, n note.Note) {
	f := Remark(Warning, at, l.key, n)
	f.OfPopulation = true
	l.add(f)
}

func (l *log) errorf(at problem.Position, format string, args ...any) {
	l.add(Finding{Level: Error, At: at, Of: l.key, Text: fmt.Sprintf(format, args...)})
}

func (l *log) failed() bool { return anyError(l.findings) }

func anyError(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Level == Error })
}

func abridge[T any](items []T) note.Note {
	const most = 6
	var names []string
	for _, item := range items[:min(most, len(items))] {
		names = append(names, fmt.Sprint(item))
	}
	listed := strings.Join(names, ", ")
	if len(items) > most {
		return note.New("and_more", note.Text("items", listed), note.Whole("count", len(items)-most))
	}
	return note.Verbatim(listed)
}

// years names ordered periods, with neighbours joined.
func years(periods []series.Period) note.Note {
	var runs []series.Period
	for _, period := range periods {
		if last := len(runs) - 1; last >= 0 && period.From <= runs[last].To+1 {
			runs[last].To = max(runs[last].To, period.To)
		} else {
			runs = append(runs, period)
		}
	}
	return abridge(runs)
}

func number(value float64) string { return strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64) }

// percent is the format of a share in a note.
const percent = "%.0f%%"

func nameOf(quantity record.Quantity) note.Note {
	switch quantity {
	case population:
		return note.New("the_population")
	case rates:
		return note.New("the_rates")
	}
	return note.New("the_counts")
}
