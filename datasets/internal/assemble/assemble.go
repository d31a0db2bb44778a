// Package assemble turns rows into validated series.
package assemble

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Group is the rows of one series, in order of period and age, each cell once.
type Group struct {
	series.Key
	Rows []record.Row
	// Notes tell a report's readers what is unusual about the data.
	Notes []string
	// hasPopulationFile says that a population was named for the series, even if none of it fits.
	hasPopulationFile bool
}

// Groups sorts rows into series, and adds the population from a separate table.
// Rows without a site, in a series without counts, are population for every site.
func Groups(rows, population []record.Row, problems *problem.List) []Group {
	groups := byKey(rows, problems)
	warnOfAlikeNames(groups, problems)
	isPopulation := func(g Group) bool { return g.Site == "" && !HasObservations(g.Rows) }
	if HasObservations(rows) {
		for _, g := range groups {
			if isPopulation(g) {
				population = slices.Concat(population, g.Rows)
			}
		}
		groups = slices.DeleteFunc(groups, isPopulation)
	}
	sources := byKey(population, problems)
	for i := range groups {
		groups[i].preferCounts()
		if len(sources) > 0 {
			groups[i].addPopulation(sources, problems)
		}
		groups[i].deriveCounts()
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

func hasCount(row record.Row) bool { return !series.IsMissing(row.Cases) }

func isObserved(row record.Row) bool { return hasCount(row) || hasRate(row) }

// HasObservations reports whether any row gives a count or a rate.
func HasObservations(rows []record.Row) bool { return slices.ContainsFunc(rows, isObserved) }

// HasPopulation reports whether any row gives a population.
func HasPopulation(rows []record.Row) bool {
	return slices.ContainsFunc(rows, func(row record.Row) bool { return !series.IsMissing(row.Population) })
}

func compareCells(a, b record.Row) int {
	return cmp.Or(a.Period.Compare(b.Period), a.Age.Compare(b.Age))
}

func byKey(rows []record.Row, problems *problem.List) []Group {
	ofKey := map[series.Key][]record.Row{}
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
func mergeRepeats(rows []record.Row, problems *problem.List) []record.Row {
	merged := rows[:1]
	for _, row := range rows[1:] {
		first := &merged[len(merged)-1]
		if compareCells(*first, row) != 0 {
			merged = append(merged, row)
			continue
		}
		bothPopulated := !series.IsMissing(first.Population) && !series.IsMissing(row.Population)
		if hasCount(*first) && hasCount(row) || hasRate(*first) && hasRate(row) || bothPopulated && first.Population != row.Population {
			problems.Errorf(row.At, "%v already has a row for %v, ages %v, at %v", row.Key, row.Period, row.Age, first.At)
			continue
		}
		if hasRate(row) {
			first.Rate = row.Rate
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
func byPeriod(rows []record.Row) [][]record.Row {
	var runs [][]record.Row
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
func (g *Group) observed() (past, future []record.Row) {
	end := 0
	for i, row := range g.Rows {
		if isObserved(row) || end > 0 && row.Period == g.Rows[end-1].Period {
			end = i + 1
		}
	}
	return g.Rows[:end], g.Rows[end:]
}

func distinctAges(rows []record.Row) []series.AgeBand {
	seen := map[series.AgeBand]bool{}
	for _, row := range rows {
		seen[row.Age] = true
	}
	return slices.SortedFunc(maps.Keys(seen), series.AgeBand.Compare)
}
