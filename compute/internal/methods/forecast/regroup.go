package forecast

import (
	"encoding/gob"
	"math/rand/v2"

	"oncocast/internal/series"
)

func init() { gob.Register(regrouped{}) }

// InFiveYearAges fits on five-year age groups. A projection then shares each
// group's cases among its ages by their future population and recent rates.
func InFiveYearAges(task *Task, fit func(*Task) (Fitted, error)) (Fitted, error) {
	bands := series.FiveYearBands(task.History.Ages)
	if len(bands) == len(task.History.Ages) {
		return fit(task)
	}
	grouped, _ := Shared(&task.Memo, "five-year ages", func() (*Task, error) {
		grouped := *task
		grouped.History, grouped.Memo = task.History.Regroup(bands), Memo{}
		return &grouped, nil
	})
	fitted, err := fit(grouped)
	if err != nil {
		return nil, err
	}
	return regrouped{fitted, relativeRisks(task.History, grouped.History)}, nil
}

// regrouped is a fit of five-year groups, with the risk of each age relative to its group.
type regrouped struct {
	Groups        Fitted
	RelativeRisks []float64
}

func relativeRisks(history, grouped series.Table) []float64 {
	const (
		patternYears = 10
		// priorCases pulls the risk of an age with few cases towards that of its group.
		priorCases = 5
	)
	cases, personYears := Pool(history, patternYears)
	groupLevel := NewLevel(Pool(grouped, patternYears))
	risks := make([]float64, len(cases))
	for a, g := range series.BandIndex(history.Ages, grouped.Ages) {
		risks[a] = (cases[a] + priorCases) / (personYears[a]*groupLevel.Rate(g) + priorCases)
	}
	return risks
}

func (r regrouped) Project(future *Future) (Forecast, error) {
	bands := series.FiveYearBands(future.Ages)
	grouped, _ := Shared(&future.Memo, "five-year ages", func() (*Future, error) {
		return &Future{Table: future.Regroup(bands), Seed: future.Seed, Shocks: future.Shocks}, nil
	})
	result, err := r.Groups.Project(grouped)
	if err != nil {
		return result, err
	}
	group := series.BandIndex(future.Ages, bands)
	shares := r.shares(future.Population, group, len(bands))
	spread := func(byGroup, byAge series.Grid) {
		for p, row := range byAge {
			spreadRow(row, byGroup[p], shares[p], group)
		}
	}
	expected := series.NewGrid(len(shares), len(group))
	spread(result.Expected, expected)
	drawGroups, drawn := result.Draw, series.NewGrid(len(shares), len(bands))
	result.Expected = expected
	result.Draw = func(rng *rand.Rand, means series.Grid) {
		drawGroups(rng, drawn)
		spread(drawn, means)
	}
	return result, nil
}

// spreadRow is kept out of its caller, whose other variables would crowd the loop's out of the registers.
//
//go:noinline
func spreadRow(row, groups, shares []float64, group []int) {
	row, shares = row[:len(group)], shares[:len(group)]
	for a, g := range group {
		row[a] = groups[g] * shares[a]
	}
}

func (r regrouped) shares(population series.Grid, group []int, groups int) series.Grid {
	shares := series.NewGrid(len(population), len(group))
	for p, row := range shares {
		totals := make([]float64, groups)
		for a := range row {
			row[a] = r.RelativeRisks[a] * population[p][a]
			totals[group[a]] += row[a]
		}
		for a := range row {
			if row[a] > 0 {
				row[a] /= totals[group[a]]
			}
		}
	}
	return shares
}

// MidAges are the middles of the bands. An open band counts as wide as the one below it, and at least five years.
func MidAges(bands []series.AgeBand) []float64 {
	mids, width := make([]float64, len(bands)), 0
	for a, band := range bands {
		width = max(5, width)
		if !band.Open() {
			width = band.Width()
		}
		mids[a] = float64(band.From) + float64(width)/2
	}
	return mids
}
