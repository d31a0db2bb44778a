package lexis_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

var allTasks = flag.Bool("all", false, "score every task, and print the tables of docs/accuracy.md")

func everyFifth(tasks []testdataset.Task) (kept []testdataset.Task) {
	for run := range slices.Chunk(tasks, 5) {
		kept = append(kept, run[0])
	}
	return kept
}

func byDefault(*compute.Settings) {}

// projection has the outcomes by the same ages.
type projection struct {
	compute.Fit
	observed series.Grid
}

func (r projection) cases(period int) float64 { return r.Predictions[period].Of(compute.Cases).Value }

func (r projection) addTo(tally *testenv.Tally, period, lead int) {
	p, ageError := r.Predictions[period], 0.0
	for a, cases := range r.observed[period] {
		ageError += math.Abs(p.ByAge[a].Value - cases)
	}
	tally.Add(lead, floats.Sum(r.observed[period]), testenv.Limits(p.Of(compute.Cases)), ageError)
}

// project runs the ensemble as a report does.
func project(t *testing.T, task testdataset.Task, change func(*compute.Settings)) projection {
	t.Helper()
	s := task.Series
	s.Observed, s.Future = task.Past(), task.Later().PopulationOnly()
	settings := compute.DefaultSettings()
	settings.Origins, settings.Horizon = []int{}, task.Horizon
	settings.Trend, _ = settings.Trend.With("max_joinpoints", "0")
	settings.Methods = slices.DeleteFunc(settings.Methods, func(m compute.Method) bool { return m.ID != "ensemble" })
	change(&settings)
	analysis, err := compute.Prepare(s, settings)
	if err != nil {
		t.Fatal(err)
	}
	result := analysis.Run()
	fit := result.Methods[0].Projection
	if fit.Status != compute.OK {
		t.Fatalf("%v from %d: %s", s.Key, task.Origin, fit.Detail)
	}
	return projection{fit, task.Later().Regroup(result.AgeGroups).Cases}
}
