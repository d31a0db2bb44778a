package config

import (
	"slices"
	"strings"

	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

// Totals are the series in the files that hold others.
type Totals struct{ Countries, Sites groupList }

func (t *Totals) read(n yamlnode.Node) {
	n.Fields(yamlnode.Optional("countries", t.Countries.read), yamlnode.Optional("sites", t.Sites.read))
}

func (l groupList) totals() (totals []datasets.Total) {
	members := l.members()
	for _, g := range l {
		totals = append(totals, datasets.Total{Name: g.text, Parts: members[g.text], At: g.at})
	}
	return totals
}

// within lists the names that one holds, at any depth.
func (l groupList) within(name string) (held []string) {
	members := l.members()
	for queue := members[name]; len(queue) > 0; queue = queue[1:] {
		if !slices.Contains(held, queue[0]) {
			held, queue = append(held, queue[0]), slices.Concat(queue, members[queue[0]])
		}
	}
	return held
}

// checkNesting reports a total that holds itself, and a total or group that would count something twice. It returns the totals that are sound.
func (l groupList) checkNesting(groups groupList, problems *problem.List) groupList {
	before := problems.Errors()
	for _, total := range l {
		if slices.Contains(l.within(total.text), total.text) {
			problems.Errorf(total.at, "the total %q is among its own parts", total.text)
		}
		if slices.ContainsFunc(groups, func(g group) bool { return g.text == total.text }) {
			problems.Errorf(total.at, "%q is a group too; a total is a series in the files, and a group is one that they lack", total.text)
		}
	}
	if problems.Errors() > before {
		return nil
	}
	for _, sum := range slices.Concat(l, groups) {
		holder := map[string]string{}
		for _, member := range sum.members {
			for _, name := range append([]string{member.text}, l.within(member.text)...) {
				if first, met := holder[name]; met {
					problems.Errorf(member.at, "%q would count %q twice, under %q and under %q", sum.text, name, first, member.text)
					break
				}
				holder[name] = member.text
			}
		}
	}
	return l
}

// Check reports the names that no data set has. A total applies to every data set that has it, and a part that one of those lacks stays in its remainder.
func (t Totals) Check(byDataset [][]series.Key, problems *problem.List) {
	var countries, sites [][]string
	for _, keys := range byDataset {
		c, s := namesIn(keys)
		countries, sites = append(countries, c), append(sites, s)
	}
	t.Countries.checkNames("country", countries, problems)
	t.Sites.checkNames("site", sites, problems)
}

func (l groupList) checkNames(kind string, byDataset [][]string, problems *problem.List) {
	distinct := func(lists [][]string) []string {
		return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
	}
	for _, total := range l {
		beside := distinct(slices.DeleteFunc(slices.Clone(byDataset), func(names []string) bool { return !slices.Contains(names, total.text) }))
		if len(beside) == 0 {
			problems.Errorf(total.at, "%s (a sum that the files lack goes under groups)", problem.Unknown(kind, total.text, distinct(byDataset)))
			continue
		}
		for _, part := range total.members {
			if !slices.Contains(beside, part.text) {
				problems.Errorf(part.at, "%s", problem.Unknown(kind, part.text, beside))
			}
		}
	}
}

// withParts adds to names all that they are made of. A remainder is made of its total and that total's parts.
func withParts(names []string, groups, totals groupList) []string {
	sums := slices.Concat(groups, totals)
	all := slices.Clone(names)
	for _, name := range names {
		all = append(all, sums.within(name)...)
	}
	if slices.ContainsFunc(all, func(name string) bool { return strings.HasPrefix(name, datasets.RemainderName) }) {
		for _, total := range totals {
			all = append(append(all, total.text), totals.within(total.text)...)
		}
	}
	return all
}

// withNeighbours adds to countries all that share a group or total with them, directly or through others, as their projections follow those.
func withNeighbours(countries []string, groups, totals groupList) []string {
	countries = withParts(countries, groups, totals)
	for grown := true; grown; {
		grown = false
		for _, sum := range slices.Concat(groups, totals) {
			holds := slices.ContainsFunc(sum.members, func(member name) bool { return slices.Contains(countries, member.text) })
			if holds && !slices.Contains(countries, sum.text) {
				countries, grown = append(countries, withParts([]string{sum.text}, groups, totals)...), true
			}
		}
	}
	return countries
}
