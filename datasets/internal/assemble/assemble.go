// Package assemble turns rows into validated series.
package assemble

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"oncocast/datasets/internal/tidy"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Group is the rows of one series, in order of period and age, each cell once.
type Group struct {
	series.Key
	Rows []tidy.Row
	// Notes tell a report's readers what is unusual about the data.
	Notes []string
}

// Groups sorts rows into series, and adds the population from a separate table.
// Rows without a site, in a series without counts, are population for every site.
func Groups(rows, population []tidy.Row, problems *problem.List) []Group {
	groups := byKey(rows, problems)
	warnOfAlikeNames(groups, problems)
	isPopulation := func(g Group) bool { return g.Site == "" && !HasCounts(g.Rows) }
	if HasCounts(rows) {
		for _, g := range groups {
			if isPopulation(g) {
				population = slices.Concat(population, g.Rows)
			}
		}
		groups = slices.DeleteFunc(groups, isPopulation)
	}
	if len(population) > 0 {
		sources := byKey(population, problems)
		for i := range groups {
			groups[i].addPopulation(sources, problems)
		}
	}
	return groups
}

// warnOfAlikeNames catches a series that a change of capitals has split in two.
func warnOfAlikeNames(groups []Group, problems *problem.List) {
	seen := map[series.Key]Group{}
	for _, g := range groups {
		folded := series.Key{Country: strings.ToLower(g.Country), Site: strings.ToLower(g.Site), Sex: g.Sex}
		if other, alike := seen[folded]; alike {
			problems.Warnf(g.Rows[0].At, "%q and %q at %v differ only in capitals, and are read as two series", g.Key, other.Key, other.Rows[0].At)
		}
		seen[folded] = g
	}
}

func hasCount(row tidy.Row) bool { return !series.IsMissing(row.Cases) }

// HasCounts reports whether any row gives a count.
func HasCounts(rows []tidy.Row) bool { return slices.ContainsFunc(rows, hasCount) }

// HasPopulation reports whether any row gives a population.
func HasPopulation(rows []tidy.Row) bool {
	return slices.ContainsFunc(rows, func(row tidy.Row) bool { return !series.IsMissing(row.Population) })
}

func compareCells(a, b tidy.Row) int { return cmp.Or(a.Period.Compare(b.Period), a.Age.Compare(b.Age)) }

func byKey(rows []tidy.Row, problems *problem.List) []Group {
	ofKey := map[series.Key][]tidy.Row{}
	for _, row := range rows {
		ofKey[row.Key] = append(ofKey[row.Key], row)
	}
	var groups []Group
	for _, key := range slices.SortedFunc(maps.Keys(ofKey), series.Key.Compare) {
		slices.SortStableFunc(ofKey[key], compareCells)
		groups = append(groups, Group{Key: key, Rows: mergeRepeats(ofKey[key], problems)})
	}
	return groups
}

// mergeRepeats lets one row give a cell's count and another its population. A
// count given twice is an error even if equal, as the rows may be two strata.
func mergeRepeats(rows []tidy.Row, problems *problem.List) []tidy.Row {
	merged := rows[:1]
	for _, row := range rows[1:] {
		first := &merged[len(merged)-1]
		if compareCells(*first, row) != 0 {
			merged = append(merged, row)
			continue
		}
		bothPopulated := !series.IsMissing(first.Population) && !series.IsMissing(row.Population)
		if hasCount(*first) && hasCount(row) || bothPopulated && first.Population != row.Population {
			problems.Errorf(row.At, "%v already has a row for %v, ages %v, at %v", row.Key, row.Period, row.Age, first.At)
			continue
		}
		if hasCount(row) {
			first.Cases, first.At = row.Cases, row.At
		}
		if !series.IsMissing(row.Population) {
			first.Population = row.Population
		}
	}
	return merged
}

// byPeriod splits ordered rows into runs of one period.
func byPeriod(rows []tidy.Row) [][]tidy.Row {
	var runs [][]tidy.Row
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && rows[n].Period == rows[0].Period {
			n++
		}
		runs, rows = append(runs, rows[:n]), rows[n:]
	}
	return runs
}

// observed splits the rows into those up to the last count, and those after.
func (g *Group) observed() (past, future []tidy.Row) {
	end := 0
	for i, row := range g.Rows {
		if hasCount(row) || end > 0 && row.Period == g.Rows[end-1].Period {
			end = i + 1
		}
	}
	return g.Rows[:end], g.Rows[end:]
}

func distinctAges(rows []tidy.Row) []series.AgeBand {
	seen := map[series.AgeBand]bool{}
	for _, row := range rows {
		seen[row.Age] = true
	}
	return slices.SortedFunc(maps.Keys(seen), series.AgeBand.Compare)
}
