package compute

import (
	"flag"
	"fmt"
	"math"
	"regexp"
	"slices"
	"testing"

	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

var printAccuracy = flag.String("accuracy", "", "score the methods that match this `pattern` on the benchmark, and print the table of docs/validation.md")

func methodsByID(t testing.TB, ids ...string) []Method {
	t.Helper()
	methods := slices.DeleteFunc(Methods(), func(m Method) bool { return !slices.Contains(ids, m.ID) })
	if len(methods) != len(ids) {
		t.Fatalf("not all of %v are methods", ids)
	}
	return methods
}

// runBenchmark returns the tasks of a panel and their fits, indexed [task][method].
func runBenchmark(t *testing.T, panel string, methods []Method) ([]testenv.BenchmarkTask, [][]Fit) {
	t.Helper()
	tasks := testenv.BenchmarkTasks(t, panel)
	all := testdataset.Read(t, testenv.Shared(t, "data/panels/"+panel+".csv"))
	settings := DefaultSettings()
	settings.Methods = methods
	fits := make([][]Fit, len(tasks))
	inParallel(tasks, func(i int, task testenv.BenchmarkTask) {
		if analysis, err := Prepare(all[task.Key], settings); err != nil {
			t.Error(err)
		} else {
			fits[i] = analysis.backtest(task.Origin, 10)
		}
	})
	if t.Failed() {
		t.FailNow()
	}
	return tasks, fits
}

// tally scores yearly cases without the help of the code under test.
type tally struct {
	years, deviation, deviationOfR float64
	in80, in95                     float64
	skipped, failed, sameAsR       int
}

func score(tasks []testenv.BenchmarkTask, fits [][]Fit, method int) tally {
	var sum tally
	for i, task := range tasks {
		fit := fits[i][method]
		switch fit.Status {
		case Skipped:
			sum.skipped++
		case Failed:
			sum.failed++
		case OK:
		}
		// R's figures are stored to two decimals.
		if slices.EqualFunc(fit.Predictions, task.FromR, func(p Prediction, fromR float64) bool {
			return math.Abs(p.Of(Cases).Value-fromR) <= 0.005+1e-5*fromR
		}) {
			sum.sameAsR++
		}
		for year, p := range fit.Predictions {
			observed, cases := task.Observed[year], p.Of(Cases)
			sum.years++
			sum.deviation += math.Abs(cases.Value/observed - 1)
			sum.deviationOfR += math.Abs(task.FromR[year]/observed - 1)
			if cases.Lower80 <= observed && observed <= cases.Upper80 {
				sum.in80++
			}
			if cases.Lower95 <= observed && observed <= cases.Upper95 {
				sum.in95++
			}
		}
	}
	return sum
}

func TestBenchmarkScoresMatchR(t *testing.T) {
	// From the table in ../shared/reference/README.md.
	presentRates := map[string]float64{"nordcan-incidence": 11.16, "ci5plus-incidence": 12.64, "japan-mortality": 10.82}
	for _, panel := range testenv.Panels {
		t.Run(panel, func(t *testing.T) {
			tasks, fits := runBenchmark(t, panel, methodsByID(t, "present-rates", "nordpred"))
			present, nordpred := score(tasks, fits, 0), score(tasks, fits, 1)
			if nordpred.skipped+nordpred.failed > 0 {
				t.Errorf("nordpred skipped %d tasks and failed %d", nordpred.skipped, nordpred.failed)
			}
			testenv.Tolerance{Absolute: 0.005}.Check(t, "AARD of present rates", 100*present.deviation/present.years, presentRates[panel])
			t.Logf("nordpred: AARD %.2f%% against R's %.2f%%; %d of %d tasks agree in every year",
				100*nordpred.deviation/nordpred.years, 100*nordpred.deviationOfR/nordpred.years, nordpred.sameAsR, len(tasks))
			testenv.Tolerance{Relative: 0.05}.Check(t, "AARD of nordpred", nordpred.deviation/nordpred.years, nordpred.deviationOfR/nordpred.years)
		})
	}
}

func TestPrintAccuracy(t *testing.T) {
	if *printAccuracy == "" {
		t.Skip("takes many minutes; run with -accuracy .")
	}
	pattern := regexp.MustCompile(*printAccuracy)
	methods := slices.DeleteFunc(Methods(), func(m Method) bool { return !pattern.MatchString(m.ID) })
	total := 0
	rows := make([]string, len(methods))
	pooled := make([]tally, len(methods))
	for _, panel := range testenv.Panels {
		tasks, fits := runBenchmark(t, panel, methods)
		total += len(tasks)
		for m := range methods {
			s := score(tasks, fits, m)
			rows[m] += fmt.Sprintf(" %.2f | %.0f / %.0f |", 100*s.deviation/s.years, 100*s.in80/s.years, 100*s.in95/s.years)
			pooled[m].skipped += s.skipped
			pooled[m].failed += s.failed
			for i, task := range tasks {
				if fit := fits[i][m]; fit.Status != OK {
					t.Logf("%s, %v, %d: %s", methods[m].ID, task.Key, task.Origin, fit.Detail)
				}
			}
		}
	}
	for m, method := range methods {
		fmt.Printf("| `%s` |%s %d / %d |\n", method.ID, rows[m], pooled[m].skipped, pooled[m].failed)
		if pooled[m].failed > total/100 {
			t.Errorf("%s fails over 1%% of the tasks", method.ID)
		}
	}
}
