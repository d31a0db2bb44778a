package schema

import "oncocast/internal/config"

var number = node{Type: []string{"number"}}

// chosen are the keys with which a scenario or a goal chooses series and ages.
func chosen() keys {
	names := oneOrList(text)
	return keys{
		"dataset": names.about("A name under datasets, or a list of them. The default is all."),
		"country": names.about("A name, a list, or all (the default)."),
		"site":    names.about("A name, a list, or all (the default)."),
		"sex":     names.about("male, female or both; a list; or all (the default)."),
		"ages":    text.about("Whole age groups of the data, such as 50-74, or all (the default)."),
	}
}

func change() node {
	return mapping(chosen(), keys{
		"from":                        year.about("The first year in which the rates change."),
		"phase_in":                    whole(1, config.LongestDelay).about("The number of years over which a rate ratio or a planned prevalence is reached."),
		"rate_ratio":                  number.about("Multiplies the projected rates, such as 0.85."),
		"rate_ratio_limits":           node{Type: []string{"array"}, Items: &number}.about("The 95% confidence limits of the rate ratio, such as [0.78, 0.93]."),
		"annual_change":               number.about("A yearly change in rates, in percent, on top of the projected trend."),
		"annual_change_from_baseline": number.about("A yearly change in percent from the baseline's rates, in place of the projected trend."),
		"risk_factor":                 riskFactor().about("A planned change in an exposure."),
		"population":                  population().about("Files with another future population. To say how to read them, put them under file."),
		"source":                      text.about("Where the assumption comes from."),
	})
}

func riskFactor() node {
	level := mapping(keys{
		"now":           number.about("The share of the population at this level now, from 0 to 1."),
		"planned":       number.about("That share as planned."),
		"relative_risk": number.about("The risk at this level, relative to any one level."),
	}).requiring("now", "planned", "relative_risk")
	return mapping(keys{
		"name":   text.about("The exposure, such as Smoking."),
		"levels": named(level).about("Every level of the exposure, the unexposed too."),
		"lag":    whole(0, config.LongestDelay).about("The years by which risk follows exposure."),
		"source": text.about("Where the prevalences and relative risks come from."),
	}).requiring("name", "levels", "source")
}

func goal() node {
	return mapping(chosen(), keys{
		"fall": number.about("By how many percent the cases are to lie below the baseline's."),
		"by":   year.about("The year of the goal."),
		"from": year.about("The first year of a change on top of the projected trend. The default is the first that is projected."),
	}).requiring("fall", "by")
}
