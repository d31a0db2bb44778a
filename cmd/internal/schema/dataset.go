package schema

import "oncocast/internal/series"

func dataset() node {
	return mapping(layout(), keys{
		"file":       oneOrList(text).about("A path, a glob or a list of them, relative to this file."),
		"population": oneOrList(text).about("Files with the population. They may run into the future."),
		"measure":    choice(string(series.Incidence), string(series.Mortality)).about("What is counted."),
		"values":     choice("counts", "rates").about("What a wide table holds, if it does not say."),
		"source":     text.about("Whom to credit for the data."),
		"licence":    text.about("The terms under which the data may be used."),
		"note":       text.about("Shown on each page that uses the data set."),
	}).requiring("file")
}

func layout() keys {
	labels := []string{"country", "site", "sex", "year", "age"}
	columns := append([]string{"measure", "cases", "deaths", "population", "rate"}, labels...)
	byRole := func(roles []string, value func(role string) node) node {
		values := keys{}
		for _, role := range roles {
			values[role] = value(role)
		}
		return mapping(values)
	}
	label := func(role string) node {
		if role == "sex" {
			return choice(series.Sexes...)
		}
		return text
	}
	return keys{
		"sheet":     text.about("The sheet of a workbook to read."),
		"columns":   byRole(columns, func(string) node { return text }).about("The heading of each column that is not recognised by itself."),
		"where":     named(oneOrList(text)).about("Keeps the rows that have these values under these headings."),
		"constants": byRole(labels, label).about("Values for columns that the table lacks."),
		"relabel":   byRole(columns, func(role string) node { return named(label(role)) }).about("New labels for those in the file."),
		"scale":     node{Type: []string{"number"}}.about("What to multiply the population by, such as 1000."),
	}
}
