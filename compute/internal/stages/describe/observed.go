// Package describe is the stage that gives the figures of the history itself: rates, trends and the baseline.
package describe

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// Series is the ages and years that are analysed.
type Series struct {
	Table series.Table
	// Exclude lists the years that are drawn, and not used.
	Exclude []int
	// Filled are the periods in which a member of the sum is filled in.
	Filled    []series.Period
	Weights   rates.Weights
	RatesOnly bool
}

// Excluded reports whether a period holds an excluded year.
func (s Series) Excluded(period series.Period) bool {
	return slices.ContainsFunc(s.Exclude, func(year int) bool { return period.From <= year && year <= period.To })
}

func newCell(cases, personYears float64) result.Cell {
	return result.Cell{Cases: cases, PersonYears: personYears, Rate: rates.Crude(cases, personYears)}
}

// Observations has one for each period, by the age groups that it returns.
func (s Series) Observations() ([]series.AgeBand, []result.Observation) {
	grouped := s.Table.Regroup(project.Groups(s.Table.Ages, s.RatesOnly))
	weighted := s.Table.Regroup(s.Weights.Bands)
	observations := make([]result.Observation, len(grouped.Periods))
	for p, period := range grouped.Periods {
		perCase := s.Weights.PerCase(weighted.Population[p])
		o := result.Observation{
			Period: period, Excluded: s.Excluded(period), Filled: slices.Contains(s.Filled, period),
			Cell:         newCell(floats.Sum(grouped.Cases[p]), floats.Sum(grouped.Population[p])),
			Standardised: rates.Weighted(weighted.Cases[p], perCase),
		}
		for g, cases := range grouped.Cases[p] {
			cell := newCell(cases, grouped.Population[p][g])
			for b, band := range weighted.Ages {
				if band.Overlap(grouped.Ages[g]) > 0 {
					cell.CaseWeight = max(cell.CaseWeight, perCase[b])
				}
			}
			o.ByAge = append(o.ByAge, cell)
		}
		if s.RatesOnly {
			dropStandIns(&o)
		}
		observations[p] = o
	}
	return grouped.Ages, observations
}

// dropStandIns keeps, without limits, the rates that do not depend on the nominal population of data that have rates alone.
func dropStandIns(o *result.Observation) {
	alone := func(rate float64) result.Cell {
		return result.Cell{Cases: series.Missing(), PersonYears: series.Missing(), Rate: result.Estimate{Value: rate, Lower: series.Missing(), Upper: series.Missing()}}
	}
	o.Cell, o.Standardised = alone(series.Missing()), alone(o.Standardised.Value).Rate
	for g, cell := range o.ByAge {
		o.ByAge[g] = alone(cell.Rate.Value)
	}
}

// Trends covers the whole history and, if that is longer, the last ten years or three periods.
func Trends(observed []result.Observation) []result.Trend {
	const recentYears, fewestPeriods = 10, 3
	known := slices.DeleteFunc(slices.Clone(observed), func(o result.Observation) bool { return o.Excluded || series.IsMissing(o.Standardised.Value) })
	if len(known) < fewestPeriods {
		return nil
	}
	last := known[len(known)-1].Period.To
	recent := slices.IndexFunc(known, func(o result.Observation) bool { return o.Period.To > last-recentYears })
	var found []result.Trend
	for _, start := range slices.Compact([]int{0, min(recent, len(known)-fewestPeriods)}) {
		var times, values []float64
		for _, o := range known[start:] {
			times, values = append(times, o.Period.Mid()), append(values, o.Standardised.Value)
		}
		if change := rates.AnnualPercentChange(times, values); !series.IsMissing(change.Value) {
			found = append(found, result.Trend{Years: series.Period{From: known[start].Period.From, To: last}, Change: change})
		}
	}
	return found
}
