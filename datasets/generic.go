package datasets

import (
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/nciapc"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/table"
	"oncocast/internal/problem"
)

// isTable reports whether a file of no publisher's format is a long or wide table.
func isTable(file input.File, want record.Want) bool {
	return nciapc.Recognise(file) || table.Recognise(file, want)
}

// parseTable reads such a table, or says what a file lacks to be one.
func parseTable(file input.File, want record.Want, rows *record.Table, problems *problem.List) {
	if nciapc.Recognise(file) {
		nciapc.Parse(file, want, rows, problems)
	} else {
		table.Parse(file, want, rows, problems)
	}
}
