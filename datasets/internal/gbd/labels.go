package gbd

import (
	"regexp"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// field is the columns of a name and its id. Either may be -1.
type field struct{ name, id int }

func (f field) text(cells []string) string { return headed.Cell(cells, f.name) }

func (f field) code(cells []string) string { return headed.Code(headed.Cell(cells, f.id)) }

type columns struct {
	measure, metric, location, cause, risk, group, sex, age field
	year, value                                             int
}

// findColumns allows for the tool calling a column "sex", or "sex_name" if it gives ids too.
func findColumns(t *headed.Table) columns {
	named := func(name string) field { return field{t.Column(name+" name", name), t.Column(name + " id")} }
	return columns{
		measure: named("measure"), metric: named("metric"), location: named("location"), cause: named("cause"), risk: named("rei"),
		group: named("population group"), sex: named("sex"),
		age:  field{t.Column("age name", "age", "age group name"), t.Column("age id", "age group id")},
		year: t.Column("year", "year id"), value: t.Column("val"),
	}
}

func (c columns) used() []int {
	used := []int{c.year, c.value, c.cause.name, c.risk.name}
	for _, f := range []field{c.measure, c.metric, c.location, c.group, c.sex, c.age} {
		used = append(used, f.name, f.id)
	}
	return used
}

// The tool translates its names, but not its ids. These give the English names of the ids.
var (
	measureIDs = map[string]string{"1": "deaths", "2": "dalys", "3": "ylds", "4": "ylls", "5": "prevalence", "6": "incidence", "44": "population"}
	metricIDs  = map[string]string{"1": "number", "2": "percent", "3": "rate"}
	sexIDs     = map[string]string{"1": "male", "2": "female", "3": "both"}
	ageIDs     = map[string]string{
		"1": "0-4", "2": "early neonatal", "3": "late neonatal", "4": "post neonatal", "5": "1-4", "6": "5-9", "7": "10-14", "8": "15-19",
		"9": "20-24", "10": "25-29", "11": "30-34", "12": "35-39", "13": "40-44", "14": "45-49", "15": "50-54", "16": "55-59", "17": "60-64",
		"18": "65-69", "19": "70-74", "20": "75-79", "22": "all ages",
		"27": "age-standardized", "28": "<1 year", "30": "80-84", "31": "85-89", "32": "90-94", "34": "2-4", "235": "95+",
		"238": "12-23 months", "388": "1-5 months", "389": "6-11 months",
	}
)

// translations serve a download with names alone.
var translations = map[string]string{
	"死亡": "deaths", "发病率": "incidence", "患病率": "prevalence", "数量": "number", "率": "rate", "百分比": "percent",
	"inzidenz": "incidence", "anzahl": "number",
}

var inEnglish = regexp.MustCompile(`^([\d <>+-]|years?|months|days|to|plus|under|all ages|age-standardized|(early |late |post )?neonatal|` +
	`deaths|incidence|population|number|rate|male|female|both)+$`)

// label is a cell with its id.
type label struct {
	column   int
	text, id string
}

// english is a label's English name in lower case: what the user relabels it to, or else its name, or what its id means if the name is foreign.
func (d download) english(role layout.Role, f field, ids map[string]string, cells []string) string {
	key := label{f.name, f.text(cells), f.code(cells)}
	name, known := d.inEnglish[key]
	if known {
		return name
	}
	relabelled := d.out.Layout.Label(role, key.text)
	name = cell.Fold(relabelled)
	switch {
	case relabelled != key.text || inEnglish.MatchString(name) || otherStatistic.MatchString(name):
	case ids[key.id] != "":
		name = ids[key.id]
	case translations[name] != "":
		name = translations[name]
	}
	d.inEnglish[label{f.name, strings.Clone(key.text), strings.Clone(key.id)}] = strings.Clone(name)
	return name
}

var otherStatistic = regexp.MustCompile(`percent|prevalence|daly|yld|yll|probability|ratio|expectancy`)

// meaning gives no quantity for prevalence, years of life lost, percentages and the like.
func (d download) meaning(cells []string) (series.Measure, record.Quantity) {
	if d.measure.name < 0 {
		return "", record.Population
	}
	measure := d.english(layout.Measure, d.measure, measureIDs, cells)
	metric := d.english(layout.Measure, d.metric, metricIDs, cells)
	var quantity record.Quantity
	switch metric {
	case "number":
		quantity = record.Counts
	case "rate":
		quantity = record.Rates
	}
	switch {
	case quantity != "" && (measure == "deaths" || measure == "mortality"):
		return series.Mortality, quantity
	case quantity != "" && measure == "incidence":
		return series.Incidence, quantity
	case quantity == record.Counts && measure == "population":
		return "", record.Population
	case !otherStatistic.MatchString(measure + " " + metric):
		d.out.Problems.Warnf(d.At(), "rows of the measure %q and the metric %q are left out; if they are not in English, download them with both ids and names",
			d.measure.text(cells), d.metric.text(cells))
	}
	return "", ""
}

// sexOf leaves a name that the user relabels as it is, for the output to apply that once.
func (d download) sexOf(cells []string) string {
	text := d.sex.text(cells)
	if d.out.Layout.Label(layout.Sex, text) != text {
		return text
	}
	return d.english(layout.Sex, d.sex, sexIDs, cells)
}

func (d download) ageOf(cells []string) string {
	age := d.english(layout.Age, d.age, ageIDs, cells)
	// A part of the first year stays one even if it is relabelled to age 0, so that it is added to the others.
	own := strings.ToLower(d.age.text(cells))
	if _, isPart := daysOfPart[own]; isPart {
		return own
	}
	if age == "12-23 months" || age == "12 to 23 months" {
		return "1"
	}
	return age
}

// site keeps the cases that a risk factor accounts for apart from all cases of the cause.
func (c columns) site(cells []string) string {
	cause := c.cause.text(cells)
	if risk := c.risk.text(cells); risk != "" {
		return cause + " due to " + risk
	}
	return cause
}

func (c columns) stratum(cells []string) record.Stratum {
	const everyone = "1"
	group := c.group.text(cells)
	if group == "" || strings.EqualFold(group, "All Population") || c.group.code(cells) == everyone {
		return ""
	}
	return record.NewStratum(group)
}
