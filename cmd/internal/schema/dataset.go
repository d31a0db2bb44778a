package schema

import "oncocast/internal/series"

func dataset() node {
	return located(keys{
		"population": population().
			about("Files with the population, which may run into the future. To say how to read them, put them under file."),
		"measure":           choice(string(series.Incidence), string(series.Mortality)).about("What is counted."),
		"values":            choice("counts", "rates", "yearly_means").about("What a table holds, if it does not say."),
		"who_sites":         ref("files").about("Your own table of the causes that make up each site, for the WHO Mortality Database."),
		"unknown_ages":      choice("share", "drop").about("What to do with counts of unknown age."),
		"absent_rows":       choice("error", "zero", "missing").about("What it means when an age and year have no row."),
		"strata_population": choice("auto", "divided", "repeated").about("Whether rows that are added up divide the population among them, or each repeat it."),
		"population_gaps":   choice("error", "interpolate").about("What to do with years that have counts but no population."),
		"future_population": choice("check", "rebase", "keep").about("What to do with a step between the observed population and its forecast."),
		"source":            text.about("Whom to credit for the data."),
		"licence":           text.about("The terms under which the data may be used."),
		"note":              text.about("Shown on each page that uses the data set."),
	})
}

func population() node { return byType([]string{"object"}, located(nil), ref("files")) }

// located says where tables are and how to read them, beside the other keys.
func located(others keys) node {
	file := keys{"file": ref("files").about("A path, a glob, an address as {url, sha256}, or a list of those. Paths are relative to this file.")}
	n := mapping(file, address(), layout(), others).requiring()
	n.If, n.Then, n.Else = &node{Required: []string{"url"}}, &node{Required: []string{"sha256"}}, &node{Required: []string{"file"}}
	return n
}

func files() node {
	return oneOrList(byType([]string{"object"}, mapping(address()).requiring("url", "sha256"), text))
}

func address() keys {
	return keys{
		"url":    matching(`^https?://`).about("The address of a file to download."),
		"sha256": text.about("The checksum that the download must have."),
	}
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
		"sheet":         text.about("The sheet of a workbook to read."),
		"columns":       byRole(columns, func(string) node { return text }).about("The heading of each column that is not recognised by itself."),
		"where":         named(oneOrList(text)).about("Keeps the rows that have these values under these headings."),
		"constants":     byRole(labels, label).about("Values for columns that the table lacks."),
		"relabel":       byRole(columns, func(role string) node { return named(label(role)) }).about("New labels for those in the file."),
		"scale":         node{Type: []string{"number"}}.about("What to multiply the population by, such as 1000."),
		"decimal":       choice("point", "comma").about("The decimal mark, where the numbers leave it in doubt."),
		"bare_ages":     choice("years", "codes").about("Whether ages such as 1, 2, 3 are single years, or number the five-year groups."),
		"population_is": choice("person_years", "yearly_mean", "start_of_year", "end_of_year").about("What the population in these files counts."),
		"count_rows":    node{Type: []string{"boolean"}}.about("Whether each row is one tumour or death."),
	}
}
