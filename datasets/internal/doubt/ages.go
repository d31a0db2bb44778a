package doubt

import (
	"math"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// agesOrCodes tells children's ages from the numbers of five-year groups. It judges all the files together, as they share their ages.
func (e evidence) agesOrCodes(grave bool) verdict {
	// The sizes of children's cohorts are alike, and few of their cancers become much commoner with age.
	const unevenPeople, steepRise = 1.5, 10
	var a ageing
	for _, key := range spread(e.set.Counts.Keys(), mostSeries) {
		a.add(e.cellsOf(key))
	}
	switch {
	case a.alongCohorts < a.alongAges/2:
		return verdict{record.Accept, "each year's population moves up by one age"}
	case !grave:
	case !e.hasPopulation():
		return verdict{outcome: record.Stop}
	case a.largest > unevenPeople*a.smallest:
		return verdict{record.Stop, "the population differs by age more than children's does"}
	case a.oldCases > steepRise*max(a.youngCases, 1):
		return verdict{record.Stop, "the cases rise with age as adults' do"}
	}
	return verdict{}
}

// ageing sums up cells of single ages.
type ageing struct {
	// alongCohorts and alongAges are the changes in the log population from one period to the next: of the same people, and of the same age.
	alongCohorts, alongAges float64
	// largest and smallest are sums over periods of the population of one age.
	largest, smallest    float64
	youngCases, oldCases float64
}

func (a *ageing) add(cells []assemble.Cell) {
	const young, old = 5, 11
	type place struct{ year, age int }
	people := map[place]float64{}
	largest, smallest := map[series.Period]float64{}, map[series.Period]float64{}
	for _, c := range cells {
		switch {
		case series.IsMissing(c.Cases):
		case c.Age.To <= young:
			a.youngCases += c.Cases
		case c.Age.From >= old:
			a.oldCases += c.Cases
		}
		if c.Age.Width() > 1 || series.IsMissing(c.Population) || c.Population == 0 {
			continue
		}
		people[place{c.Period.From, c.Age.From}] = c.Population
		largest[c.Period] = max(largest[c.Period], c.Population)
		if least, met := smallest[c.Period]; !met || c.Population < least {
			smallest[c.Period] = c.Population
		}
		step := c.Period.Years()
		sameAge, sameCohort := people[place{c.Period.From - step, c.Age.From}], people[place{c.Period.From - step, c.Age.From - step}]
		if sameAge > 0 && sameCohort > 0 {
			a.alongAges += math.Abs(math.Log(c.Population / sameAge))
			a.alongCohorts += math.Abs(math.Log(c.Population / sameCohort))
		}
	}
	for period := range largest {
		a.largest += largest[period]
		a.smallest += smallest[period]
	}
}
