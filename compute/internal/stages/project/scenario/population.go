package scenario

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/internal/series"
)

// OtherPopulation gives a part's own population up to the first year of another, and then that one, in the bands that
// both can make. It is false if the other lacks ages of the history, or has a band that reaches beyond them.
func OtherPopulation(part *sums.Part, other series.Table) (series.Table, bool) {
	ages := part.History.Table.Ages
	starts := func(age int) bool {
		return slices.ContainsFunc(other.Ages, func(band series.AgeBand) bool { return band.From == age })
	}
	ends := slices.ContainsFunc(other.Ages, func(band series.AgeBand) bool { return band.To == ages[len(ages)-1].To })
	if !starts(ages[0].From) || !ends {
		return series.Table{}, false
	}
	var bands []series.AgeBand
	for _, band := range ages {
		if starts(band.From) {
			bands = append(bands, band)
		}
		bands[len(bands)-1].To = band.To
	}
	before := part.Population.Where(func(p series.Period) bool { return p.To < other.Periods[0].From })
	return series.JoinPopulations(before.Regroup(bands), other.Regroup(bands)), true
}

// populationRatios is the scenario's population over the reference's, by the periods and ages of a part's future.
func (s Applied) populationRatios(key series.Key, future series.Table) series.Grid {
	ratios := filled(future, 1)
	change := s.populationChange(key)
	if change < 0 {
		return ratios
	}
	reach, _ := s.Of(key)
	other, _ := population.For(reach.Population, future.Periods)
	own := future.Regroup(other.Ages)
	for a, band := range series.BandIndex(future.Ages, other.Ages) {
		for p, row := range ratios {
			if s.Changes[change].Ages.Contains(future.Ages[a]) {
				row[a] = ratio(other.Population[p][band], own.Population[p][band])
			}
		}
	}
	return ratios
}

// roundingError is the relative error that adding the same numbers in another order may leave.
const roundingError = 1e-12

// ratio is exactly one for figures that differ only by rounding, and where there is nothing to compare with.
func ratio(a, b float64) float64 {
	if b == 0 || math.Abs(a-b) <= roundingError*b {
		return 1
	}
	return a / b
}

func filled(like series.Table, value float64) series.Grid {
	grid := series.NewGrid(len(like.Periods), len(like.Ages))
	for _, row := range grid {
		floats.AddConst(value, row)
	}
	return grid
}

func product(a, b series.Grid) series.Grid {
	result := a.Clone()
	for p, row := range result {
		floats.Mul(row, b[p])
	}
	return result
}

// future is the population of a sum under the scenario. It is false if the scenario gives one site of a country and
// sex another population than the next, as their sum then has none.
func (s Applied) future(reference series.Table, terms []*sums.Term) (series.Table, bool) {
	if !slices.ContainsFunc(terms, func(t *sums.Term) bool { return s.populationChange(t.Part.Key) >= 0 }) {
		return reference, true
	}
	changeOf := map[series.Key]int{}
	own, other := filled(reference, 0), filled(reference, 0)
	for _, t := range terms {
		people, change := series.Key{Country: t.Part.Key.Country, Sex: t.Part.Key.Sex}, s.populationChange(t.Part.Key)
		earlier, met := changeOf[people]
		if met && earlier != change {
			return reference, false
		}
		if met {
			continue
		}
		changeOf[people] = change
		future, _ := t.Part.Future(reference.Periods)
		divide := project.Divider(future.Population, future, reference.Ages)
		own.Add(divide(future.Population))
		other.Add(divide(product(future.Population, s.populationRatios(t.Part.Key, future))))
	}
	for p, row := range other {
		for a := range row {
			row[a] = reference.Population[p][a] * ratio(row[a], own[p][a])
		}
	}
	reference.Population = other
	return reference, true
}
