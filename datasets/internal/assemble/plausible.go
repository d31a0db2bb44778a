package assemble

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// judge looks for what is possible but unlikely. Its notes quote no counts, which a report may have to suppress.
type judge struct {
	log
	scope     Scope
	places    layer
	revisions []series.Revision
}

// Judged adds warnings of an implausible population or run of counts.
func (r Result) Judged(scope Scope) Result {
	if r.Failed() || r.Series.RatesOnly {
		return r
	}
	j := judge{log{r.Series.Key, slices.Clone(r.Findings)}, scope, r.places, r.Series.Revisions}
	bands := series.FiveYearBands(r.Series.Observed.Ages)
	observed := r.Series.Observed.Regroup(bands)
	if !slices.ContainsFunc(observed.Population, floats.HasNaN) {
		j.pyramid(observed)
		j.populationJumps(series.JoinPopulations(observed, r.Series.Future.Regroup(bands)))
		j.counts(observed.Regroup(scope.bands(bands)))
	}
	r.Findings = j.findings
	return r
}

func (j *judge) at(period series.Period) problem.Position {
	if later := j.places.overlapping(series.Period{From: period.From, To: series.AllYears.To}); len(later) > 0 {
		return later[0].at
	}
	return j.places[len(j.places)-1].at
}

// fewestPeople is the size below which an age group may be anything.
const fewestPeople = 1000

func (j *judge) pyramid(table series.Table) {
	var odd []series.Period
	var first string
	for p, period := range table.Periods {
		if fault := pyramidFault(table.Ages, table.Population[p], period); fault != "" {
			if odd = append(odd, period); first == "" {
				first = fault
			}
		}
	}
	if len(odd) > 0 {
		j.warnOfPopulation(j.at(odd[0]), "the age pyramid is implausible in %s: %s; check the population", years(odd), first)
	}
}

// pyramidFault compares the number of people per year of age. The oldest real
// populations have, at 80-84, under two thirds of the people of their largest group.
func pyramidFault(ages []series.AgeBand, personYears []float64, period series.Period) string {
	const youngUntil, oldFrom, flat, topHeavy, spike = 60, 80, 1.6, 1.5, 3
	var density []float64
	young, oldest := 0.0, -1
	for a, band := range ages {
		if band.Open() || band.From >= 85 {
			break
		}
		density, oldest = append(density, personYears[a]/float64(band.Width())), a
		if band.To < youngUntil {
			young = max(young, density[a])
		}
	}
	if oldest < 0 || slices.Max(personYears) < fewestPeople*float64(period.Years()) {
		return ""
	}
	if ages[0].From <= 40 && young > 0 {
		switch last := len(ages) - 1; {
		case ages[oldest].To >= 70 && density[oldest] > topHeavy*young:
			return "there are more people aged " + ages[oldest].String() + " than of any age under 60"
		case ages[oldest].To >= oldFrom && slices.Max(density) < flat*slices.Min(density):
			return "it is nearly flat, with about as many people aged " + ages[oldest].String() + " as at any younger age"
		case ages[last].From >= oldFrom && personYears[last] > 10*topHeavy*young:
			return "there are far too many people aged " + ages[last].String()
		}
	}
	for a := 1; a < oldest; a++ {
		least, most := min(density[a-1], density[a+1]), max(density[a-1], density[a+1])
		large := least*float64(ages[a].Width()) >= fewestPeople*float64(period.Years())
		if large && density[a] > 0 && (density[a] > spike*most || density[a] < least/spike) {
			return "ages " + ages[a].String() + " are far out of line with the ages on either side"
		}
	}
	return ""
}

// populationJumps catches other units, a change of area, or a period's mean size given for its person-years.
func (j *judge) populationJumps(table series.Table) {
	const ordinaryChange, changePerYear = 0.1, 0.05
	// A small cohort, such as those born in a war, moves one age group much faster than the whole.
	const ordinaryInGroup, inGroupPerYear = 0.4, 0.25
	for p := 1; p < len(table.Periods); p++ {
		before, period := table.Periods[p-1], table.Periods[p]
		apart := period.Mid() - before.Mid()
		was, is := floats.Sum(table.Population[p-1])/float64(before.Years()), floats.Sum(table.Population[p])/float64(period.Years())
		if max(was, is) > min(was, is)*(1+ordinaryChange+changePerYear*apart) {
			j.warnOfPopulation(j.at(period), "the population jumps from %.0f in %v to %.0f in %v", was, before, is, period)
			return
		}
		for a, band := range table.Ages {
			was, is := table.Population[p-1][a]/float64(before.Years()), table.Population[p][a]/float64(period.Years())
			if min(was, is) > 0 && max(was, is) >= 5*fewestPeople && max(was, is) > min(was, is)*(1+ordinaryInGroup+inGroupPerYear*apart) {
				j.warnOfPopulation(j.at(period), "the population aged %v jumps from %.0f in %v to %.0f in %v", band, was, before, is, period)
				return
			}
		}
	}
}

// fewestToJudge is the count below which nothing is surprising.
const fewestToJudge = 20

// change compares a period's count with what the rates of some earlier periods would
// give. The score is a normal deviate: the signed root of the binomial deviance.
func change(table series.Table, from, p int) (ratio, score float64) {
	var observed, expected, earlier float64
	for a := range table.Ages {
		var cases, personYears float64
		for q := from; q < p; q++ {
			cases, personYears = cases+table.Cases[q][a], personYears+table.Population[q][a]
		}
		if table.Informative(p, a) && !series.IsMissing(cases) && personYears > 0 {
			observed, earlier = observed+table.Cases[p][a], earlier+cases
			expected += cases / personYears * table.Population[p][a]
		}
	}
	if max(observed, expected) < fewestToJudge {
		return 1, 0
	}
	share := 1 / float64(p-from+1)
	if earlier > 0 {
		share = expected / (expected + earlier)
	}
	term := func(n, share float64) float64 {
		if n == 0 {
			return 0
		}
		return n * math.Log(n/(share*(observed+earlier)))
	}
	return observed / expected, math.Sqrt(max(0, 2*(term(observed, share)+term(earlier, 1-share))))
}

// counts looks at the periods that are fitted. A change must be both large and far beyond chance.
func (j *judge) counts(table series.Table) {
	const ordinaryChange, changePerYear, beyondChance = 0.3, 0.1, 5
	table = table.Where(func(period series.Period) bool {
		return !slices.ContainsFunc(j.scope.Exclude, func(year int) bool { return period.From <= year && year <= period.To })
	})
	end := len(table.Periods)
	if j.incompleteEnd(table) {
		end--
	}
	var jumps []series.Period
	var first float64
	for p := 1; p < end; p++ {
		limit := 1 + ordinaryChange + changePerYear*(table.Periods[p].Mid()-table.Periods[p-1].Mid())
		if ratio, score := change(table, p-1, p); score > beyondChance && max(ratio, 1/ratio) > limit {
			if jumps = append(jumps, table.Periods[p]); len(jumps) == 1 {
				first = ratio
			}
		}
	}
	if len(jumps) == 0 {
		return
	}
	text := "the counts jump in " + jumps[0].String()
	switch {
	case first < 1:
		text += ", falling by " + percent(1-first)
	case !math.IsInf(first, 1):
		text += ", rising by " + percent(first-1)
	}
	if i := slices.IndexFunc(j.revisions, func(r series.Revision) bool { return r.Year == jumps[0].From }); i >= 0 {
		text += " as " + j.revisions[i].Name + " comes in"
	}
	if len(jumps) > 1 {
		text += ", and again in " + abridge(jumps[1:])
	}
	j.warnf(j.at(jumps[0]), "%s; registration, coding or screening may have changed", text)
}

// incompleteEnd compares the last period with the three years before it, allowing for a fall that was under way.
func (j *judge) incompleteEnd(table series.Table) bool {
	const baseYears, shortfall, shortfallPerYear, beyondChance = 3, 0.13, 0.02, 3.5
	last := len(table.Periods) - 1
	if last < 1 {
		return false
	}
	period := table.Periods[last]
	from := max(0, last-max(1, baseYears/period.Years()))
	ratio, score := change(table, from, last)
	sinceLatest, _ := change(table, last-1, last)
	trend := 1.0
	if last > 1 {
		earlier, _ := change(table, last-2, last-1)
		trend = min(1, max(earlier, 0.85))
	}
	limit := 1 - shortfall - shortfallPerYear*(period.Mid()-table.Periods[last-1].Mid())
	if score < beyondChance || ratio > limit*trend || sinceLatest > limit {
		return false
	}
	j.warnf(j.at(period), "the last year, %v, looks incomplete: its count is %s below what the years before suggest", period, percent(1-ratio))
	return true
}
