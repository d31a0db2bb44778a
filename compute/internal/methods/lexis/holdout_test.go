package lexis_test

import (
	"flag"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/lexis"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

var tuning = flag.Bool("tune", false, "choose the constants afresh, which takes about 15 minutes of CPU time")

// TestTune rewrites testdata/constants.json. Copy its last entry to fitted and calibrated.
func TestTune(t *testing.T) {
	if !*tuning {
		t.Skip("takes minutes; run with -tune")
	}
	lexis.ChooseConstants(t)
}

func TestHeldOutErrorIsWellBelowThatOfR(t *testing.T) {
	for _, panel := range testenv.Panels {
		tasks := testdataset.TenYears(t, panel)
		ofR := 0.0
		for _, task := range tasks {
			for year, row := range task.Later().Cases {
				ofR += 10 * math.Abs(task.FromR[year]/floats.Sum(row)-1) / float64(len(tasks))
			}
		}
		tally := heldOut(t, tasks)
		t.Logf("%s: %.3f of the error of R", panel, tally.AARD()/ofR)
		if tally.AARD() > 0.88*ofR {
			t.Errorf("%s: the AARD is %.2f, and that of R %.2f", panel, tally.AARD(), ofR)
		}
		checkCoverage(t, panel, tally)
	}
}

// The panels are pooled, as the long tasks of one panel share few decades.
func TestHeldOutIntervalsCoverYears11To20(t *testing.T) {
	var all []testdataset.Task
	for _, panel := range testenv.Panels {
		tasks := testdataset.TwentyYears(t, panel)
		all = append(all, tasks...)
		if *allTasks {
			t.Logf("| %s | %d | %v |", panel, len(tasks), heldOut(t, tasks))
		}
	}
	checkCoverage(t, "a fifth of the tasks", heldOut(t, everyFifth(all)))
}

func TestHeldOutIntervalsCoverOtherRegistries(t *testing.T) {
	checkCoverage(t, "deaths in Scotland", heldOut(t, testdataset.Deaths(t, "Scotland")))
	if *allTasks {
		checkCoverage(t, "cases in Europe", heldOut(t, testdataset.OtherRegistries(t)))
		// These two miss the target, as docs/accuracy.md says.
		t.Logf("| deaths in Australia | %v |", heldOut(t, testdataset.Deaths(t, "Australia")))
		t.Logf("| deaths in the USA | %v |", heldOut(t, testdataset.Deaths(t, "USA")))
	}
}

func checkCoverage(t *testing.T, name string, tally *testenv.Tally) {
	t.Helper()
	t.Logf("| %s | %v |", name, tally)
	_, early := tally.Coverage(0)
	_, late := tally.Coverage(1)
	if covered := (early + late) / 2; covered < 92 || covered > 97.5 {
		t.Errorf("%s: the 95%% intervals cover %.1f%%", name, covered)
	}
}

// heldOut scores the last ten years of each task, with the constants that were chosen without its side.
func heldOut(t *testing.T, tasks []testdataset.Task) *testenv.Tally {
	t.Helper()
	var tally testenv.Tally
	for side := range testdataset.Sides {
		lexis.UseConstantsChosenWithout(t, side)
		for _, task := range tasks {
			if task.Side == side {
				score(t, task, &tally)
			}
		}
	}
	return &tally
}

func score(t *testing.T, task testdataset.Task, tally *testenv.Tally) {
	t.Helper()
	run := project(t, task, byDefault)
	for year := range 10 {
		run.addTo(tally, task.Horizon-10+year, year+1)
	}
}
