package config

import (
	"slices"
	"strings"

	"oncocast/datasets"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

// filterFields set the filter, and note the names in it.
func (a *Analysis) filterFields() []yamlnode.Field {
	targets := map[string]*[]string{"country": &a.Countries, "site": &a.Sites, "sex": &a.Sexes}
	fields := a.Filter.Fields()
	for i, field := range fields {
		fields[i].Read = func(n yamlnode.Node) {
			field.Read(n)
			for _, item := range n.Names() {
				name, _ := nameOf(item)
				*targets[field.Name] = append(*targets[field.Name], name.text)
			}
		}
	}
	return fields
}

// selection says which rows of a data set its analyses may need: those of their series, of their parts and neighbours, and their populations.
func (c *Config) selection(d *Dataset) func(series.Key) bool {
	type need struct{ countries, sites, sexes []string }
	var needs []need
	for _, a := range c.Analyses {
		if !slices.Contains(a.Datasets, d) {
			continue
		}
		n := need{countries: withNeighbours(a.Countries, c.Groups.Countries, c.Totals.Countries), sites: withParts(a.Sites, c.Groups.Sites, c.Totals.Sites)}
		if a.Sexes != nil && !slices.Contains(a.Sexes, "both") {
			n.sexes = a.Sexes
		}
		needs = append(needs, n)
	}
	allows := func(names []string, name string) bool {
		return names == nil || name == "" || slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
	}
	return func(key series.Key) bool {
		return slices.ContainsFunc(needs, func(n need) bool {
			return allows(n.countries, key.Country) && allows(n.sites, key.Site) && (allows(n.sexes, key.Sex) || !slices.Contains(series.Sexes, key.Sex))
		})
	}
}

// mentions says which names the report uses for a data set. An entry for that set alone asks for any, so that a misspelt one is reported as such.
func (c *Config) mentions(d *Dataset) func(datasets.Role, string) bool {
	used, asksForAny := map[datasets.Role][]string{}, map[datasets.Role]bool{}
	choices := slices.Clone(c.Analyses)
	for _, scenario := range c.Scenarios {
		for _, change := range scenario.Changes {
			choices = append(choices, change.Of)
		}
	}
	for _, goal := range c.Goals {
		choices = append(choices, goal.Of)
	}
	for _, a := range choices {
		if a.Datasets != nil && !slices.Contains(a.Datasets, d) {
			continue
		}
		for role, names := range map[datasets.Role][]string{"country": a.Countries, "site": a.Sites, "sex": a.Sexes} {
			used[role] = append(used[role], names...)
			asksForAny[role] = asksForAny[role] || names != nil && len(a.Datasets) == 1
		}
	}
	for role, sums := range map[datasets.Role]groupList{"country": slices.Concat(c.Groups.Countries, c.Totals.Countries), "site": slices.Concat(c.Groups.Sites, c.Totals.Sites)} {
		for _, sum := range sums {
			used[role] = append(append(used[role], sum.text), sums.within(sum.text)...)
		}
	}
	return func(role datasets.Role, name string) bool {
		return asksForAny[role] || slices.ContainsFunc(used[role], func(n string) bool { return strings.EqualFold(n, name) })
	}
}
