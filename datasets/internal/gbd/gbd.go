// Package gbd reads downloads from IHME's Global Burden of Disease results tool.
package gbd

import (
	"regexp"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// columns are indices, or -1. The tool calls a column "sex", or "sex_name" if it gives ids too.
type columns struct{ measure, metric, location, cause, risk, group, sex, year, age, value int }

func findColumns(t *headed.Table) columns {
	named := func(name string) int { return t.Column(name+" name", name) }
	return columns{
		measure: named("measure"), metric: named("metric"), location: named("location"), cause: named("cause"), risk: named("rei"), group: named("population group"),
		sex: named("sex"), year: t.Column("year", "year id"), age: t.Column("age name", "age", "age group name"), value: t.Column("val"),
	}
}

func isHeader(t *headed.Table) bool {
	return t.Has("val") && t.Column("metric", "metric name", "metric id") >= 0 && t.Column("measure", "measure name", "measure id") >= 0
}

// Recognise reports whether a file has the tool's header.
func Recognise(file input.File) bool {
	_, found := headed.Find(file, isHeader)
	return found
}

// Parse reads deaths, incidence and population from a file that Recognise accepts.
func Parse(file input.File, out *headed.Output) {
	t, _ := headed.Find(file, isHeader)
	c := findColumns(t)
	if min(c.measure, c.metric, c.location, c.sex, c.year, c.age) < 0 {
		out.Problems.Errorf(t.At(), "this GBD file lacks the names of its measure, metric, location, sex or age, or its year; download it again with names, not ids alone")
		return
	}
	t.Apply(out.Layout, out.Problems)
	wanted := "numbers or rates of deaths or incidence, by age,"
	if out.PopulationOnly {
		wanted = "rows of the measure Population"
	}
	defer out.Expect(t.At(), wanted)()
	var infantsSplit, infantsWhole bool
	for at, cells := range t.Rows(out.Problems) {
		measure, quantity := meaning(cells[c.measure], cells[c.metric])
		if quantity == "" && !otherStatistic.MatchString(cells[c.measure]+" "+cells[c.metric]) {
			out.Problems.Warnf(t.At(), "rows of the measure %q and the metric %q are left out", cells[c.measure], cells[c.metric])
		}
		age := strings.ToLower(cells[c.age])
		switch {
		case quantity == "" || out.PopulationOnly && quantity != record.Population || strings.Contains(age, "standardi"):
			continue
		case !t.Complete(at, cells, out.Problems, c.location, c.sex):
			continue
		case age == "12-23 months" || age == "12 to 23 months":
			age = "1"
		case partOfInfancy.MatchString(age):
			infantsSplit = true
			continue
		}
		row, ok := out.Row(at, headed.Labels{Country: cells[c.location], Site: c.site(cells), Sex: cells[c.sex], Year: cells[c.year], Age: age})
		infantsWhole = infantsWhole || ok && row.Age.From == 0 && !row.Age.Open()
		if !ok || !out.Keeps(row.Key) {
			continue
		}
		if group := headed.Cell(cells, c.group); group != "" && !strings.EqualFold(group, "All Population") {
			row.Stratum = record.NewStratum(group)
		}
		row.Measure = measure
		if *row.Number(quantity), ok = t.Value(at, cells, c.value, out.Problems); ok {
			out.Add(row)
		}
	}
	if infantsSplit && !infantsWhole {
		out.Problems.Warnf(t.At(), `ages in days and months are left out, and with them the first year of life; download "<1 year" or "<5 years" too`)
	}
}

var (
	partOfInfancy  = regexp.MustCompile(`days|months|neonatal|^birth$`)
	otherStatistic = regexp.MustCompile(`(?i)percent|prevalence|daly|yld|yll|probability|ratio|expectancy`)
)

// meaning gives no quantity for prevalence, years of life lost, percentages and the like.
func meaning(measure, metric string) (series.Measure, record.Quantity) {
	var quantity record.Quantity
	switch strings.ToLower(metric) {
	case "number":
		quantity = record.Counts
	case "rate":
		quantity = record.Rates
	}
	switch measure = strings.ToLower(measure); {
	case measure == "deaths":
		return series.Mortality, quantity
	case measure == "incidence":
		return series.Incidence, quantity
	case measure == "population" && quantity == record.Counts:
		return "", record.Population
	}
	return "", ""
}

// site keeps the cases that a risk factor accounts for apart from all cases of the cause.
func (c columns) site(cells []string) string {
	cause := headed.Cell(cells, c.cause)
	if risk := headed.Cell(cells, c.risk); risk != "" {
		return cause + " due to " + risk
	}
	return cause
}
