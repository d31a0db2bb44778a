package sums

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/internal/series"
)

// Future gives the population on which the parts are projected, by the given ages. It differs from the
// whole's own where that is extended, as each part's is extended by itself from its own last year.
func (s Sum) Future(periods []series.Period, ages []series.AgeBand) (series.Table, []population.Origin) {
	total := series.Table{Ages: ages, Periods: periods, Population: series.NewGrid(len(periods), len(ages))}
	origins := make([]population.Origin, len(periods))
	for _, part := range s.peoples(ages) {
		future, own := part.Future(periods)
		total.Population.Add(project.RebandTable(future, ages).Population)
		for p := range origins {
			origins[p] = population.LessReliable(origins[p], own[p])
		}
	}
	return total, origins
}

// peoples has one part to give the population of each country and sex: that with the most population supplied.
// Where they are not the people of the whole, as when a file sets prostate cancer against both sexes, it has the whole.
func (s Sum) peoples(ages []series.AgeBand) []*Part {
	var peoples []*Part
	for _, part := range s.Parts {
		same := slices.IndexFunc(peoples, func(other *Part) bool { return other.Key.Country == part.Key.Country && other.Key.Sex == part.Key.Sex })
		switch {
		case !project.CanReband(part.History.Table.Ages, ages):
			return []*Part{s.Whole}
		case same < 0:
			peoples = append(peoples, part)
		case part.Population.Last().To > peoples[same].Population.Last().To:
			peoples[same] = part
		}
	}
	// A country that ended long ago stands in the whole with its last population, and here with an extended one.
	const tolerance = 0.1
	last := []series.Period{s.Whole.History.Table.Last()}
	size := func(p *Part) float64 {
		table, _ := p.Future(last)
		return floats.Sum(table.Population[0])
	}
	sum := 0.0
	for _, part := range peoples {
		sum += size(part)
	}
	if math.Abs(sum/size(s.Whole)-1) > tolerance {
		return []*Part{s.Whole}
	}
	return peoples
}

// Divide gives pooled counts of the whole by other ages. A band that is too wide is
// shared out as in the parts, so that the figures of an age group add up as those of all ages do.
func (s Sum) Divide(periods []series.Period, ages []series.AgeBand) []float64 {
	pool := func(p *Part) ([]float64, bool) {
		table := p.History.Table.Where(func(period series.Period) bool { return slices.Contains(periods, period) })
		if len(table.Periods) < len(periods) || !project.CanReband(table.Ages, ages) {
			return nil, false
		}
		return project.RebandTable(table.Pooled(), ages).Cases[0], true
	}
	own, _ := pool(s.Whole)
	ofParts := make([]float64, len(ages))
	for _, part := range s.Parts {
		cases, ok := pool(part)
		if !ok {
			return own
		}
		floats.Add(ofParts, cases)
	}
	bands := s.Whole.History.Table.Ages
	divided := slices.Clone(own)
	for a, band := range series.BandIndex(ages, bands) {
		if sum := project.Within(bands[band], ages, ofParts); sum > 0 {
			divided[a] = project.Within(bands[band], ages, own) * ofParts[a] / sum
		}
	}
	return divided
}
