package datasets

import (
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/tidy"
	"oncocast/datasets/internal/wide"
	"oncocast/internal/problem"
)

// isTable reports whether a file of no publisher's format is a long or wide table.
func isTable(file input.File, _ record.Want) bool {
	return tidy.Recognise(file.Head) || wide.Recognise(file.Head)
}

// parseTable reads such a table, or says what a file lacks to be one.
func parseTable(file input.File, want record.Want, table *record.Table, problems *problem.List) {
	text, ok := file.Text(problems)
	if !ok {
		return
	}
	parse := tidy.Parse
	if !tidy.Recognise(text) && wide.Recognise(text) {
		parse = wide.Parse
	}
	parsed := parse(file.Name, text, want, problems)
	for _, row := range parsed.Rows {
		row.Measure = parsed.Measure
		table.Add(row)
	}
}
