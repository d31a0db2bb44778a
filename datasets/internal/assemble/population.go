package assemble

import (
	"math"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// addPopulation fills in the population that the group's own rows lack, and adds the later periods.
func (g *Group) addPopulation(sources []Group, problems *problem.List) {
	source, ok := g.populationSource(sources)
	if !ok {
		problems.Warnf(problem.Position{File: sources[0].Rows[0].At.File}, "there is no population for %v", g.Key)
		return
	}
	g.hasPopulationFile = true
	runs := byPeriod(source.Rows)
	warned := false
	for i := range g.Rows {
		row := &g.Rows[i]
		personYears := sumWithin(runs, row.Period, row.Age)
		if series.IsMissing(row.Population) {
			row.Population = personYears
		} else if math.Abs(personYears-row.Population) > 0.005*row.Population && !warned {
			problems.Warnf(row.At, "%v: this population is used, although %s gives %.0f; later rows may differ too", g.Key, source.Rows[0].At.File, personYears)
			warned = true
		}
	}
	past, _ := g.observed()
	ages := distinctAges(past)
	last := g.Rows[len(g.Rows)-1].Period.To
	for _, run := range runs {
		if period := run[0].Period; period.From > last {
			for _, age := range ages {
				row := record.Blank(g.Key, period, age, run[0].At)
				row.Population = sumWithin([][]record.Row{run}, period, age)
				g.Rows = append(g.Rows, row)
			}
		}
	}
}

// trimUnpopulated leaves out the years at either end that the publisher has no population for.
func (g *Group) trimUnpopulated(rows []record.Row, problems *problem.List) []record.Row {
	runs := byPeriod(rows)
	needed := func(run []record.Row) bool { return HasPopulation(run) || !run[0].EstimatedApart }
	first, end := slices.IndexFunc(runs, needed), len(runs)
	if first < 0 {
		return rows
	}
	for !needed(runs[end-1]) {
		end--
	}
	kept := slices.Concat(runs[first:end]...)
	if !HasObservations(kept) {
		return rows
	}
	for _, left := range [][][]record.Row{runs[:first], runs[end:]} {
		if len(left) > 0 {
			years := series.Period{From: left[0][0].Period.From, To: left[len(left)-1][0].Period.To}
			g.note(left[0][0].At, problems, "there is no population for %v, which is left out", years)
		}
	}
	return kept
}

// amongTheOldest reports whether so few people are left that real deaths may exceed the estimated person-years.
func amongTheOldest(row record.Row) bool {
	const age = 90
	return row.EstimatedApart && row.Age.From >= age
}

// blankUnexposed makes a count missing where the exposure of the oldest was estimated as zero, as it has no rate.
func (g *Group) blankUnexposed(rows []record.Row, problems *problem.List) []record.Row {
	unexposed := func(row record.Row) bool { return amongTheOldest(row) && row.Population == 0 && row.Cases > 0 }
	first := slices.IndexFunc(rows, unexposed)
	if first < 0 || !slices.ContainsFunc(rows, func(row record.Row) bool { return isObserved(row) && !unexposed(row) }) {
		return rows
	}
	g.note(rows[first].At, problems, "deaths with an exposure of zero are taken as missing, first in %v at age %v", rows[first].Period, rows[first].Age)
	rows = slices.Clone(rows)
	for i, row := range rows {
		if unexposed(row) {
			rows[i].Cases = series.Missing()
		}
	}
	return rows
}

// populationSource finds the most specific match. A part of the key that a
// source leaves empty matches anything.
func (g *Group) populationSource(sources []Group) (best Group, found bool) {
	bestScore := -1
	for _, source := range sources {
		score := 0
		for _, pair := range [][2]string{{source.Country, g.Country}, {source.Sex, g.Sex}, {source.Site, g.Site}} {
			if pair[0] != "" && pair[0] != pair[1] {
				score = -1
				break
			}
			if score *= 2; pair[0] != "" {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = source, score
		}
	}
	return best, bestScore >= 0
}

// sumWithin adds up the rows that tile a cell. It is missing unless they tile it exactly.
func sumWithin(runs [][]record.Row, period series.Period, ages series.AgeBand) float64 {
	first, _ := slices.BinarySearchFunc(runs, period.From, func(run []record.Row, year int) int { return run[0].Period.From - year })
	total, nextYear := 0.0, period.From
	for _, run := range runs[first:] {
		if run[0].Period.From > nextYear {
			break
		}
		if run[0].Period.From == nextYear && period.Contains(run[0].Period) {
			total += sumAges(run, ages)
			nextYear = run[0].Period.To + 1
		}
	}
	if nextYear <= period.To {
		return series.Missing()
	}
	return total
}

func sumAges(run []record.Row, ages series.AgeBand) float64 {
	total, nextAge := 0.0, ages.From
	for _, row := range run {
		if row.Age.From == nextAge && ages.Contains(row.Age) {
			total += row.Population
			nextAge = row.Age.To + 1
		}
	}
	if nextAge <= ages.To {
		return series.Missing()
	}
	return total
}
