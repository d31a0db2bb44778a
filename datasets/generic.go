package datasets

import (
	"slices"

	"oncocast/datasets/internal/caselist"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/nciapc"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/table"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/problem"
)

// isTable reports whether a file of no publisher's format is a long or wide table.
func isTable(file input.File, want record.Want) bool {
	return nciapc.Recognise(file) || table.Recognise(file, want)
}

func whyNoTable(file input.File, want record.Want) string { return table.WhyUnrecognised(file, want) }

// parseTable reads such a table, or says what a file lacks to be one.
func parseTable(file input.File, want record.Want, rows *record.Table, problems *problem.List) {
	switch {
	case nciapc.Recognise(file):
		nciapc.Parse(file, want, rows, problems)
	case want.Layout.CountRows && !want.PopulationOnly && !table.Recognise(file, want):
		caselist.Explain(file, problems)
	default:
		table.Parse(file, want, rows, problems)
	}
}

// withoutSummaries sets aside the pivot tables that cannot be read, if their workbook has a sheet of data too.
func withoutSummaries(tables []input.File, want record.Want) (kept, pivots []input.File) {
	isPivot := func(file input.File) bool {
		const corner = 1000
		return file.IsSheet && vocabulary.Read(file.Head[:min(corner, len(file.Head))]).Has(vocabulary.Pivot)
	}
	pivots, kept = partition(tables, func(file input.File) bool {
		if !isPivot(file) || !slices.ContainsFunc(tables, func(other input.File) bool { return other.Workbook == file.Workbook && !isPivot(other) }) {
			return false
		}
		var problems problem.List
		trial := want
		trial.Selects = nil
		parseTable(file, trial, new(record.Table), &problems)
		return problems.Errors() > 0
	})
	return kept, pivots
}

func markSexes(tables []input.File) { table.MarkSexes(tables) }
