package config

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

var (
	constantRoles = []datasets.Role{"country", "site", "sex", "year", "age"}
	columnRoles   = slices.Concat(constantRoles, []datasets.Role{"measure", "cases", "deaths", "population", "rate"})
)

// layoutFields are the keys that say how to read a table.
func layoutFields(l *datasets.Layout) []yamlnode.Field {
	return []yamlnode.Field{
		yamlnode.TextField("sheet", &l.Sheet),
		yamlnode.Optional("columns", func(n yamlnode.Node) { l.Columns = byRole(n, columnRoles, readHeading) }),
		yamlnode.Optional("where", func(n yamlnode.Node) { l.Where = readFilters(n) }),
		yamlnode.Optional("constants", func(n yamlnode.Node) { l.Constants = byRole(n, constantRoles, readLabel) }),
		yamlnode.Optional("relabel", func(n yamlnode.Node) { l.Relabel = byRole(n, columnRoles, readNewLabels) }),
		yamlnode.Optional("scale", func(n yamlnode.Node) { l.Scale = readScale(n) }),
		yamlnode.Optional("decimal", func(n yamlnode.Node) { l.Decimal = readDecimalMark(n) }),
		yamlnode.Optional("bare_ages", choiceInto(&l.BareAges, datasets.SingleYears, datasets.Codes)),
		yamlnode.Optional("population_is", choiceInto(&l.PopulationIs, datasets.PersonYears, datasets.YearlyMean, datasets.StartOfYear, datasets.EndOfYear)),
		yamlnode.Optional("count_rows", func(n yamlnode.Node) { l.CountRows = readTruth(n) }),
	}
}

func byRole[T any](mapping yamlnode.Node, roles []datasets.Role, read func(datasets.Role, yamlnode.Node) T) map[datasets.Role]T {
	values := map[datasets.Role]T{}
	var fields []yamlnode.Field
	for _, role := range roles {
		fields = append(fields, yamlnode.Optional(string(role), func(n yamlnode.Node) { values[role] = read(role, n) }))
	}
	mapping.Fields(fields...)
	return values
}

func readHeading(_ datasets.Role, n yamlnode.Node) string {
	heading, _ := n.Text()
	return heading
}

func readLabel(role datasets.Role, n yamlnode.Node) string {
	label, ok := n.Text()
	if ok && role == "sex" && !slices.Contains(series.Sexes, label) {
		n.Errorf("%s", problem.Unknown("sex", label, series.Sexes))
	}
	return strings.Join(strings.Fields(label), " ")
}

func readNewLabels(role datasets.Role, mapping yamlnode.Node) map[string]string {
	labels := map[string]string{}
	for _, entry := range mapping.Entries() {
		labels[entry.Value.Key] = readLabel(role, entry.Value)
	}
	return labels
}

func readFilters(mapping yamlnode.Node) []datasets.Filter {
	var filters []datasets.Filter
	for _, entry := range mapping.Entries() {
		filter := datasets.Filter{Column: entry.Value.Key}
		if len(entry.Value.Items()) == 0 {
			entry.Value.Mismatch(`a value or a list of values, with "" for an empty cell`)
		}
		for _, item := range entry.Value.Items() {
			if value, ok := item.Text(); ok {
				filter.Values = append(filter.Values, value)
			}
		}
		filters = append(filters, filter)
	}
	return filters
}

func readDecimalMark(n yamlnode.Node) rune {
	switch {
	case n.Is("point"):
		return '.'
	case n.Is("comma"):
		return ','
	}
	n.Mismatch("point or comma")
	return 0
}

func readTruth(n yamlnode.Node) bool {
	if !n.Is("true") && !n.Is("false") {
		n.Mismatch("true or false")
	}
	return n.Is("true")
}

func readScale(n yamlnode.Node) float64 {
	text, ok := n.Text()
	scale, err := strconv.ParseFloat(text, 64)
	// In much of the world 1.000 is a thousand, and nobody sets a scale of one.
	if ok && (err != nil || !(scale > 0) || math.IsInf(scale, 0) || strings.HasSuffix(text, ".000")) {
		n.Mismatch("a positive number without separators, such as 1000")
		return 0
	}
	return scale
}
