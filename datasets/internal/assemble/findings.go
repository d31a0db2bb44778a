package assemble

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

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
	Of   series.Key
	Text string
	// OfPopulation says that the other sites of a country and sex are likely to have the same finding.
	OfPopulation bool
}

// log collects the findings on one series.
type log struct {
	key      series.Key
	findings []Finding
}

func (l *log) add(f Finding) {
	if f.Level == Error || !slices.Contains(l.findings, f) {
		l.findings = append(l.findings, f)
	}
}

func (l *log) notef(format string, args ...any) {
	l.add(Finding{Level: Note, Of: l.key, Text: fmt.Sprintf(format, args...)})
}

func (l *log) warnf(at problem.Position, format string, args ...any) {
	l.add(Finding{Level: Warning, At: at, Of: l.key, Text: fmt.Sprintf(format, args...)})
}

func (l *log) warnOfPopulation(at problem.Position, format string, args ...any) {
	l.add(Finding{Level: Warning, At: at, Of: l.key, Text: fmt.Sprintf(format, args...), OfPopulation: true})
}

func (l *log) errorf(at problem.Position, format string, args ...any) {
	l.add(Finding{Level: Error, At: at, Of: l.key, Text: fmt.Sprintf(format, args...)})
}

func (l *log) failed() bool { return anyError(l.findings) }

func anyError(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Level == Error })
}

func abridge[T any](items []T) string {
	const most = 6
	var names []string
	for _, item := range items[:min(most, len(items))] {
		names = append(names, fmt.Sprint(item))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(items)-most)
	}
	return strings.Join(names, ", ")
}

// years names ordered periods, with neighbours joined.
func years(periods []series.Period) string {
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

func percent(share float64) string { return strconv.FormatFloat(100*share, 'f', 0, 64) + "%" }
