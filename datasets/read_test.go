package datasets

import (
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

func readTable(file string, want record.Want, problems *problem.List) (table record.Table) {
	readFiles([]string{file}, want, &table, problems)
	table.Rows = table.All()
	return table
}
