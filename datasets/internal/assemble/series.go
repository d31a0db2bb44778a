package assemble

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Series validates the group. It reports what is wrong, and fails if any of that is an error.
func (g *Group) Series(problems *problem.List) (series.Series, bool) {
	before := problems.Errors()
	past, future := g.observed()
	if len(past) == 0 {
		problems.Errorf(g.Rows[0].At, "%v has a population and no counts", g.Key)
		return series.Series{}, false
	}
	ratesOnly := g.RatesOnly()
	if ratesOnly {
		past, future = withStandIns(past), nil
	}
	past = g.blankUnexposed(g.trimUnpopulated(past, problems), problems)
	// Blank rows at either end are years that the registry did not cover.
	first := past[slices.IndexFunc(past, isObserved)].Period
	past = past[slices.IndexFunc(past, func(row record.Row) bool { return row.Period == first }):]
	ages := distinctAges(past)
	if err := series.CheckBands(ages); err != nil {
		problems.Errorf(oddAge(past, ages).At, "%v: %v; every year needs the same age groups, and no totals", g.Key, err)
		return series.Series{}, false
	}
	runs := byPeriod(slices.Concat(past, future))
	for i, run := range runs[1:] {
		if earlier := runs[i][0]; earlier.Period.Overlap(run[0].Period) > 0 {
			problems.Errorf(run[0].At, "%v: %v overlaps %v at %v", g.Key, run[0].Period, earlier.Period, earlier.At)
			return series.Series{}, false
		}
	}
	s := series.Series{Key: g.Key, RatesOnly: ratesOnly, Observed: g.observedTable(past, ages, problems), Future: g.futureTable(future, ages, problems)}
	if problems.Errors() > before {
		return s, false
	}
	g.noteGaps(s.Observed, past, problems)
	g.noteJumps(series.JoinPopulations(s.Observed, s.Future), problems)
	return s, true
}

// oddAge finds a row of the rarer band in the first pair that does not fit together.
func oddAge(rows []record.Row, ages []series.AgeBand) record.Row {
	i := 1
	for ages[i].From == ages[i-1].To+1 {
		i++
	}
	withAge := func(age series.AgeBand) []record.Row {
		return slices.DeleteFunc(slices.Clone(rows), func(row record.Row) bool { return row.Age != age })
	}
	younger, older := withAge(ages[i-1]), withAge(ages[i])
	if len(younger) < len(older) {
		return younger[0]
	}
	return older[0]
}

func (g *Group) observedTable(rows []record.Row, ages []series.AgeBand, problems *problem.List) series.Table {
	table := series.Table{Ages: ages}
	if !HasPopulation(rows) {
		problems.Errorf(rows[0].At, "%v has no population for its years and ages; add a population column, or name a file under population", g.Key)
		return table
	}
	for _, run := range byPeriod(rows) {
		if !HasObservations(run) && !HasPopulation(run) {
			continue
		}
		if len(run) < len(ages) {
			present := distinctAges(run)
			absent := slices.DeleteFunc(slices.Clone(ages), func(age series.AgeBand) bool { return slices.Contains(present, age) })
			needs := "its population, and a count"
			if g.RatesOnly() {
				needs = "a rate"
			}
			problems.Errorf(run[0].At, "%v has no row for %v, ages %s; add each with %s that is 0 if there were none or empty if not known",
				g.Key, run[0].Period, abridge(absent), needs)
			continue
		}
		cases, population := make([]float64, len(ages)), make([]float64, len(ages))
		for a, row := range run {
			cases[a], population[a] = row.Cases, row.Population
			switch {
			case series.IsMissing(row.Population):
				problems.Errorf(row.At, "there is no population for this row")
			case row.Population == 0 && row.Cases > 0:
				problems.Errorf(row.At, "there are cases but the population is zero")
			case row.Cases > row.Population && row.Cases >= impossibleCount && !amongTheOldest(row) && !hasRate(row):
				problems.Errorf(row.At, "the count %.12g is above the population %.12g; are the columns swapped, or is the population in thousands?", row.Cases, row.Population)
			}
		}
		table.Periods = append(table.Periods, run[0].Period)
		table.Cases, table.Population = append(table.Cases, cases), append(table.Population, population)
	}
	return table
}

// impossibleCount is where a count above its person-years stops being chance among centenarians.
const impossibleCount = 20

// futureTable accepts finer ages than the counts have.
func (g *Group) futureTable(rows []record.Row, ages []series.AgeBand, problems *problem.List) series.Table {
	table := series.Table{Ages: ages}
	for _, run := range byPeriod(rows) {
		population := make([]float64, len(ages))
		var absent []series.AgeBand
		for a, age := range ages {
			if population[a] = sumAges(run, age); series.IsMissing(population[a]) {
				absent = append(absent, age)
			}
		}
		if len(absent) > 0 {
			problems.Errorf(run[0].At, "%v has no future population for %v, ages %s; it needs the age groups of the counts, or finer ones",
				g.Key, run[0].Period, abridge(absent))
		}
		table.Periods, table.Population = append(table.Periods, run[0].Period), append(table.Population, population)
	}
	return table
}

func (g *Group) note(at problem.Position, problems *problem.List, format string, args ...any) {
	note := fmt.Sprintf(format, args...)
	problems.Warnf(at, "%v: %s", g.Key, note)
	g.Notes = append(g.Notes, note)
}

func (g *Group) firstRow(from int) record.Row {
	return g.Rows[slices.IndexFunc(g.Rows, func(row record.Row) bool { return row.Period.From >= from })]
}

func (g *Group) noteGaps(table series.Table, rows []record.Row, problems *problem.List) {
	var gaps, incomplete, unpeopled []series.Period
	for p, period := range table.Periods {
		if p > 0 && period.From > table.Periods[p-1].To+1 {
			gaps = append(gaps, series.Period{From: table.Periods[p-1].To + 1, To: period.From - 1})
		}
		if floats.HasNaN(table.Cases[p]) {
			incomplete = append(incomplete, period)
		}
	}
	for p, population := range table.Regroup(series.FiveYearBands(table.Ages)).Population {
		if slices.Contains(population, 0) {
			unpeopled = append(unpeopled, table.Periods[p])
		}
	}
	if len(gaps) > 0 {
		g.note(g.firstRow(gaps[0].From).At, problems, "there are no data for %s", abridge(gaps))
	}
	if len(incomplete) > 0 {
		first := rows[slices.IndexFunc(rows, func(row record.Row) bool { return row.Period == incomplete[0] && !isObserved(row) })]
		what := record.Counts
		if g.RatesOnly() {
			what = record.Rates
		}
		g.note(first.At, problems, "%s are missing in %s; no totals are shown or scored there, and methods use the cells that are known", what, abridge(incomplete))
	}
	if len(unpeopled) > 0 {
		g.note(g.firstRow(unpeopled[0].From).At, problems, "an age group has a population of zero in %s, so it has no rate to standardise", abridge(unpeopled))
	}
}

// noteJumps catches a population in other units, or a period's mean size given for its person-years.
func (g *Group) noteJumps(table series.Table, problems *problem.List) {
	const ordinaryChange, changePerYear = 0.15, 0.05
	size := func(p int) float64 { return floats.Sum(table.Population[p]) / float64(table.Periods[p].Years()) }
	for p := 1; p < len(table.Periods); p++ {
		before, period := table.Periods[p-1], table.Periods[p]
		if max(size(p), size(p-1)) > min(size(p), size(p-1))*(1+ordinaryChange+changePerYear*(period.Mid()-before.Mid())) {
			g.note(g.firstRow(period.From).At, problems, "the population jumps from %.0f in %v to %.0f in %v", size(p-1), before, size(p), period)
			return
		}
	}
}

func abridge[T fmt.Stringer](items []T) string {
	const most = 6
	var names []string
	for _, item := range items[:min(most, len(items))] {
		names = append(names, item.String())
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(items)-most)
	}
	return strings.Join(names, ", ")
}
