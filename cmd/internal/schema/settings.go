package schema

import (
	"oncocast/compute"
	"oncocast/internal/series"
)

var year = whole(series.AllYears.From, series.AllYears.To)

func settings() keys {
	horizon := whole(1, 50)
	return keys{
		"horizon":      horizon.about("Years to project, unless there are target_years, and to backtest. The default is 10."),
		"target_years": optionalList(year).about("Calendar years to report on. Every series is projected to the latest, and the first one leads."),
		"baseline":     text.about("The year or range that change is measured from, or latest (the default) for the last five complete years."),
		"age_groups":   optionalList(text).about("Ranges such as [0-49, 50-74, 75+], which are read off the projection of all ages."),
		"standard": byType([]string{"object"}, named(node{Type: []string{"number"}}), choice(standards...)).
			about("A standard population, or weights by age such as {0-14: 31, 15-64: 62, 65+: 7}. The default is world, Segi's."),
		"methods":       oneOrList(ref("method")).about("all (the default), or a list of ids, each with options if wanted."),
		"headline":      ref("methodId").about("The method that pages lead with."),
		"detail":        choice("all", "headline").about("headline publishes only the scores of the other methods, which makes the site much smaller. The default is all."),
		"ages":          text.about("A range such as 20-84 or 40+, or all (the default)."),
		"years":         text.about("A range such as 1980-2015, or all (the default)."),
		"exclude":       optionalList(text).about("Years or ranges that are drawn, but neither fitted nor scored."),
		"interventions": optionalList(year).about("Years from which the rates may have shifted level, as when screening began."),
		"pandemic":      choice("auto", "ignore").about("auto, the default, lets the ensemble and lexis allow for a dip and a rebound in 2020 and 2021. ignore takes them as ordinary years."),
		"backtest": mapping(keys{
			"origins": oneOrList(year).about("The last years that backtests see. [] turns them off."),
			"horizon": horizon.about("Years that each backtest projects. The default is the analysis's horizon."),
		}).about("How methods are tried on the past. It is chosen from the data when left out."),
		"trend": mapping(keys{
			"selection":      choice("wbic", "bic", "permutation").about("How the number of joinpoints is chosen. The default is wbic."),
			"max_joinpoints": byType([]string{"string"}, choice("auto"), whole(0, 9)).about("The most joinpoints. auto, the default, goes by the number of years."),
			"permutations":   whole(199, 99_999).about("For each permutation test. The default is 4499."),
			"variance":       choice("poisson", "constant").about("poisson, the default, weights rates by their precision."),
			"limits":         choice("parametric", "empirical").about("The confidence limits. empirical takes them from refits to resampled rates, and is slower. The default is parametric."),
			"resamples":      whole(199, 99_999).about("For empirical limits. The default is 5001."),
		}).about("The joinpoint analysis of the observed rates."),
	}
}

var standards = []string{
	"world", "segi_truncated_35_64", "who_2000_2025", "who_2000_2025_as_printed", "gbd_2019", "european_1976", "european_2013", "nordic_2000",
	"us_2000", "canada_1991", "canada_2011", "canada_2021", "australia_2001", "japan_1985", "japan_2015", "china_2000", "segi_world",
}

func methodIDs() (ids []string) {
	for _, m := range compute.Methods() {
		ids = append(ids, m.ID)
	}
	return ids
}

// method is an entry of the list: an id, or an id with its options.
func method() node {
	withOptions := keys{}
	for _, m := range compute.Methods() {
		options := keys{}
		for _, name := range m.OptionNames() {
			options[name] = node{}
		}
		withOptions[m.ID] = mapping(options).about(m.Summary)
	}
	return byType([]string{"object"}, mapping(withOptions), choice(append(methodIDs(), "all")...))
}
