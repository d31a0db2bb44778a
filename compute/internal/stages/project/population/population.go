// Package population provides the person-years of the periods to be projected.
package population

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/internal/cohort"
	"oncocast/internal/series"
)

// Origin says where a period's population came from.
type Origin string

// The origins, from the most to the least reliable.
const (
	Supplied     Origin = "supplied"
	Interpolated Origin = "interpolated"
	Extended     Origin = "extended"
)

// LessReliable picks one of two origins. The zero value, which a stand-in has, is the most reliable.
func LessReliable(a, b Origin) Origin {
	order := []Origin{Supplied, Interpolated, Extended}
	if slices.Index(order, b) > slices.Index(order, a) {
		return b
	}
	return a
}

// StandIn is the population of data that have rates alone, in which a yearly count is a rate.
func StandIn(ages []series.AgeBand, periods []series.Period) series.Table {
	table := series.Table{Ages: ages, Periods: periods}.PerYear()
	for _, row := range table.Population {
		floats.Scale(rates.Per, row)
	}
	return table
}

// For returns the person-years of periods that begin after the first known
// one. Years between known periods are interpolated, and later ones are
// extended by cohort-change ratios.
func For(known series.Table, periods []series.Period) (series.Table, []Origin) {
	line := cohort.NewTimeline(known)
	line.Extend(known.Last().To+1, periods[len(periods)-1].To)

	table := series.Table{Ages: known.Ages, Periods: periods, Population: series.NewGrid(len(periods), len(known.Ages))}
	origins := make([]Origin, len(periods))
	for p, period := range periods {
		origins[p] = Supplied
		for year := period.From; year <= period.To; year++ {
			single := series.Period{From: year, To: year}
			source := slices.IndexFunc(known.Periods, func(k series.Period) bool { return k.Contains(single) })
			time := single.Mid()
			switch {
			case year > known.Last().To:
				origins[p] = Extended
			case source >= 0 && period.Contains(known.Periods[source]):
				time = known.Periods[source].Mid() // the whole of it is used, so its total is kept
			default:
				origins[p] = Interpolated
			}
			for a, size := range line.At(time) {
				table.Population[p][a] += size
			}
		}
	}
	return table, origins
}
