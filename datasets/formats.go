package datasets

import (
	"oncocast/datasets/internal/hmd"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/tidy"
	"oncocast/datasets/internal/wide"
	"oncocast/internal/problem"
	"oncocast/internal/textfile"
)

// formats are tried in order. Wide tables come last, as a row of another format may look like their header.
var formats = []struct {
	recognise func(text string) bool
	parse     func(file, text string, want record.Want, problems *problem.List) record.Table
}{
	{hmd.Recognise, hmd.Parse},
	{tidy.Recognise, tidy.Parse},
	{wide.Recognise, wide.Parse},
}

func readTable(file string, want record.Want, problems *problem.List) record.Table {
	text, ok := textfile.Read(file, problems)
	if !ok {
		return record.Table{}
	}
	for _, format := range formats {
		if format.recognise(text) {
			return format.parse(file, text, want, problems)
		}
	}
	return tidy.Parse(file, text, want, problems) // which says what the header lacks
}

func readTables(files []string, want record.Want, problems *problem.List) []record.Table {
	tables := make([]record.Table, len(files))
	for i, file := range files {
		tables[i] = readTable(file, want, problems)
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
