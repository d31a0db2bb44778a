package seerstat

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/internal/series"
)

// What the name of a variable, or of the one that a user's variable is based on, says that it holds.
var (
	statisticPattern = regexp.MustCompile(`^(count|population|standard error|se|(lower|upper) (ci|confidence).*|.*\brate( ratio.*)?|.*\bpercent(age)?)$`)
	agePattern       = regexp.MustCompile(`^age|\bages?\b`)
	yearPattern      = regexp.MustCompile(`^(years?|yr|period)\b|\b(diagnosis|dx|death) years?\b`)
	sexPattern       = regexp.MustCompile(`^(sex|gender)\b`)
	sitePattern      = regexp.MustCompile(`\bsites?\b|^cause of death|^iccc`)
	placePattern     = regexp.MustCompile(`\bregistry\b|^state\b|^county$`)
)

// columns are indices, or -1.
type columns struct {
	age, year, sex, site, place, count, population, rate int
	strata                                               []int
	// labels decode the columns that hold codes.
	labels  map[int]map[string]string
	measure series.Measure
}

func findColumns(t *headed.Table, d dictionary) columns {
	c := columns{
		age: -1, year: -1, sex: -1, site: -1, place: -1, count: t.Column("count"), population: t.Column("population"), rate: t.Column("crude rate"),
		labels: map[int]map[string]string{}, measure: measureOf(t, d),
	}
	roles := []struct {
		column  *int
		pattern *regexp.Regexp
	}{{&c.year, yearPattern}, {&c.age, agePattern}, {&c.sex, sexPattern}, {&c.site, sitePattern}, {&c.place, placePattern}}
	variables := d.headings()
	for column, name := range t.Names {
		if statisticPattern.MatchString(name) {
			continue
		}
		v := slices.IndexFunc(variables, func(heading string) bool { return headed.Name(heading) == name })
		if v >= 0 && d.labels(v) != nil {
			c.labels[column] = d.labels(v)
		}
		if base := d.variable(v, "base"); base != "" {
			name = headed.Name(base)
		}
		c.strata = append(c.strata, column)
		for _, role := range roles {
			// Deaths may be given by year and age of both diagnosis and death.
			if role.pattern.MatchString(name) && (*role.column < 0 || c.measure == series.Mortality && strings.Contains(name, "death")) {
				*role.column = column
				break
			}
		}
	}
	c.strata = slices.DeleteFunc(c.strata, func(column int) bool { return slices.Contains([]int{c.age, c.year, c.sex, c.site, c.place}, column) })
	return c
}

// used has the rate only if the count or the population must be worked out from it.
func (c columns) used() []int {
	used := append([]int{c.age, c.year, c.sex, c.site, c.place, c.count, c.population}, c.strata...)
	if min(c.count, c.population) < 0 {
		used = append(used, c.rate)
	}
	return used
}

// measureOf goes by the database, such as "Mortality - All COD", or else by the variables.
func measureOf(t *headed.Table, d dictionary) series.Measure {
	kind, _, _ := strings.Cut(strings.ToLower(d.sections["system"]["database name"]), " - ")
	switch names := strings.Join(t.Names, ","); {
	case strings.Contains(kind, "mortality"):
		return series.Mortality
	case strings.Contains(kind, "incidence"):
		return series.Incidence
	case strings.Contains(names, "year of death"):
		return series.Mortality
	}
	return ""
}
