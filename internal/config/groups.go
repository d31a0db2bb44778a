package config

import (
	"slices"
	"strings"

	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

// Groups are the sums that analyses may name.
type Groups struct{ Countries, Sites groupList }

type name struct {
	text string
	at   problem.Position
}

type group struct {
	name
	members []name
}

type groupList []group

func nameOf(n yamlnode.Node) (name, bool) {
	text, ok := n.Text()
	return name{strings.Join(strings.Fields(text), " "), n.At()}, ok
}

func (g *Groups) read(n yamlnode.Node) {
	n.Fields(yamlnode.Optional("countries", g.Countries.read), yamlnode.Optional("sites", g.Sites.read))
}

func (l *groupList) read(mapping yamlnode.Node) {
	for _, entry := range mapping.Entries() {
		var g group
		g.name, _ = nameOf(entry.Key)
		if g.text == "all" || g.text == "" {
			entry.Key.Errorf("a group cannot be named %q", g.text)
		}
		if len(entry.Value.Items()) == 0 || !entry.Value.IsList() {
			entry.Value.Mismatch("a list of names")
		}
		for _, item := range entry.Value.Items() {
			member, ok := nameOf(item)
			if slices.ContainsFunc(g.members, func(n name) bool { return n.text == member.text }) {
				item.Errorf("%q is listed twice", member.text)
			} else if ok {
				g.members = append(g.members, member)
			}
		}
		*l = append(*l, g)
	}
}

func (l groupList) members() map[string][]string {
	all := map[string][]string{}
	for _, g := range l {
		for _, member := range g.members {
			all[g.text] = append(all[g.text], member.text)
		}
	}
	return all
}

// check reports what is wrong with the groups that an analysis names.
func (l groupList) check(kind string, named, inFiles []string, problems *problem.List) {
	for _, g := range l {
		if !slices.Contains(named, g.text) {
			continue
		}
		if slices.Contains(inFiles, g.text) {
			problems.Errorf(g.at, "the files have a %s named %q already; give the group another name", kind, g.text)
		}
		for _, member := range g.members {
			// A sum warns of a country that the files lack, and its page says so.
			isAbsentCountry := kind == "country" && datasets.IsCountry(member.text)
			if !slices.Contains(inFiles, member.text) && !isAbsentCountry {
				problems.Errorf(member.at, "%s", problem.Unknown(kind, member.text, inFiles))
			}
		}
	}
}

func namesIn(keys []series.Key) (countries, sites []string) {
	for _, key := range keys {
		countries, sites = append(countries, key.Country), append(sites, key.Site)
	}
	distinct := func(names []string) []string {
		return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(names))), func(name string) bool { return name == "" })
	}
	return distinct(countries), distinct(sites)
}

// Check reports whether the groups that an analysis names can be made from the series of its files.
func (g Groups) Check(a Analysis, inFiles []series.Key, problems *problem.List) bool {
	before := problems.Errors()
	countries, sites := namesIn(inFiles)
	g.Countries.check("country", a.Countries, countries, problems)
	g.Sites.check("site", a.Sites, sites, problems)
	return problems.Errors() == before
}

// Named drops the sums that an analysis would choose only by saying all, which means all that the files have.
func (g Groups) Named(a Analysis, sums, inFiles []series.Key) []series.Key {
	countries, sites := namesIn(inFiles)
	isGroup := func(names []string, name string) bool {
		_, found := slices.BinarySearch(names, name)
		return !found && name != ""
	}
	bothInFiles := slices.ContainsFunc(inFiles, func(key series.Key) bool { return key.Sex == "both" })
	return slices.DeleteFunc(sums, func(sum series.Key) bool {
		ofCountries, ofSites := isGroup(countries, sum.Country), isGroup(sites, sum.Site)
		return ofCountries && a.Countries == nil || ofSites && a.Sites == nil ||
			sum.Sex == "both" && a.Sexes == nil && (!bothInFiles || !ofCountries && !ofSites)
	})
}

// WarnOfUnnamedGroups covers the groups that no analysis names, which "all" does not include. Such a group is idle,
// unless it is among the followed: those of countries that borrow from it. A misspelt member then changes the figures.
func (c *Config) WarnOfUnnamedGroups(followed []string, inFiles []series.Key, problems *problem.List) {
	var countries, sites []string
	for _, a := range c.Analyses {
		countries, sites = append(countries, a.Countries...), append(sites, a.Sites...)
	}
	known, _ := namesIn(inFiles)
	for _, g := range c.Groups.Countries.without(countries) {
		if !slices.Contains(followed, g.text) {
			problems.Warnf(g.at, "no analysis names the group %q under country", g.text)
			continue
		}
		for _, member := range g.members {
			if !slices.Contains(known, member.text) {
				problems.Warnf(member.at, "the group %q goes without this member: %s", g.text, problem.Unknown("country", member.text, known))
			}
		}
	}
	for _, g := range c.Groups.Sites.without(sites) {
		problems.Warnf(g.at, "no analysis names the group %q under site", g.text)
	}
}

func (l groupList) without(names []string) groupList {
	return slices.DeleteFunc(slices.Clone(l), func(g group) bool { return slices.Contains(names, g.text) })
}
