package leecarter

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

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var all = []forecast.Method{LeeCarter, LeeMiller, BoothMaindonaldSmith}

// trends has six ages in 1970-2009, whose log rates are straight lines with the given slopes.
func trends(slopes ...float64) series.Table {
	return testenv.Table(testenv.Bands(50, 5, 6), testenv.Periods(1970, 1, 40), func(age series.AgeBand, year series.Period) (float64, float64) {
		return 200 * math.Exp(slopes[(age.From-50)/5]*float64(year.From-1985)), 1e5
	})
}

func withNoise(table series.Table, rng *rand.Rand) series.Table {
	for _, row := range table.Cases {
		for a, mean := range row {
			row[a] = distuv.Poisson{Lambda: mean, Src: rng}.Rand()
		}
	}
	return table
}

func TestContinuesExactTrendsThroughGapsAndMissingCells(t *testing.T) {
	for name, slopes := range map[string][]float64{
		"rising":        {0.01, 0.02, 0.03, 0.03, 0.02, 0.01},
		"b sums to 0":   {-0.03, -0.02, -0.01, 0.01, 0.02, 0.03},
		"without trend": {0, 0, 0, 0, 0, 0},
	} {
		table := trends(slopes...)
		table.Cases[0][0], table.Cases[12][3], table.Cases[28][5] = series.Missing(), series.Missing(), series.Missing()
		table.Cases[20][1], table.Population[20][1] = 0, 0
		table = table.Where(func(p series.Period) bool { return !slices.Contains([]int{1975, 1997, 1999, 2003}, p.From) })
		want := slices.Concat(table.Where(series.Period{From: 2000, To: 2009}.Contains).Cases...)
		for _, method := range all {
			got := forecasttest.Project(t, method, forecasttest.Task(table, 1999))
			testenv.Tolerance{Relative: 1e-6}.CheckAll(t, name+" "+method.ID, slices.Concat(got.Expected...), want)
			if b := got.Diagnostics()[1].Lines[0].Values; floats.Norm(b, 1) > 2 {
				t.Errorf("%s: b is %v", name, b)
			}
		}
	}
}

func TestWorksOnOneBandInPeriods(t *testing.T) {
	table := testenv.Table([]series.AgeBand{series.AllAges}, testenv.Periods(1970, 5, 8), func(_ series.AgeBand, p series.Period) (float64, float64) {
		return math.Exp2(float64(p.From-1950) / 5), 1e6
	})
	for _, method := range all {
		got := forecasttest.Project(t, method, forecasttest.Task(table, 1999))
		testenv.Tolerance{Relative: 1e-9}.CheckAll(t, method.ID, slices.Concat(got.Expected...), []float64{1024, 2048})
		if !strings.Contains(got.Detail.String(), "1970-1999") {
			t.Errorf("%s: %s", method.ID, got.Detail.String())
		}
	}
}

func TestAnAdjustmentWithoutASolutionIsReplacedOnlyIfAutomatic(t *testing.T) {
	// Rises and falls cancel, so no k can bring the total of 1985 down by a tenth.
	table := trends(-0.03, -0.02, -0.01, 0.01, 0.02, 0.03)
	floats.Scale(0.9, table.Cases[15])
	task := forecasttest.Task(table, 1999)
	if _, err := task.Run(forecasttest.Model(t, LeeCarter, "adjustment=dt")); !errors.As(err, new(forecast.Skip)) {
		t.Errorf("dt gives %v, want a skip", err)
	}
	got := forecasttest.Project(t, LeeCarter, task)
	if !strings.Contains(got.Detail.String(), "matched to the counts by age, because the total count does not determine it") {
		t.Error(got.Detail.String())
	}
	testenv.Tolerance{Relative: 0.01}.CheckAll(t, "cases", got.Expected[9], table.Cases[39])
}

func TestLeeMillerClosesTheLifeTableIfTheLastAgeHasNoTrend(t *testing.T) {
	table := withNoise(trends(0.03, 0.03, 0.03, 0.03, 0.03, 0.003), rand.New(rand.NewPCG(1, 2)))
	if got := forecasttest.Project(t, LeeMiller, forecasttest.Task(table, 1999)); !strings.Contains(got.Detail.String(), "within the age range") {
		t.Error(got.Detail.String())
	}
}

func TestExpectancyAtAConstantRate(t *testing.T) {
	rates := slices.Repeat([]float64{0.02}, 30)
	tight.Check(t, "open", expectancy(testenv.Bands(0, 1, 30), rates, true), 50)
	tight.Check(t, "closed", expectancy(testenv.Bands(0, 1, 30), rates, false), 50*(1-math.Pow(0.99/1.01, 30)))
}

func TestPeriodStartsWhereTheTrendTurned(t *testing.T) {
	table := withNoise(testenv.Table(testenv.Bands(50, 5, 6), testenv.Periods(1950, 1, 51), func(_ series.AgeBand, year series.Period) (float64, float64) {
		return 5e5 * math.Exp(-0.03*math.Abs(float64(year.From-1972))), 1e8
	}), rand.New(rand.NewPCG(3, 4)))
	c := curves.New(forecasttest.Task(table, 1999).Task, 0, 6)
	for _, option := range []string{"period=deviance", "period=breaks", "first_year=1972"} {
		f, got := fitCurves(t, c, option)
		if first := f.span().From; first < 1972 || first > 1980 {
			t.Errorf("%s starts in %d", option, first)
		}
		testenv.Tolerance{Absolute: 0.005}.Check(t, option, got.LogRates[0][0], math.Log(5000/1e6)-0.03*28)
	}
}

func TestRatesAloneServeOnlyWhatNeedsNoCounts(t *testing.T) {
	table := trends(0.01, 0.02, 0.03, 0.03, 0.02, 0.01)
	task := forecasttest.Task(table, 1999)
	task.RatesOnly = true
	tight.CheckAll(t, "rates", forecasttest.Project(t, LeeMiller, task).Expected[9], table.Cases[39])
	for _, option := range []string{"adjustment=dt", "adjustment=dxt", "period=deviance", "first_year=1998"} {
		if _, err := task.Run(forecasttest.Model(t, LeeMiller, option)); !errors.As(err, new(forecast.Skip)) {
			t.Errorf("%s gives %v, want a skip", option, err)
		}
	}
}

func TestDrawsHoldTheResidualVarianceThatIsNotPoisson(t *testing.T) {
	const extra = 0.1
	rng := rand.New(rand.NewPCG(5, 6))
	table := withNoise(testenv.Table(testenv.Bands(40, 1, 40), testenv.Periods(1900, 1, 101), func(_ series.AgeBand, year series.Period) (float64, float64) {
		return 100 * math.Exp(0.005*float64(year.From-1950)+extra*rng.NormFloat64()), 1e6
	}), rng)
	f, _ := fitCurves(t, curves.New(forecasttest.Task(table, 1999).Task, 0, 40))
	var scatter []float64
	for x := range f.a {
		scatter = append(scatter, f.scatter(x, fromFitted, 0))
	}
	testenv.Tolerance{Relative: 0.1}.Check(t, "scatter", stat.Mean(scatter, nil), extra)
}

func TestANoisyAgeDoesNotTakeTheTrendFromTheOthers(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	table := trends(0, 0.01, 0.01, 0.01, 0.01, 0.01)
	for _, row := range table.Cases {
		floats.Scale(20, row)
		row[0] = 3
	}
	want := floats.Sum(table.Cases[39])
	withNoise(table, rng).Cases[4][2] = series.Missing()
	for _, method := range all {
		got := forecasttest.Project(t, method, forecasttest.Task(table, 1999))
		testenv.Tolerance{Relative: 0.03}.Check(t, method.ID, floats.Sum(got.Expected[9]), want)
		if !strings.Contains(got.Detail.String(), "weighted by their counts") {
			t.Errorf("%s: %s", method.ID, got.Detail.String())
		}
	}
}

func TestNoisyWalkGivesTheVarianceOfItsErrors(t *testing.T) {
	const replications, known, lead, step, noise = 6000, 60, 10, 0.5, 1.0
	rng := rand.New(rand.NewPCG(9, 10))
	var actual, stated, drawn float64
	for range replications {
		f, level := &fit{k: make([]float64, known)}, 0.0
		for s := range known {
			level += 0.3 + step*rng.NormFloat64()
			f.k[s] = level + noise*rng.NormFloat64()
			if s%7 != 5 {
				f.steps = append(f.steps, s)
			}
		}
		walk, path := newNoisyWalk(f), make([]float64, lead)
		mean, variance := walk.Forecast(lead)
		walk.Simulate(rng, path)
		actual += square(level + 0.3*lead + step*math.Sqrt(lead)*rng.NormFloat64() - mean[lead-1])
		stated, drawn = stated+variance[lead-1], drawn+square(path[lead-1]-mean[lead-1])
	}
	// Three standard errors of a variance. A plain walk would state six times as much.
	testenv.Tolerance{Relative: 3 * math.Sqrt(2.0/replications)}.CheckAll(t, "variances", []float64{actual, drawn}, []float64{stated, stated})
}

func BenchmarkFitAndDraws(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	table := withNoise(testenv.Table(testenv.EighteenBands(), testenv.Periods(1950, 1, 60), func(_ series.AgeBand, year series.Period) (float64, float64) {
		return 100 * math.Exp(0.01*float64(year.From-1950)), 1e6
	}), rng)
	for _, method := range all {
		b.Run(method.ID, func(b *testing.B) {
			for b.Loop() {
				f, means := forecasttest.Project(b, method, forecasttest.Task(table, 1999)), series.NewGrid(10, 18)
				for range 2000 {
					f.Draw(rng, means)
				}
			}
		})
	}
}

func TestOnlyAStartFromTheActualRatesRepeatsThem(t *testing.T) {
	for _, method := range all {
		for start, want := range map[string]int{"fitted": 0, "actual": 1} {
			got := forecasttest.Model(t, method, "jump_off="+start).(forecast.Optioned).Traits().RepeatsYears
			if got != want || got > method.Traits.RepeatsYears {
				t.Errorf("%s from the %s rates repeats %d years, want %d", method.ID, start, got, want)
			}
		}
	}
}
