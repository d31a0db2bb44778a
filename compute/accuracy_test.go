package compute

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rank"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

var printAccuracy = flag.String("accuracy", "", "score the methods that match this `pattern`, and print the tables of docs/accuracy.md")

// methodsToPrint starts with the ensemble.
func methodsToPrint(t *testing.T) []Method {
	t.Helper()
	if *printAccuracy == "" {
		t.Skip("takes minutes; run with -accuracy .")
	}
	pattern := regexp.MustCompile(*printAccuracy)
	return slices.DeleteFunc(Methods(), func(m Method) bool { return m.ID != "ensemble" && !pattern.MatchString(m.ID) })
}

func TestAccuracyOnTheBenchmark(t *testing.T) {
	methods := methodsToPrint(t)
	rows, skipped, failed, tasks := make([]string, len(methods)), make([]int, len(methods)), make([]int, len(methods)), 0
	for _, panel := range testenv.Panels {
		contests := runContests(t, benchmarkContests(t, panel), methods)
		tasks += len(contests)
		for m, method := range methods {
			theirs, ours := tally(contests, m, m), tally(contests, 0, m)
			their80, their95 := theirs.IntervalScores()
			our80, our95 := ours.IntervalScores()
			early80, early95 := theirs.Coverage(0)
			late80, late95 := theirs.Coverage(1)
			rows[m] += fmt.Sprintf(" %.2f | %.0f / %.0f | %.1f |", theirs.AARD(), (early80+late80)/2, (early95+late95)/2, their95)
			skipped[m], failed[m] = skipped[m]+count(contests, m, Skipped), failed[m]+count(contests, m, Failed)
			if slices.Contains([]string{"ensemble", "nordpred"}, method.ID) {
				fmt.Printf("| %s | `%s` | %v |\n", panel, method.ID, theirs)
			}
			if method.ID != "lexis" && (theirs.AARD() < ours.AARD() || their80 < our80 || their95 < our95) {
				t.Errorf("%s: on the tasks that %s completed, it has %v and the ensemble %v", panel, method.ID, theirs, ours)
			}
		}
	}
	for m, method := range methods {
		fmt.Printf("| `%s` |%s %d / %d |\n", method.ID, rows[m], skipped[m], failed[m])
		if failed[m] > tasks/100 {
			t.Errorf("%s fails over 1%% of the tasks", method.ID)
		}
	}
}

func TestAccuracyOnLongerAndOtherTasks(t *testing.T) {
	methodsToPrint(t)
	methods := methodsByID(t, "ensemble", "nordpred", "present-rates")
	score := func(name string, tasks []testdataset.Task) {
		contests := runContests(t, contestsOf(tasks), methods)
		for m, method := range methods {
			theirs := tally(contests, m, m)
			fmt.Printf("| %s | `%s` | %d | %v |\n", name, method.ID, count(contests, m, OK), theirs)
			if ours := tally(contests, 0, m); theirs.AARD() < ours.AARD() {
				t.Errorf("%s: on the tasks that %s completed, the ensemble has %v", name, method.ID, ours)
			}
		}
	}
	for _, panel := range testenv.Panels {
		score(panel+", years 11 to 20", testdataset.TwentyYears(t, panel))
	}
	score("other registries", testdataset.OtherRegistries(t))
}

// TestAccuracyOnSitesWithLongTrends prints the median bias in the tenth year.
func TestAccuracyOnSitesWithLongTrends(t *testing.T) {
	methodsToPrint(t)
	for _, site := range []string{"Thyroid", "Prostate", "Melanoma", "Stomach", "Larynx"} {
		var contests []contest
		for _, panel := range testenv.Panels[:2] {
			contests = append(contests, slices.DeleteFunc(benchmarkContests(t, panel), func(c contest) bool { return !strings.HasPrefix(c.Site, site) })...)
		}
		var biases []float64
		for _, c := range runContests(t, contests, methodsByID(t, "ensemble")) {
			last := c.fits[0].Predictions[9]
			biases = append(biases, 100*(last.Of(Cases).Value/floats.Sum(c.observed(last.Period))-1))
		}
		if len(biases) == 0 {
			t.Fatalf("no task is of the site %s", site)
		}
		fmt.Printf("| %s | %d | %+.0f |\n", site, len(biases), rank.Median(biases))
	}
}

// The search for constants sees none of these kinds of task.
func TestAccuracyOnHarderTasks(t *testing.T) {
	methodsToPrint(t)
	methods := methodsByID(t, "ensemble", "nordpred", "present-rates")
	var benchmark, rare []contest
	for _, panel := range testenv.Panels {
		benchmark, rare = append(benchmark, benchmarkContests(t, panel)...), append(rare, rareContests(t, panel)...)
	}
	for _, kind := range []struct {
		name     string
		contests []contest
	}{
		{"5 to 50 cases a year", rare},
		{"10 years of history", reshaped(benchmark, lastYears(10))},
		{"3 years of history", reshaped(benchmark, lastYears(3))},
		{"Five-year periods", reshaped(benchmark, fiveYearly)},
		{"Last year 12% short", reshaped(benchmark, shortYear(0))},
		{"Third last year 12% short", reshaped(benchmark, shortYear(2))},
	} {
		contests := runContests(t, kind.contests, methods)
		for m, method := range methods {
			if done := count(contests, m, OK); done > 0 {
				fmt.Printf("| %s | `%s` | %d | %v |\n", kind.name, method.ID, done, tally(contests, m, m))
			}
		}
		if done := count(contests, 0, OK); done < len(contests) {
			t.Errorf("%s: the ensemble completed %d tasks of %d", kind.name, done, len(contests))
		}
	}
}

// rareContests hold out the last 10 and 15 years of the series that are too small for the benchmark.
func rareContests(t *testing.T, panel string) []contest {
	t.Helper()
	all := readPanel(t, panel)
	var contests []contest
	for _, key := range slices.SortedFunc(maps.Keys(all), series.Key.Compare) {
		for _, origin := range []int{all[key].Observed.Last().To - 10, all[key].Observed.Last().To - 15} {
			history := all[key].Observed.Where(func(p series.Period) bool { return p.To <= origin })
			if cases, _ := forecast.Pool(history, 5); history.Years() >= 20 && floats.Sum(cases) >= 5*5 && floats.Sum(cases) < 5*50 {
				contests = append(contests, contest{Series: all[key], origin: origin})
			}
		}
	}
	return contests
}

func reshaped(contests []contest, reshape func(table series.Table, origin int) series.Table) []contest {
	contests = slices.Clone(contests)
	for i, c := range contests {
		contests[i].Observed = reshape(c.Observed, c.origin)
	}
	return contests
}

func lastYears(n int) func(series.Table, int) series.Table {
	return func(table series.Table, origin int) series.Table {
		return table.Where(func(p series.Period) bool { return p.To > origin-n })
	}
}

// shortYear imitates a year, some way before the origin, in which cases were registered late, or not diagnosed.
func shortYear(before int) func(series.Table, int) series.Table {
	return func(table series.Table, origin int) series.Table {
		p := slices.IndexFunc(table.Periods, func(p series.Period) bool { return p.To == origin-before })
		table.Cases = slices.Clone(table.Cases)
		table.Cases[p] = floats.ScaleTo(make([]float64, len(table.Ages)), 0.88, table.Cases[p])
		return table
	}
}

func fiveYearly(table series.Table, origin int) series.Table {
	return forecast.NewBlocks(table.Where(func(p series.Period) bool { return p.To <= origin+10 }), math.MaxInt).Table
}
