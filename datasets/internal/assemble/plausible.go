package assemble

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/note"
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
		j.highRates(observed)
		j.populationJumps(observed)
		r.Series.PopulationSteps = populationSteps(observed, r.Series.Future.Regroup(bands), scope.Ages)
		r.Series.ShortEnd = j.counts(observed.Regroup(scope.bands(bands)))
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

// fewestPeople is the size below which an age group's population is not checked.
const fewestPeople = 1000

func (j *judge) pyramid(table series.Table) {
	var odd []series.Period
	var first note.Note
	for p, period := range table.Periods {
		if fault := pyramidFault(table.Ages, table.Population[p], period); !fault.IsZero() {
			odd = append(odd, period)
			if first.IsZero() {
				first = fault
			}
		}
	}
	if len(odd) > 0 {
		j.warnOfPopulation(j.at(odd[0]), note.New("pyramid", note.Nested("years", years(odd)), note.Nested("fault", first)))
	}
}

// pyramidFault compares the number of people per year of age. The oldest real
// populations have, at 80-84, under two thirds of the people of their largest group.
func pyramidFault(ages []series.AgeBand, personYears []float64, period series.Period) note.Note {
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
		return note.Note{}
	}
	if ages[0].From <= 40 && young > 0 {
		switch last := len(ages) - 1; {
		case ages[oldest].To >= 70 && density[oldest] > topHeavy*young:
			return note.New("pyramid_top_heavy", note.Text("ages", ages[oldest]))
		case ages[oldest].To >= oldFrom && slices.Max(density) < flat*slices.Min(density):
			return note.New("pyramid_flat", note.Text("ages", ages[oldest]))
		case ages[last].From >= oldFrom && personYears[last] > 10*topHeavy*young:
			return note.New("pyramid_oldest", note.Text("ages", ages[last]))
		}
	}
	for a := 1; a < oldest; a++ {
		least, most := min(density[a-1], density[a+1]), max(density[a-1], density[a+1])
		large := least*float64(ages[a].Width()) >= fewestPeople*float64(period.Years())
		if large && density[a] > 0 && (density[a] > spike*most || density[a] < least/spike) {
			return note.New("pyramid_spike", note.Text("ages", ages[a]))
		}
	}
	return note.Note{}
}

// highRates catches rates that were read as counts, and a population in thousands or of one year in five.
// No cancer strikes one in twenty a year at working ages, and deaths from all causes do so only in a catastrophe.
func (j *judge) highRates(table series.Table) {
	const youngest, oldest, highest = 5, 64, 0.05
	for a, band := range table.Ages {
		var cases, personYears float64
		for p := range table.Periods {
			if table.Informative(p, a) {
				cases, personYears = cases+table.Cases[p][a], personYears+table.Population[p][a]
			}
		}
		if band.From >= youngest && band.To <= oldest && cases >= fewestToJudge && cases > highest*personYears {
			j.warn(j.at(table.Periods[0]), note.New("rates_too_high", note.Text("ages", band)))
			return
		}
	}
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
			j.warnOfPopulation(j.at(period), note.New("population_jumps",
				note.Number("was", "%.0f", was), note.Text("before", before), note.Number("size", "%.0f", is), note.Text("years", period)))
			return
		}
		for a, band := range table.Ages {
			was, is := table.Population[p-1][a]/float64(before.Years()), table.Population[p][a]/float64(period.Years())
			if min(was, is) > 0 && max(was, is) >= 5*fewestPeople && max(was, is) > min(was, is)*(1+ordinaryInGroup+inGroupPerYear*apart) {
				j.warnOfPopulation(j.at(period), note.New("population_group_jumps", note.Text("ages", band),
					note.Number("was", "%.0f", was), note.Text("before", before), note.Number("size", "%.0f", is), note.Text("years", period)))
				return
			}
		}
	}
}
