package relate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// slack allows for counts that were rounded.
const slack = 0.5

// grid is a series by period and five-year age group, with which others are compared. Its slices go period by period.
type grid struct {
	ages    []series.AgeBand
	periods []series.Period
	cases   []float64
	// growth is what a cell is expected to be multiplied by since the period before, from its people and the total of all ages.
	growth []float64
}

func newGrid(table series.Table) grid {
	table = table.Regroup(series.FiveYearBands(table.Ages))
	growth := series.NewGrid(len(table.Periods), len(table.Ages))
	for p := 1; p < len(growth); p++ {
		floats.DivTo(growth[p], table.Population[p], table.Population[p-1])
		expected := floats.MulTo(make([]float64, len(table.Ages)), growth[p], table.Cases[p-1])
		floats.Scale((1+knownSum(table.Cases[p]))/(1+knownSum(expected)), growth[p])
	}
	return grid{table.Ages, table.Periods, slices.Concat(table.Cases...), slices.Concat(growth...)}
}

// align gives another series' counts in the cells of the grid. They are missing where it has none that fill the cell.
func (g grid) align(other series.Table) []float64 {
	if slices.Equal(other.Ages, g.ages) && slices.Equal(other.Periods, g.periods) {
		return slices.Concat(other.Cases...)
	}
	return slices.Concat(other.CasesIn(g.periods, g.ages)...)
}

// excess gives the most and the least by which counts exceed the grid's. They are NaN if no cell can be compared.
func (g grid) excess(counts []float64) (most, least float64) {
	most, least = math.NaN(), math.NaN()
	for i, count := range counts {
		switch over := count - g.cases[i]; {
		case series.IsMissing(most):
			most, least = over, over
		case !series.IsMissing(over):
			most, least = max(most, over), min(least, over)
		}
	}
	return most, least
}

func (g grid) holds(other series.Table) bool {
	most, _ := g.excess(g.align(other))
	return most <= slack
}

func (g grid) equals(other series.Table) bool {
	most, least := g.excess(g.align(other))
	return most <= slack && least >= -slack
}

// noise takes differences over time and then over age, which leaves little but Poisson
// noise. It is in units of the grid's own, and zero where it is not known.
func (g grid) noise(counts []float64) []float64 {
	noise, width := make([]float64, len(counts)), len(g.ages)
	rise := func(i int) float64 { return counts[i] - counts[i-width]*g.growth[i] }
	for i := width; i < len(counts); i++ {
		bend, variance := rise(i), g.cases[i]+g.cases[i-width]+1
		if i%width > 0 {
			bend, variance = bend-rise(i-1), variance+g.cases[i-1]+g.cases[i-1-width]
		}
		if scaled := bend / math.Sqrt(variance); !math.IsNaN(scaled) && !math.IsInf(scaled, 0) {
			noise[i] = scaled
		}
	}
	return noise
}
