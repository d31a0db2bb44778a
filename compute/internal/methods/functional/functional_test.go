package functional

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/compute/internal/methods/functional/components"
	"oncocast/compute/internal/numerics/timeseries"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var all = []forecast.Method{HyndmanUllah, Robust, Weighted, ETS}

// surface gives the mean count of an age group and year.
type surface func(age, year int) float64

func rising(age, year int) float64 {
	return 2000 * math.Exp(0.04*float64(age-60)+0.01*float64(year-2000))
}

// simulated has Poisson counts for ages 40-84 in 1970-2019.
func simulated(seed uint64, mean surface) series.Table {
	rng := rand.New(rand.NewPCG(seed, 1))
	return testenv.Table(testenv.Bands(40, 5, 9), testenv.Periods(1970, 1, 50), func(age series.AgeBand, p series.Period) (float64, float64) {
		return distuv.Poisson{Lambda: mean(age.From, p.From), Src: rng}.Rand(), 1e6
	})
}

func checkTruth(t *testing.T, name string, task forecasttest.Trial, got forecast.Forecast, truth surface, relative float64) {
	t.Helper()
	for p, period := range task.Future.Periods {
		for a, age := range task.Future.Ages {
			testenv.Tolerance{Relative: relative}.Check(t, name+" "+period.String()+" "+age.String(), got.Expected[p][a], truth(age.From, period.From))
		}
	}
}

func diagnostic(t *testing.T, f forecast.Forecast, id string) forecast.Diagnostic {
	t.Helper()
	found := f.Diagnostics()
	i := slices.IndexFunc(found, func(d forecast.Diagnostic) bool { return d.ID == id })
	if i < 0 {
		t.Fatalf("there is no diagnostic %s", id)
	}
	return found[i]
}

func TestATrendIsContinuedAcrossGaps(t *testing.T) {
	table := simulated(1, rising)
	table.Cases[20][0] = series.Missing()
	table = table.Where(func(p series.Period) bool { return !slices.Contains([]int{1985, 2007, 2009, 2012}, p.From) })
	for _, ratesOnly := range []bool{false, true} {
		for _, method := range all {
			task := forecasttest.Task(table, 2009)
			task.RatesOnly = ratesOnly
			got := forecasttest.Project(t, method, task)
			checkTruth(t, method.ID, task, got, rising, 0.05)
			if !strings.Contains(got.Detail.String(), "interpolated in time: 1") {
				t.Errorf("%s hides the missing cell: %q", method.ID, got.Detail.String())
			}
		}
	}
}

func TestRatesAloneAreNotWeighted(t *testing.T) {
	table, larger := simulated(2, rising), simulated(2, rising)
	for p := range larger.Periods {
		larger.Cases[p][3] *= 100
		larger.Population[p][3] *= 100
	}
	for _, method := range all {
		for _, ratesOnly := range []bool{false, true} {
			youngest := func(table series.Table) float64 {
				task := forecasttest.Task(table, 2009)
				task.RatesOnly = ratesOnly
				return forecasttest.Project(t, method, task, "order=1").Expected[0][0]
			}
			if same := math.Abs(youngest(table)/youngest(larger)-1) < 1e-7; same != ratesOnly {
				t.Errorf("%s with RatesOnly %v: counts make no difference is %v", method.ID, ratesOnly, same)
			}
		}
	}
}

// Screening raises the middle ages, a pattern that no origin of the order search has seen.
func TestLevelShiftIsRecovered(t *testing.T) {
	const start, replications = 2007, 10
	size := func(age int) float64 { return 0.25 * (1 - math.Pow(float64(age-60)/20, 2)) }
	truth := func(age, year int) float64 {
		if year >= start {
			return rising(age, year) * math.Exp(size(age))
		}
		return rising(age, year)
	}
	var jump, told, untold float64
	for seed := range uint64(replications) {
		task := forecasttest.Task(simulated(seed, truth), 2009)
		without := forecasttest.Project(t, ETS, task)
		task.Interventions = []int{start}
		with := forecasttest.Project(t, ETS, task)
		checkTruth(t, "with the shift", task, with, truth, 0.08)
		jump += math.Log(with.Expected[9][4]/rising(60, 2019)) / replications
		told += math.Abs(with.Expected[9][4]/truth(60, 2019)-1) / replications
		untold += math.Abs(without.Expected[9][4]/truth(60, 2019)-1) / replications
	}
	t.Logf("shift %.3f; error at ten years %.1f%% with the intervention and %.1f%% without", jump, 100*told, 100*untold)
	testenv.Tolerance{Absolute: 0.01}.Check(t, "shift at 60-64", jump, size(60))
	if told > untold/3 {
		t.Errorf("the error is %.3f with the intervention and %.3f without", told, untold)
	}
}

func TestShiftedScoresHaveTheRightSizeAndVariance(t *testing.T) {
	const n, size, replications = 40, 2, 300
	rng := rand.New(rand.NewPCG(8, 9))
	for _, start := range []int{20, n - 1} {
		s := shift{start, slices.Concat(make([]float64, start), slices.Repeat([]float64{1}, n-start))}
		var sizes, standardised []float64
		for range replications {
			y := make([]float64, n+1)
			for i := range y {
				y[i] = 0.1*float64(i) + size*s.Exposure[min(i, n-1)] + 0.2*rng.NormFloat64()
			}
			m, err := withShifts(timeseries.AutoETS, []shift{s})(y[:n])
			if err != nil {
				t.Fatal(err)
			}
			mean, variance := m.Forecast(1)
			sizes, standardised = append(sizes, m.(shifted).Total), append(standardised, (y[n]-mean[0])/math.Sqrt(variance[0]))
		}
		testenv.Tolerance{Absolute: 0.04}.Check(t, "mean size", stat.Mean(sizes, nil), size)
		testenv.Tolerance{Absolute: 0.08}.Check(t, "spread of the standardised errors", stat.StdDev(standardised, nil), 1)
	}
}

func TestInterventionsThatTheHistoryCannotShowAreIgnored(t *testing.T) {
	task := forecasttest.Task(simulated(3, rising), 2009)
	for _, c := range []struct{ given, same []int }{{[]int{1950, 1970, 2010, 2030}, nil}, {[]int{2015, 1990, 1990}, []int{1990}}} {
		task.Interventions = c.given
		got := forecasttest.Project(t, ETS, task)
		task.Interventions = c.same
		if want := forecasttest.Project(t, ETS, task); got.Detail.String() != want.Detail.String() || !slices.Equal(got.Expected[9], want.Expected[9]) {
			t.Errorf("%v gives %q, want %q", c.given, got.Detail.String(), want.Detail.String())
		}
	}
}

func TestAShiftMayFallWithinAPeriod(t *testing.T) {
	truth := func(_, year int) float64 { return 1000 * math.Exp(0.3*max(0, min(1, float64(year+5-1992)/5))) }
	task := forecasttest.Task(testenv.Table(testenv.Bands(60, 5, 1), testenv.Periods(1950, 5, 12), func(_ series.AgeBand, p series.Period) (float64, float64) {
		return truth(60, p.From), 1e6
	}), 1999)
	task.Interventions = []int{1992}
	got := forecasttest.Project(t, ETS, task)
	checkTruth(t, "cases", task, got, truth, 1e-6)
	if !strings.Contains(got.Detail.String(), "shift of +0.300 in 1992") {
		t.Errorf("detail is %q", got.Detail.String())
	}
}

func TestRobustSetsAWildYearAside(t *testing.T) {
	task := forecasttest.Task(simulated(4, func(age, year int) float64 {
		if year == 2009 && age < 55 {
			return 3 * rising(age, year)
		}
		return rising(age, year)
	}), 2009)
	got := forecasttest.Project(t, Robust, task)
	checkTruth(t, "robust", task, got, rising, 0.05)
	if !strings.Contains(got.Detail.String(), "outlying years left out (2009") {
		t.Errorf("detail is %q", got.Detail.String())
	}
	if outlying := diagnostic(t, got, "depth").Lines[2].Values; math.IsNaN(outlying[39]) || !math.IsNaN(outlying[20]) {
		t.Errorf("outlying depths are %v", outlying)
	}
}

func TestSearchKeepsASecondTrend(t *testing.T) {
	twoTrends := func(age, year int) float64 {
		return rising(age, year) * math.Exp(0.00004*float64((age-60)*(year-1990)*(year-1990))/2)
	}
	got := forecasttest.Project(t, HyndmanUllah, forecasttest.Task(simulated(5, twoTrends), 2009), "max_order=2")
	if !strings.HasPrefix(got.Detail.String(), "order 2") {
		t.Errorf("detail is %q", got.Detail.String())
	}
}

func TestRatesFallInOldAgeUnlessAskedToRise(t *testing.T) {
	task := forecasttest.Task(simulated(6, func(age, _ int) float64 { return 3000 * math.Exp(-math.Pow(float64(age-65)/25, 2)) }), 2009)
	free := forecasttest.Project(t, HyndmanUllah, task).Expected[0]
	forced := forecasttest.Project(t, HyndmanUllah, task, "rising_from=50").Expected[0]
	if free[8] > 0.75*free[5] || forced[8] < 0.999*forced[5] {
		t.Errorf("counts are %.0f, and %.0f when forced", free, forced)
	}
}

func TestDrawsHaveTheForecastMoments(t *testing.T) {
	const draws, extra = 20_000, 0.01
	rng, curves := rand.New(rand.NewPCG(1, 1)), series.NewGrid(30, 3)
	for step, curve := range curves {
		for a := range curve {
			curve[a] = 0.02*float64(step*a) + 0.1*rng.NormFloat64()
		}
	}
	f, err := newFit(curves, 1, components.Classical, withShifts(timeseries.AutoETS, []shift{{Exposure: append(make([]float64, 29), 1)}}))
	if err != nil {
		t.Fatal(err)
	}
	for _, adjust := range []bool{false, true} {
		p := f.predict(5, []float64{0.01, 0.02, 0.005}, adjust)
		draw, drawn, values := p.drawer([]float64{extra, extra, extra}), series.NewGrid(5, 3), series.NewGrid(3, draws)
		for i := range draws {
			draw(rng, drawn)
			for a := range values {
				values[a][i] = drawn[4][a]
			}
		}
		for a := range values {
			testenv.Tolerance{Absolute: 0.006}.Check(t, "mean", stat.Mean(values[a], nil), p.logRates[4][a])
			testenv.Tolerance{Relative: 0.04}.Check(t, "variance", stat.Variance(values[a], nil), p.variances[4][a]+extra)
		}
	}
}

// No Poisson noise is added to rates, so the draws must hold the scatter that smoothing took out.
func TestDrawsOfRatesHoldObservationalVariance(t *testing.T) {
	const sd = 0.1
	rng := rand.New(rand.NewPCG(2, 2))
	task := forecasttest.Task(testenv.Table(testenv.Bands(40, 1, 40), testenv.Periods(1970, 1, 41), func(series.AgeBand, series.Period) (float64, float64) {
		return 50 * math.Exp(sd*rng.NormFloat64()), 1e5
	}), 2009)
	task.RatesOnly = true
	for _, method := range all {
		f, drawn, logs := forecasttest.Project(t, method, task), series.NewGrid(1, 40), []float64{}
		for range 200 {
			f.Draw(rng, drawn)
			for _, value := range drawn[0] {
				logs = append(logs, math.Log(value))
			}
		}
		testenv.Tolerance{Relative: 0.06}.Check(t, method.ID, stat.StdDev(logs, nil), sd)
	}
}

func TestDiagnosticsAreComplete(t *testing.T) {
	task := forecasttest.Task(simulated(7, rising).Where(func(p series.Period) bool { return p.From != 1999 }), 2009)
	for _, method := range all {
		var ids []string
		for _, d := range forecasttest.Project(t, method, task, "max_order=1").Diagnostics() {
			ids = append(ids, d.ID)
			for _, line := range d.Lines {
				if len(line.Values) != len(d.X) {
					t.Errorf("%s %s: %s has %d values for %d points", method.ID, d.ID, line.Label, len(line.Values), len(d.X))
				}
			}
		}
		const want = "smoothed-curves mean-curve basis-functions variance-shares scores-1 forecast-error residuals residual-autocorrelation depth"
		if got := strings.Join(ids, " "); got != want {
			t.Errorf("%s has %s", method.ID, got)
		}
	}
}

func TestAwkwardSeriesGiveFiguresOrASkip(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 3))
		pick := func(choices ...float64) float64 { return choices[rng.IntN(len(choices))] }
		level, noise, gaps, missing := pick(0, 2, 30, 5000), pick(0, 0.3, 1), pick(0, 0.3), pick(0, 0.3)
		periods := testenv.Periods(1900, int(pick(1, 5)), 11+rng.IntN(12))
		table := testenv.Table(testenv.Bands(0, 5, int(pick(1, 2, 4, 5, 6, 18))), periods, func(series.AgeBand, series.Period) (float64, float64) {
			if rng.Float64() < missing {
				return series.Missing(), 1e5
			}
			return math.Round(level * math.Exp(noise*rng.NormFloat64())), 1e5
		})
		task := forecasttest.Task(table.Where(func(p series.Period) bool { return p == periods[0] || p == table.Last() || rng.Float64() >= gaps }), periods[len(periods)-3].To)
		task.RatesOnly, task.Interventions = seed%3 == 0, []int{1903, 1904, 1909, 1940}
		for _, method := range all {
			var options []string
			if seed%4 == 0 && method.ID != ETS.ID {
				options = []string{"rising_from=0"}
			}
			f, err := task.Run(forecasttest.Model(t, method, options...))
			if _, skipped := errors.AsType[forecast.Skip](err); skipped {
				continue
			} else if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, method.ID, err)
			}
			drawn := series.NewGrid(len(f.Expected), len(table.Ages))
			f.Draw(rng, drawn)
			if sum := floats.Sum(slices.Concat(append(drawn, f.Expected...)...)); math.IsNaN(sum) || math.IsInf(sum, 0) || seed%10 == 0 && len(f.Diagnostics()) == 0 {
				t.Errorf("seed %d, %s: counts sum to %g: %s", seed, method.ID, sum, f.Detail.String())
			}
		}
	}
}

func BenchmarkAllFour(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	table := testenv.Table(testenv.EighteenBands(), testenv.Periods(1960, 1, 60), func(age series.AgeBand, p series.Period) (float64, float64) {
		return distuv.Poisson{Lambda: rising(age.From, p.From) / 10, Src: rng}.Rand(), 1e5
	})
	drawn := series.NewGrid(10, 18)
	for b.Loop() {
		task := forecasttest.Task(table, 2009)
		for _, method := range all {
			f, err := task.Run(method.New())
			if err != nil {
				b.Fatal(err)
			}
			for range 2000 {
				f.Draw(rng, drawn)
			}
		}
	}
}

func TestOptionsRefuseValuesOutOfRange(t *testing.T) {
	for _, option := range slices.Concat(Robust.New().Options(), Weighted.New().Options()) {
		for _, value := range []string{"-1", "500", "NaN", "high"} {
			if option.Set([]string{value}) == nil {
				t.Errorf("%s accepts %s", option.Name, value)
			}
		}
	}
}

func TestWeightedWithoutDecayIsThePlainMethod(t *testing.T) {
	task := forecasttest.Task(simulated(8, rising), 2009)
	want := forecasttest.Project(t, HyndmanUllah, task).Expected[9]
	testenv.Tolerance{Relative: 1e-12}.CheckAll(t, "cases", forecasttest.Project(t, Weighted, task, "decay=0").Expected[9], want)
	if slices.Equal(forecasttest.Project(t, Weighted, task).Expected[9], want) {
		t.Error("the default decay changes nothing")
	}
}
