package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

func hasRate(row record.Row) bool { return !series.IsMissing(row.Rate) }

// preferCounts forgets the rates of a series that has counts.
func (g *Group) preferCounts() {
	if slices.ContainsFunc(g.Rows, hasCount) {
		for i := range g.Rows {
			g.Rows[i].Rate = series.Missing()
		}
	}
}

// RatesOnly reports whether the files give the series rates, and neither counts nor a population.
func (g *Group) RatesOnly() bool {
	return slices.ContainsFunc(g.Rows, hasRate) && !HasPopulation(g.Rows) && !g.hasPopulationFile
}

// deriveCounts turns each rate that has a population into a count.
func (g *Group) deriveCounts() {
	if !slices.ContainsFunc(g.Rows, hasRate) {
		return
	}
	for _, run := range byPeriod(g.Rows) {
		if !HasObservations(run) {
			continue
		}
		for i := range run {
			switch row := &run[i]; {
			case row.Population == 0 && !hasRate(*row):
				row.Cases = 0 // nobody was at risk, so the rate is undefined but the count is known
			case !series.IsMissing(row.Population):
				row.Cases, row.Rate = record.Tidied(row.Rate*row.Population/record.RateBase), series.Missing()
			}
		}
	}
}

// withStandIns gives every cell record.RateBase people, so that its yearly count is its rate.
func withStandIns(rows []record.Row) []record.Row {
	var filled []record.Row
	for _, run := range byPeriod(rows) {
		if !HasObservations(run) {
			continue
		}
		for _, row := range run {
			years := float64(row.Period.Years())
			row.Cases, row.Population = row.Rate*years, record.RateBase*years
			filled = append(filled, row)
		}
	}
	return filled
}
