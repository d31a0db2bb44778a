// Package fit is the stage that turns a history into fitted models. It knows nothing of the future.
package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
)

// Latest is the origin of a projection, which sees all of every series wherever that ends.
const Latest = math.MaxInt

// History is all that the fits of a series depend on.
type History struct {
	// Table lacks the excluded periods.
	Table series.Table
	// End is the last year of the data, excluded or not.
	End           int
	Borrowings    []series.Borrowing
	Interventions []int
	Measure       series.Measure
	Standard      rates.Standard
	RatesOnly     bool
	Seed          uint64
	Pandemic      pandemic.Evidence
}

// Task is the one place that hands data to methods, so none can see a count after the origin or an excluded one.
// Its error is a forecast.Skip.
func (h History) Task(origin int) (*forecast.Task, error) {
	origin = min(origin, h.End)
	table := h.Table.Where(func(p series.Period) bool { return p.To <= origin })
	if len(table.Periods) == 0 {
		return nil, forecast.Skipped("all_excluded")
	}
	if origin < h.End {
		table = table.Where(func(p series.Period) bool { return !h.borrowsAfter(origin, p) })
	}
	if len(table.Periods) == 0 {
		return nil, forecast.Skipped("all_filled")
	}
	return &forecast.Task{
		History: table, Seed: seed(h.Seed, origin, table), Measure: h.Measure, Standard: h.Standard, RatesOnly: h.RatesOnly,
		// A backtest could not have known of a later one.
		Interventions: slices.DeleteFunc(slices.Clone(h.Interventions), func(year int) bool { return year > origin }),
		Pandemic:      h.Pandemic.KnownIn(table),
	}, nil
}

func (h History) borrowsAfter(origin int, period series.Period) bool {
	return slices.ContainsFunc(h.Borrowings, func(b series.Borrowing) bool { return b.Period == period && b.KnownIn > origin })
}

// seed differs between series, so that simulation errors average out over a report.
func seed(ofReport uint64, origin int, history series.Table) forecast.Seed {
	cases, _ := forecast.Pool(history, math.MaxInt)
	return forecast.Seed((ofReport<<12 + uint64(origin)) ^ uint64(math.Round(floats.Sum(cases)))<<32)
}

// HashInto adds the whole history.
func (h History) HashInto(hasher store.Hasher) store.Hasher {
	return hasher.Table(h.Table).Values(h.End, h.Borrowings, h.Interventions, h.Measure, h.Standard, h.RatesOnly, h.Seed, h.Pandemic)
}
