package lexis

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// noiseless has ages 40-44 to 85+ with equal counts but for logRatio, from 1980 to 2009, to be projected from 1999.
func noiseless(step int, cases float64, logRatio func(age, year float64) float64) (task forecasttest.Trial, truth series.Grid) {
	table := testenv.Table(testenv.Bands(40, 5, 10), testenv.Periods(1980, step, 30/step), func(age series.AgeBand, p series.Period) (float64, float64) {
		return float64(step) * cases * math.Exp(logRatio(float64(age.From)+2.5, p.Mid())), float64(step) * 1e6
	})
	return forecasttest.Task(table, 1999), table.Cases[20/step:]
}

func bump(x float64) float64 { return math.Exp(-x * x) }

func TestConstantRatesAreRecoveredHoweverFewTheCases(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, yearly := range []float64{2, 20, 2000} {
		const replications = 40
		mean := 0.0
		for range replications {
			table := testenv.Table(testenv.Bands(40, 5, 10), testenv.Periods(1980, 1, 21), func(series.AgeBand, series.Period) (float64, float64) {
				return distuv.Poisson{Lambda: yearly / 10, Src: rng}.Rand(), 1e5
			})
			mean += floats.Sum(forecasttest.Project(t, Method, forecasttest.Task(table, 1999)).Expected[0]) / replications
		}
		// Three standard errors, for an estimate that rests on five years' cases.
		testenv.Tolerance{Relative: 3 / math.Sqrt(5*yearly*replications)}.Check(t, "cases", mean, yearly)
	}
}

// kept gives the shares of the true change in log rate that are projected for the first and the last period.
func kept(t *testing.T, task forecasttest.Trial, truth series.Grid) (first, final float64) {
	t.Helper()
	expected, last := forecasttest.Project(t, Method, task).Expected, floats.Sum(task.History.Cases[len(task.History.Cases)-1])
	share := func(p int) float64 {
		return math.Log(floats.Sum(expected[p])/last) / math.Log(floats.Sum(truth[p])/last)
	}
	return share(0), share(len(truth) - 1)
}

func TestANewTrendContinuesAndFades(t *testing.T) {
	for _, step := range []int{1, 5} {
		for _, slope := range []float64{-0.03, 0.03} {
			task, truth := noiseless(step, 1000, func(_, year float64) float64 { return slope * max(-15, year-2000) })
			if first, final := kept(t, task, truth); first < 0.5 || first > 1 || final < 0.4 || final > first {
				t.Errorf("of a slope of %v in periods of %d years, %.2f is kept at first and %.2f at last", slope, step, first, final)
			}
		}
	}
}

func TestALongSteadyTrendLasts(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, slope := range []float64{-0.03, 0.03} {
		const replications = 20
		mean := 0.0
		for range replications {
			table := testenv.Table(testenv.Bands(40, 5, 10), testenv.Periods(1970, 1, 40), func(_ series.AgeBand, p series.Period) (float64, float64) {
				return distuv.Poisson{Lambda: 200 * math.Exp(slope*float64(p.From-1999)), Src: rng}.Rand(), 1e5
			})
			mean += floats.Sum(forecasttest.Project(t, Method, forecasttest.Task(table, 1999)).Expected[9]) / replications
		}
		testenv.Tolerance{Relative: 0.04}.Check(t, "cases in the tenth year", mean, 2000*math.Exp(10*slope))
	}
}

func TestASteadyRiseIsDampedInDeathsAndAfterAnIntervention(t *testing.T) {
	rising := func(_, year float64) float64 { return 0.03 * (year - 2000) }
	deaths, truth := noiseless(1, 1000, rising)
	deaths.Measure = series.Mortality
	changed, _ := noiseless(1, 1000, rising)
	changed.Interventions = []int{1990}
	for _, task := range []forecasttest.Trial{deaths, changed} {
		if _, final := kept(t, task, truth); final > 0.8 {
			t.Errorf("%.2f of the rise is kept", final)
		}
	}
}

func TestASteadyRiseAtMostTrebles(t *testing.T) {
	task, _ := noiseless(1, 1000, func(_, year float64) float64 { return 0.1 * (year - 2000) })
	task.Future.Periods = testenv.Periods(2040, 1, 10)
	last := floats.Sum(task.History.Cases[19])
	if ratio := floats.Sum(forecasttest.Project(t, Method, task).Expected[9]) / last; ratio < 2 || ratio > 3 {
		t.Errorf("cases rise %.2f times in 50 years", ratio)
	}
}

func TestACohortCarriesItsRiskIntoOlderAges(t *testing.T) {
	// Those born around 1935 have 40% more. In 1999 they are 65, and in 2009 they are 75.
	task, truth := noiseless(1, 1000, func(age, year float64) float64 { return 0.34 * bump((year-age-1935)/8) })
	missed := floats.Distance(forecasttest.Project(t, Method, task).Expected[9], truth[9], 1)
	if moved := floats.Distance(task.History.Cases[19], truth[9], 1); missed > moved/2 {
		t.Errorf("%.0f cases are at the wrong age, of the %.0f that moved", missed, moved)
	}
}

func TestASuddenShiftIsNotATrend(t *testing.T) {
	task, truth := noiseless(1, 300, func(_, year float64) float64 { return 0.25 * math.Floor(year/1996) })
	result := forecasttest.Project(t, Method, task)
	testenv.Tolerance{Relative: 0.03}.Check(t, "cases in 2009", floats.Sum(result.Expected[9]), floats.Sum(truth[9]))
	if !strings.Contains(result.Detail.String(), "% in 1996") {
		t.Errorf("the detail is %q", result.Detail)
	}
}

func TestAnOddYearLeavesNoTrace(t *testing.T) {
	rising := func(_, year float64) float64 { return 0.01 * (year - 2000) }
	plain, _ := noiseless(1, 1000, rising)
	want := floats.Sum(forecasttest.Project(t, Method, plain).Expected[9])
	for _, odd := range []int{1997, 1998} {
		task, _ := noiseless(1, 1000, rising)
		floats.Scale(0.85, task.History.Cases[odd-1980])
		result := forecasttest.Project(t, Method, task)
		testenv.Tolerance{Relative: 0.01}.Check(t, "cases in 2009", floats.Sum(result.Expected[9]), want)
		if !strings.Contains(result.Detail.String(), "prior; outlier of -15% in "+strconv.Itoa(odd)) {
			t.Errorf("the detail is %q", result.Detail)
		}
	}
}

func TestAnInterventionMayShiftSomeAgesAlone(t *testing.T) {
	screened := func(age, year float64) float64 {
		return 0.4 * math.Floor(year/1996) * bump((age-60)/12)
	}
	unaware, truth := noiseless(1, 300, screened)
	aware, _ := noiseless(1, 300, screened)
	aware.Interventions = []int{1996}
	testenv.Tolerance{Relative: 0.03}.CheckAll(t, "cases in 2009", forecasttest.Project(t, Method, aware).Expected[9], truth[9])
	if got := forecasttest.Project(t, Method, unaware).Expected[9][4]; math.Abs(got/truth[9][4]-1) < 0.05 {
		t.Errorf("without the intervention ages 60-64 get %.0f of %.0f, so the test shows nothing", got, truth[9][4])
	}
}

func TestExcludedYearsAtTheEndCountAsLead(t *testing.T) {
	falling := func(_, year float64) float64 { return -0.03 * (year - 2000) }
	gap, _ := noiseless(1, 1000, falling)
	gap.History = gap.History.Where(func(p series.Period) bool { return p.To < 1998 })
	earlier, _ := noiseless(1, 1000, falling)
	earlier.History, earlier.Future.Periods = gap.History, testenv.Periods(1998, 1, 10)
	testenv.Tolerance{Relative: 1e-9}.CheckAll(t, "cases in 2000", forecasttest.Project(t, Method, gap).Expected[0], forecasttest.Project(t, Method, earlier).Expected[2])
}

const draws = 2000

// drawTotals gives each future period's projected total, and its drawn totals in order.
func drawTotals(t *testing.T, task forecasttest.Trial) (projected []float64, sorted series.Grid) {
	t.Helper()
	result, rng := forecasttest.Project(t, Method, task), task.Seed.Random("test")
	means, totals := series.NewGrid(len(result.Expected), len(task.Future.Ages)), series.NewGrid(len(result.Expected), draws)
	for d := range draws {
		result.Draw(rng, means)
		for p, row := range means {
			totals[p][d] = floats.Sum(row)
		}
	}
	for p, sample := range totals {
		slices.Sort(sample)
		projected = append(projected, floats.Sum(result.Expected[p]))
	}
	return projected, totals
}

func TestDrawsCentreOnTheProjectionAndWidenWithLead(t *testing.T) {
	task, _ := noiseless(1, 100, func(_, year float64) float64 { return 0.01 * (year - 2000) })
	projected, totals := drawTotals(t, task)
	width := 0.0
	for p, sample := range totals {
		floats.Scale(1/projected[p], sample)
		testenv.Tolerance{Relative: 0.01}.Check(t, "median", sample[draws/2], 1)
		if sample[draws*9/10]-sample[draws/10] <= width {
			t.Error("the interval does not widen")
		}
		width = sample[draws*9/10] - sample[draws/10]
	}
}

func TestAJumpInTheLastYearMayLastOrBeUndone(t *testing.T) {
	for _, jump := range []float64{-0.15, 0.15} {
		task, truth := noiseless(1, 1000, func(_, year float64) float64 { return jump * math.Floor(year/1999) })
		before, after := floats.Sum(task.History.Cases[0]), floats.Sum(truth[0])
		_, totals := drawTotals(t, task)
		if lower, upper := totals[0][draws/40], totals[0][draws-draws/40]; lower > min(before, after) || upper < max(before, after) {
			t.Errorf("after a jump from %.0f to %.0f, the interval is %.0f to %.0f", before, after, lower, upper)
		}
	}
}

func TestOnlyWhatNothingExplainsIsAJump(t *testing.T) {
	steep, _ := noiseless(1, 1000, func(_, year float64) float64 { return 0.08 * (year - 2000) })
	stepped := func(_, year float64) float64 { return 0.2 * math.Floor(year/1999) }
	rare, _ := noiseless(1, 10, stepped)
	common, _ := noiseless(1, 1000, stepped)
	dip, _ := noiseless(1, 1000, func(_, year float64) float64 {
		if math.Floor(year) == 1998 {
			return -0.2
		}
		return 0
	})
	jumpsOf := func(history series.Table, interventions ...int) jumps {
		f, err := newPosterior(newCells(&forecast.Task{History: history, Interventions: interventions}, defaultYears), fitted, nil)
		if err != nil {
			t.Fatal(err)
		}
		return f.jumps()
	}
	for name, j := range map[string]jumps{
		"a one-year dip":  jumpsOf(dip.History),
		"a steep trend":   jumpsOf(steep.History),
		"chance":          jumpsOf(rare.History),
		"an intervention": jumpsOf(common.History, 1999),
	} {
		if j.mean != 0 || j.latest != 0 {
			t.Errorf("%s gives the jumps %+v", name, j)
		}
	}
	excess, got := 0.2*0.2-9*(1+math.Exp(-0.2))/10_000, jumpsOf(common.History)
	testenv.Tolerance{Relative: 1e-3}.CheckAll(t, "jumps", []float64{got.latest, got.mean}, []float64{excess, excess / 19})
}

// logTotals has the log of each period's total in every path.
func logTotals(t *testing.T, label string, shocks ...forecast.Shock) series.Grid {
	t.Helper()
	const paths = 20_000
	task, _ := noiseless(1, 1000, func(_, year float64) float64 { return 0.01 * (year - 2000) })
	fitted, err := Method.New().Fit(task.Task)
	if err != nil {
		t.Fatal(err)
	}
	result, _ := fitted.Project(&forecast.Future{Table: task.Future, Shocks: shocks})
	rng, means, logs := task.Seed.Random(label), result.Expected.Clone(), series.NewGrid(len(result.Expected), paths)
	for d := range paths {
		result.Draw(rng, means)
		for p, row := range means {
			logs[p][d] = math.Log(floats.Sum(row))
		}
	}
	return logs
}

func TestPathsAreCorrelatedOverYearsAndBetweenSeries(t *testing.T) {
	// Three standard errors, with heavy tails.
	near := testenv.Tolerance{Absolute: 0.03}
	common, own := forecast.Shock{Seed: 1, Share: 0.2}, forecast.Shock{Seed: 2, Share: 0.5}
	path := logTotals(t, "first", common, own)
	near.Check(t, "years 1 and 10", stat.Correlation(path[0], path[9], nil), math.Pow(2.0/11, 0.25))
	near.Check(t, "years 5 and 10", stat.Correlation(path[4], path[9], nil), math.Pow(6.0/11, 0.25))
	near.Check(t, "two shocks in common", stat.Correlation(path[9], logTotals(t, "second", common, own)[9], nil), 0.7)
	near.Check(t, "one in common", stat.Correlation(path[9], logTotals(t, "second", common, forecast.Shock{Seed: 3, Share: 0.5})[9], nil), 0.2)
	testenv.Tolerance{Relative: 0.1}.Check(t, "spread with shocks", stat.StdDev(path[9], nil), stat.StdDev(logTotals(t, "alone")[9], nil))
}

func TestAYearsProjectionDoesNotDependOnHowManyAreAskedFor(t *testing.T) {
	long, _ := noiseless(1, 300, func(age, year float64) float64 { return 0.0003 * age * (year - 2000) })
	short := long
	short.Future = long.Future.Where(func(p series.Period) bool { return p.To == 2003 })
	if got, want := forecasttest.Project(t, Method, short).Expected[0], forecasttest.Project(t, Method, long).Expected[3]; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
