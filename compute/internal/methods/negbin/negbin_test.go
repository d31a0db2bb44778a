package negbin

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/methods/forecast/forecasttest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

var variants = []struct {
	name    string
	method  forecast.Method
	options []string
}{
	{"nb-intercept", Intercept, nil},
	{"nb-age-period", AgePeriod, nil},
	{"nb-gam", GAM, nil},
	{"nb-gam rw2", GAM, []string{"smooth=rw2"}},
	{"nb-tensor", Tensor, nil},
}

func constant(ages []series.AgeBand, periods []series.Period, cases float64) series.Table {
	return testenv.Table(ages, periods, func(series.AgeBand, series.Period) (float64, float64) { return cases, 1e5 })
}

func TestRecoversThetaAndDrawsItsVariation(t *testing.T) {
	const theta = 20
	rng := rand.New(rand.NewPCG(1, 2))
	mean := func(age series.AgeBand, period series.Period) float64 {
		return 200 * math.Exp(0.04*float64(age.From-50)+0.02*float64(period.From-2000))
	}
	task := forecasttest.Task(testenv.Table(testenv.Bands(20, 5, 13), testenv.Periods(1960, 1, 45), func(age series.AgeBand, period series.Period) (float64, float64) {
		return distuv.Poisson{Lambda: mean(age, period) * distuv.Gamma{Alpha: theta, Beta: theta, Src: rng}.Rand(), Src: rng}.Rand(), 1e5
	}), 1999)
	for _, v := range variants[1:] {
		t.Run(v.name, func(t *testing.T) {
			f := mustFit(t, v.method, task, append([]string{"window=40"}, v.options...)...)
			testenv.Tolerance{Relative: 0.05}.Check(t, "theta", f.theta, theta)
			got, last, se := f.kept().forecast(task.Future), task.Future.Last(), f.standardErrors(task.Future.Last())[6]
			testenv.Tolerance{Absolute: 3 * se}.Check(t, "log count", math.Log(got.Expected[4][6]), math.Log(mean(task.Future.Ages[6], last)))

			// A log-normal factor times an independent gamma one, and the first alone.
			for _, dispersion := range []float64{1 / f.theta, 0} {
				if dispersion == 0 {
					f.theta = 0
					got = f.kept().forecast(task.Future)
				}
				means, drawn := series.NewGrid(5, 13), make([]float64, 4000)
				for i := range drawn {
					got.Draw(rng, means)
					drawn[i] = means[4][6] / got.Expected[4][6]
				}
				spread := math.Exp(se * se)
				testenv.Tolerance{Relative: 0.1}.Check(t, "variance", stat.Variance(drawn, nil), spread*(spread*(1+dispersion)-1))
			}
		})
	}
}

func TestWindowCountsTheYearsThatHaveData(t *testing.T) {
	gappy := slices.DeleteFunc(testenv.Periods(1980, 1, 25), func(p series.Period) bool { return p.From == 1998 })
	for _, c := range []struct {
		periods      []series.Period
		option, want string
	}{
		{gappy, "window=15", "1984-1999"},
		{gappy, "window=5", "1994-1999"},
		{gappy, "window=50", "1980-1999"},
		{testenv.Periods(1950, 5, 11), "window=21", "1980-1999"},
		{testenv.Periods(1950, 10, 6), "window=15", "1970-1999"},
	} {
		task := forecasttest.Task(constant(testenv.Bands(40, 5, 4), c.periods, 30), 1999)
		got := forecasttest.Project(t, Tensor, task, c.option)
		if !strings.Contains(got.Detail.String(), c.want) {
			t.Errorf("%s: %q, want %s", c.option, got.Detail.String(), c.want)
		}
		testenv.Tolerance{Relative: 1e-4}.CheckAll(t, "cases", got.Expected[0], []float64{30, 30, 30, 30})
	}
}

func TestSkipsWithAReason(t *testing.T) {
	years := testenv.Periods(1980, 1, 25)
	withheld := constant(testenv.Bands(40, 5, 4), years, 30)
	for _, row := range withheld.Cases[2:] {
		row[1] = series.Missing()
	}
	for reason, table := range map[string]series.Table{
		"no case":             constant(testenv.Bands(40, 5, 4), years, 0),
		"too few cases":       constant(testenv.Bands(40, 5, 4), years, 0.1),
		"3 age groups":        constant([]series.AgeBand{series.AllAges}, years, 30),
		"known for ages 45-4": withheld,
	} {
		_, err := forecasttest.Task(table, 1999).Run(Tensor.New())
		if _, skipped := errors.AsType[forecast.Skip](err); !skipped || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want a skip with %q", err, reason)
		}
	}
}

// awkwardTable may be short, sparse, gappy, fractional or partly missing.
func awkwardTable(rng *rand.Rand) series.Table {
	level, slope, noise, step := math.Exp(14*rng.Float64()-4), 0.4*rng.Float64()-0.2, rng.Float64()*float64(rng.IntN(2)), 1+4*rng.IntN(2)
	periods := slices.DeleteFunc(testenv.Periods(2000-step*(1+rng.IntN(20/step)), step, 30/step), func(p series.Period) bool { return p.From != 2000 && rng.IntN(8) == 0 })
	return testenv.Table(testenv.Bands(10, 1+rng.IntN(7), 1+rng.IntN(14)), periods, func(age series.AgeBand, p series.Period) (float64, float64) {
		switch rng.IntN(25) {
		case 0:
			return 0, 0
		case 1:
			return series.Missing(), 1e5
		}
		mean := level * math.Exp(slope*(p.Mid()-2000)+0.06*float64(age.From-50)+noise*rng.NormFloat64())
		return 0.7 * distuv.Poisson{Lambda: mean, Src: rng}.Rand(), 1e5
	})
}

func TestAwkwardSeriesGiveFiniteCountsOrASkip(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 7))
		task := forecasttest.Task(awkwardTable(rng), 1999)
		if len(task.History.Periods) == 0 {
			continue
		}
		for _, v := range variants {
			got, err := task.Run(forecasttest.Model(t, v.method, v.options...))
			if _, skipped := errors.AsType[forecast.Skip](err); skipped {
				continue
			} else if err != nil {
				t.Errorf("seed %d, %s: %v", seed, v.name, err)
				continue
			}
			drawn := series.NewGrid(len(got.Expected), len(task.Future.Ages))
			got.Draw(rng, drawn)
			if slices.ContainsFunc(slices.Concat(append(drawn, got.Expected...)...), func(x float64) bool { return !(x >= 0) || math.IsInf(x, 0) }) {
				t.Errorf("seed %d, %s: a count is negative or not finite", seed, v.name)
			}
		}
	}
}

func TestCautionsWhenTheFitMissesTheLatestTotals(t *testing.T) {
	// Every age has 100 cases a year, and the rate doubles from one to the next.
	task := forecasttest.Task(testenv.Table(testenv.Bands(40, 5, 6), testenv.Periods(1980, 1, 25), func(age series.AgeBand, _ series.Period) (float64, float64) {
		return 100, 1e6 / math.Exp2(float64(age.From-40)/5)
	}), 1999)
	if _, err := task.Run(Intercept.New()); !errors.As(err, new(forecast.Skip)) {
		t.Errorf("a model that gives over twice the cases is not skipped: %v", err)
	}
	if caution := forecasttest.Project(t, Intercept, task, "check_fit=false").Caution.String(); !strings.Contains(caution, "1995-1999, where 3000.0 was observed") {
		t.Errorf("one rate for all ages has the caution %q", caution)
	}
	if caution := forecasttest.Project(t, AgePeriod, task).Caution.String(); caution != "" {
		t.Errorf("the true model has the caution %q", caution)
	}
}
