package lexis_test

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/compute/internal/methods/lexis"
	"oncocast/compute/internal/numerics/rank"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

func ignoring(s *compute.Settings)      { s.IgnorePandemic = true }
func excluding2020(s *compute.Settings) { s.Exclude = []int{2020} }

func TestScotlandsCasesOf2021AreProjectedWithoutBias(t *testing.T) {
	all := testdataset.Read(t, testenv.Shared(t, "data/formats/scotland/opendata_inc9721_scotland.csv"))
	bias := func(name string, alone bool, change func(*compute.Settings)) float64 {
		var misses []float64
		var tally testenv.Tally
		for _, key := range slices.SortedFunc(maps.Keys(all), series.Key.Compare) {
			task := testdataset.Task{Series: all[key], Origin: 2020, Horizon: 1}
			observed := floats.Sum(task.Later().Cases[0])
			if key.Sex == "both" || observed < 50 {
				continue
			}
			if alone {
				task.Registry = nil
			}
			run := project(t, task, change)
			misses = append(misses, 100*(run.cases(0)/observed-1))
			run.addTo(&tally, 0, 1)
		}
		_, covered := tally.Coverage(0)
		median := rank.Median(misses)
		t.Logf("| %s | %d | %+.1f | %.1f | %.1f | %.1f |", name, len(misses), median, tally.AARD(), tally.AgeError(), covered)
		return median
	}
	near := testenv.Tolerance{Absolute: 2}
	near.Check(t, "median bias", bias("default", false, byDefault), 0)
	near.Check(t, "median bias of series alone", bias("each series alone", true, byDefault), 0)
	if ignored := bias("ignored", false, ignoring); ignored > -3 {
		t.Errorf("the bias is only %.1f%% when the pandemic is ignored", ignored)
	}
	if *allTasks {
		bias("2020 excluded", false, excluding2020)
	}
}

// level has 5,000 cases a year from 1995, but for the factors of the last years, which start in 2020.
func level(measure series.Measure, factors ...float64) testdataset.Task {
	origin := 2019 + len(factors)
	table := testenv.Table(testenv.Bands(40, 5, 10), testenv.Periods(1995, 1, origin+10-1994), func(_ series.AgeBand, p series.Period) (float64, float64) {
		if p.From >= 2020 && p.From <= origin {
			return 500 * factors[p.From-2020], 1e5
		}
		return 500, 1e5
	})
	return testdataset.Task{Series: series.Series{Measure: measure, Observed: table}, Origin: origin, Horizon: 10}
}

func TestADipAndAReboundAreNotProjected(t *testing.T) {
	for _, c := range []struct {
		factors []float64
		change  func(*compute.Settings)
		says    string
	}{
		{[]float64{0.88}, byDefault, `\(-1[12]% in 2020\)`},
		{[]float64{0.88, 1.06}, byDefault, `\(-1[12]% in 2020, \+[56]% in 2021\)`},
		{[]float64{0.88, 1.06}, excluding2020, `\(\+[56]% in 2021\)`},
		{[]float64{0.88, 1.06, 1}, byDefault, `\(-1[12]% in 2020, \+[56]% in 2021\)`},
	} {
		fit := project(t, level(series.Incidence, c.factors...), c.change)
		for _, year := range []int{0, 9} {
			testenv.Tolerance{Relative: 0.02}.Check(t, fmt.Sprint(c.factors), fit.cases(year), 5000)
		}
		if !regexp.MustCompile(c.says).MatchString(fit.Caution) {
			t.Errorf("%v: the caution is %q", c.factors, fit.Caution)
		}
	}
}

// These may also be the start of a lasting fall, so a little of them is carried on.
func TestADeepOrLongDipIsMostlyUndone(t *testing.T) {
	for _, factors := range [][]float64{{0.7}, {0.88, 0.88}} {
		fit := project(t, level(series.Incidence, factors...), byDefault)
		if carried := (1 - fit.cases(0)/5000) / (1 - factors[0]); carried > 0.5 {
			t.Errorf("%v: %.2f of the dip is carried on", factors, carried)
		}
	}
}

func TestTheSharedCasesStayLevel(t *testing.T) {
	for _, c := range []struct {
		name   string
		change func(*compute.Settings)
	}{{"dip-2020", byDefault}, {"rebound", byDefault}, {"rebound", excluding2020}} {
		for _, s := range testdataset.Read(t, testenv.Shared(t, "cases/projecting/"+c.name+"/data.csv")) {
			origin := s.Observed.Last().To
			// The outcome is known, so the future's cases are only a stand-in.
			future := s.Future.Where(series.Period{From: origin + 1, To: origin + 10}.Contains)
			s.Observed.Periods = append(s.Observed.Periods, future.Periods...)
			s.Observed.Population = append(s.Observed.Population, future.Population...)
			s.Observed.Cases = append(s.Observed.Cases, series.NewGrid(len(future.Periods), len(future.Ages))...)
			fit := project(t, testdataset.Task{Series: s, Origin: origin, Horizon: 10}, c.change)
			t.Logf("%s: %.0f in the first year, and %.0f in the tenth", c.name, fit.cases(0), fit.cases(9))
			testenv.Tolerance{Relative: 0.02}.Check(t, c.name+", the median year", (fit.cases(4)+fit.cases(5))/2, 5000)
			if !strings.Contains(fit.Caution, "pandemic") {
				t.Errorf("%s: the caution is %q", c.name, fit.Caution)
			}
		}
	}
}

func TestOrdinaryYearsAreLeftAsTheyAre(t *testing.T) {
	for _, measure := range []series.Measure{series.Incidence, series.Mortality} {
		fit := project(t, level(measure, 1), byDefault)
		testenv.Tolerance{Relative: 0.005}.Check(t, "cases", fit.cases(9), 5000)
		if fit.Caution != "" || !strings.Contains(fit.Detail, "changed counts by under 2%") {
			t.Errorf("the caution is %q, and the detail %q", fit.Caution, fit.Detail)
		}
	}
}

func TestAFallThatLastsOrIsDeclaredIsNoDip(t *testing.T) {
	lasting := project(t, level(series.Incidence, 0.88, 0.88, 0.88, 0.88, 0.88), byDefault)
	declared := project(t, level(series.Incidence, 0.88), func(s *compute.Settings) { s.Interventions = []int{2020} })
	for _, fit := range []projection{lasting, declared} {
		testenv.Tolerance{Relative: 0.02}.Check(t, fit.Detail, fit.cases(0), 4400)
	}
}

func TestIgnoringThePandemicTreats2020LikeAnyYear(t *testing.T) {
	task := level(series.Incidence, 0.88)
	got, want := project(t, task, ignoring), project(t, moved(task, 1990), byDefault)
	testenv.Tolerance{Relative: 1e-9}.Check(t, "cases", got.cases(9), want.cases(9))
	if strings.Contains(got.Detail+got.Caution, "pandemic") {
		t.Errorf("the caution is %q, and the detail %q", got.Caution, got.Detail)
	}
}

func TestTheRegistryDecidesWhatASmallDipIs(t *testing.T) {
	cases := func(registry ...series.Departure) float64 {
		task := level(series.Incidence, 0.96)
		task.Registry = registry
		return project(t, task, byDefault).cases(0)
	}
	short := series.Departure{Year: 2020, LogRatio: -0.08, Variance: 1e-4}
	usual := series.Departure{Year: 2020, Variance: 1e-4}
	if disturbed, ordinary := cases(short), cases(usual); disturbed < 4975 || ordinary > 4950 {
		t.Errorf("got %.0f where the registry was short, and %.0f where it was not", disturbed, ordinary)
	}
	if cases(usual, series.Departure{Year: 2021, LogRatio: -0.2, Variance: 1e-4}) != cases(usual) {
		t.Error("the registry's counts after the origin were seen")
	}
}

// moved renames the years, so that a task has another origin.
func moved(task testdataset.Task, origin int) testdataset.Task {
	by := origin - task.Origin
	task.Origin, task.Observed.Periods = origin, slices.Clone(task.Observed.Periods)
	for p, period := range task.Observed.Periods {
		task.Observed.Periods[p] = series.Period{From: period.From + by, To: period.To + by}
	}
	return task
}

// pretended makes the last years of each task the pandemic's, and multiplies their counts. Tasks of one country and origin are a registry.
func pretended(tasks []testdataset.Task, withRegistry bool, factors ...float64) []testdataset.Task {
	made, departures := make([]testdataset.Task, len(tasks)), make([][]series.Departure, len(tasks))
	for i, task := range tasks {
		task = moved(task, 2019+len(factors))
		task.Observed.Cases = task.Observed.Cases.Clone()
		for year, factor := range factors {
			floats.Scale(factor, task.Observed.Cases[slices.Index(task.Observed.Periods, series.Period{From: 2020 + year, To: 2020 + year})])
		}
		made[i], departures[i] = task, pandemic.Departures(task.Past())
	}
	for i, task := range tasks {
		var others []series.Departure
		for j, other := range tasks {
			if withRegistry && j != i && other.Country == task.Country && other.Origin == task.Origin {
				others = append(others, departures[j]...)
			}
		}
		made[i].Registry = pandemic.Pool(others)
	}
	return made
}

// errorOf is the AARD of a fifth of the tasks, or of all with -all.
func errorOf(t *testing.T, tasks []testdataset.Task, ignore bool) (aard float64) {
	t.Helper()
	if !*allTasks {
		tasks = everyFifth(tasks)
	}
	for _, task := range tasks {
		later := task.Later()
		for year, cases := range expectedCases(t, task, ignore) {
			aard += 10 * math.Abs(cases/floats.Sum(later.Cases[year])-1) / float64(len(tasks))
		}
	}
	return aard
}

func TestAllowingForThePandemicCostsLittleInOrdinaryYears(t *testing.T) {
	for measure, panels := range map[string][]string{"Cases": testenv.Panels[:2], "Deaths": testenv.Panels[2:]} {
		var tasks []testdataset.Task
		for _, panel := range panels {
			tasks = append(tasks, testdataset.TenYears(t, panel)...)
		}
		ignored, allowed := errorOf(t, tasks, true), errorOf(t, pretended(tasks, true, 1), false)
		if allowed > 1.02*ignored {
			t.Errorf("%s: an ordinary 2020 raises the AARD from %.2f to %.2f", measure, ignored, allowed)
		}
		if !*allTasks {
			continue
		}
		t.Logf("| %s | ordinary | %.2f | %.2f | %.2f |", measure, ignored, errorOf(t, pretended(tasks, false, 1), false), allowed)
		for _, factors := range [][]float64{{0.88}, {0.88, 1.06}} {
			alone := pretended(tasks, false, factors...)
			t.Logf("| %s | %v | %.2f | %.2f | %.2f |", measure, factors, errorOf(t, alone, true), errorOf(t, alone, false), errorOf(t, pretended(tasks, true, factors...), false))
		}
	}
}

// expectedCases is much quicker than project, as it draws no paths.
func expectedCases(t *testing.T, task testdataset.Task, ignore bool) (totals []float64) {
	t.Helper()
	trial := forecasttest.Trial{Future: task.Later().PopulationOnly()}
	trial.Task = &forecast.Task{History: task.Past(), Measure: task.Measure, Pandemic: pandemic.Evidence{Ignore: ignore, Registry: task.Registry}}
	for _, row := range forecasttest.Project(t, lexis.Method, trial).Expected {
		totals = append(totals, floats.Sum(row))
	}
	return totals
}
