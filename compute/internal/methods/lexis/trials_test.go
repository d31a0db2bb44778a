package lexis

import (
	"math"
	"testing"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

// trial is a task on which constants are chosen.
type trial struct {
	side   testdataset.Side
	cells  *cells
	future series.Table
	weight float64
}

// trialsOf gives a set of tasks a say by the root of their number, in units of their usual error in percent.
func trialsOf(tasks []testdataset.Task, say, usualError float64) (trials []trial) {
	for _, task := range tasks {
		c := newCells(&forecast.Task{History: task.Past(), Measure: task.Measure}, defaultYears)
		trials = append(trials, trial{task.Side, c, task.Later(), say / usualError / math.Sqrt(float64(len(tasks)))})
	}
	return trials
}

// readTrials gives the trials for the prior, and those for the intervals, which take in longer leads, shorter histories and more deaths.
func readTrials(t *testing.T) (forPrior, forIntervals []trial) {
	t.Helper()
	errorsOfR := []float64{9.09, 11.19, 8.31}
	for i, panel := range testenv.Panels {
		tenYears := trialsOf(testdataset.TenYears(t, panel), 1, errorsOfR[i])
		forPrior = append(forPrior, tenYears...)
		forIntervals = append(forIntervals, tenYears...)
		forIntervals = append(forIntervals, trialsOf(testdataset.TwentyYears(t, panel), 0.25, errorsOfR[i])...)
	}
	registries := testdataset.OtherRegistries(t)
	forIntervals = append(forIntervals, trialsOf(registries, 1, 15)...)
	var longer []testdataset.Task
	for _, task := range registries {
		if task.Past().Years() >= 15 {
			longer = append(longer, task)
		}
	}
	forPrior = append(forPrior, trialsOf(longer, 0.25, 15)...)
	for _, country := range testdataset.DeathsElsewhere {
		forIntervals = append(forIntervals, trialsOf(testdataset.Deaths(t, country), 0.25, 10)...)
	}
	return forPrior, forIntervals
}
