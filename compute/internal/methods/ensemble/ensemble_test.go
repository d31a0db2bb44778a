package ensemble

import (
	"testing"

	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func flat(ages []series.AgeBand, step, periods int, cases float64) forecasttest.Trial {
	table := testenv.Table(ages, testenv.Periods(1960, step, periods+1), func(series.AgeBand, series.Period) (float64, float64) { return cases, 1e5 })
	return forecasttest.Task(table, 1959+step*periods)
}

func TestShortSparseAndFiveYearlySeriesAreProjected(t *testing.T) {
	for _, c := range []struct {
		step, periods int
		cases         float64
	}{{1, 1, 50}, {1, 3, 50}, {1, 30, 0.2}, {5, 1, 50}, {5, 2, 50}, {5, 8, 50}} {
		result := forecasttest.Project(t, Method, flat(testenv.EighteenBands(), c.step, c.periods, c.cases))
		testenv.Tolerance{Relative: 0.02}.Check(t, result.Detail.String(), result.Expected[0][12], c.cases)
	}
}
