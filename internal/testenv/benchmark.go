package testenv

import (
	"testing"

	"oncocast/internal/series"
)

// Panels are the tables of ../shared/data/panels.
var Panels = []string{"nordcan-incidence", "ci5plus-incidence", "japan-mortality"}

// BenchmarkTask is a series and origin of nordpred-backtest.csv, with the ten
// yearly totals that were observed and that the R package predicts.
type BenchmarkTask struct {
	series.Key
	Origin          int
	Observed, FromR []float64
}

// BenchmarkTasks reads the tasks of one panel.
func BenchmarkTasks(t testing.TB, panel string) []BenchmarkTask {
	t.Helper()
	records := ReadCSV(t, Shared(t, "reference/nordpred-backtest.csv"))
	var tasks []BenchmarkTask
	for _, r := range records[1:] {
		if r[0] != panel {
			continue
		}
		key, origin := series.Key{Country: r[1], Site: r[2], Sex: r[3]}, int(Number(t, r[4]))
		if n := len(tasks); n == 0 || tasks[n-1].Key != key || tasks[n-1].Origin != origin {
			tasks = append(tasks, BenchmarkTask{Key: key, Origin: origin})
		}
		task := &tasks[len(tasks)-1]
		task.Observed, task.FromR = append(task.Observed, Number(t, r[6])), append(task.FromR, Number(t, r[7]))
	}
	return tasks
}
