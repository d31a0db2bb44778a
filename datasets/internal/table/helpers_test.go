package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/spreadsheet"
)

// describe has a sorted line for each row, with only what the row says.
func describe(rows []record.Row) string {
	var lines []string
	for _, r := range rows {
		age := r.Age.String()
		if r.UnknownAge {
			age = "?"
		}
		stratum := strings.ReplaceAll(strings.Join(r.Stratum.Labels(), "/"), record.Total, "*")
		parts := []string{r.Country, r.Site, r.Sex, string(r.Measure), stratum, r.Period.String(), age}
		for i, value := range []float64{r.Cases, r.Population, r.Rate} {
			if text := spreadsheet.Exact(value); text != "" {
				parts = append(parts, fmt.Sprintf("%c=%s", "npr"[i], text))
			}
		}
		if r.Suppressed {
			parts = append(parts, "suppressed")
		}
		lines = append(lines, strings.Join(strings.Fields(strings.Join(parts, " ")), " "))
	}
	slices.Sort(lines)
	return strings.Join(lines, "; ")
}

func parse(file input.File, want record.Want) (rows, problems string) {
	var table record.Table
	var list problem.List
	Parse(file, want, &table, &list)
	for _, d := range table.Reading(file.Name).Doubts {
		report := map[record.Outcome]func(problem.Position, string, ...any){record.Confirm: list.Warnf, record.Stop: list.Errorf}[d.Otherwise]
		if d.Grave { // a table by itself has no population to speak for it
			report = list.Errorf
		}
		if report != nil {
			report(d.At, "%s; %s", d.Question, d.Remedy)
		}
	}
	return describe(table.All()), list.String()
}

// example is a file, and either its rows or a part of its error.
type example struct {
	text, rows string
	// says is a part of the problems. Without it there must be none.
	says string
	want record.Want
	file string
}

func check(t *testing.T, examples map[string]example) {
	t.Helper()
	for name, e := range examples {
		if e.file == "" {
			e.file = "a.csv"
		}
		file := input.FromText(e.file, e.text)
		rows, problems := parse(file, e.want)
		wanted := strings.Split(e.rows, "; ")
		slices.Sort(wanted)
		if e.rows != "" && (rows != strings.Join(wanted, "; ") || strings.Contains(problems, "error") || !Recognise(file, e.want)) ||
			!strings.Contains(problems, e.says) || e.says == "" && problems != "" {
			t.Errorf("%s:\nwant %s %s\ngot  %s %s", name, e.rows, e.says, rows, problems)
		}
	}
}
