package datasets

import (
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

func readTables(files []string, want record.Want, problems *problem.List) []record.Table {
	tables := make([]record.Table, len(files))
	for i, file := range files {
		table := &tables[i]
		readFiles([]string{file}, want, table, problems)
		if table.Len() > 0 {
			table.OfOneCountry = table.Rows[0].OfOneCountry
			if table.Rows[0].Measure == series.Mortality {
				table.Measure = series.Mortality
			}
		}
	}
	return tables
}

// shareCountry gives a file that has lost its title the country of its companions, if they name just one.
func shareCountry(tables []record.Table, problems *problem.List) {
	var country string
	var several bool
	var untitled []record.Table
	for _, table := range tables {
		if !table.OfOneCountry {
			continue
		}
		if named := table.Rows[0].Country; named == "" {
			untitled = append(untitled, table)
		} else {
			country, several = named, several || country != "" && country != named
		}
	}
	for _, table := range untitled {
		if several {
			problems.Errorf(table.Rows[0].At, "the file has no title to name its country, and the others are of several countries")
			continue
		}
		for i := range table.Rows {
			table.Rows[i].Country = country
		}
	}
}

func allRows(tables []record.Table) []record.Row {
	var rows []record.Row
	for _, table := range tables {
		rows = append(rows, table.Rows...)
	}
	return rows
}

func readTable(file string, want record.Want, problems *problem.List) record.Table {
	return readTables([]string{file}, want, problems)[0]
}
