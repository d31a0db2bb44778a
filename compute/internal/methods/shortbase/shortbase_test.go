package shortbase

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

var all = []forecast.Method{Direct, Plugin, ACSlope, APC, APC16}

func chosen(t *testing.T, method forecast.Method, history series.Table) *trend {
	t.Helper()
	m := method.New().(model)
	b, err := newBase(history, m.years)
	if err != nil {
		t.Fatal(err)
	}
	result, err := m.choose(b)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// simulate gives ages 40-79 in 1990-2005. The rate takes age from 60, and time from 2000, the middle of the short base.
func simulate(rng *rand.Rand, personYears float64, rate func(a, p float64) float64) series.Table {
	return testenv.Table(testenv.Bands(40, 5, 8), testenv.Periods(1990, 1, 16), func(age series.AgeBand, period series.Period) (float64, float64) {
		mean := personYears * rate(float64(age.From)+2.5-60, float64(period.From-2000))
		return distuv.Poisson{Lambda: mean, Src: rng}.Rand(), personYears
	})
}

func ageCurve(a float64) float64 { return 1e-3 * math.Exp(0.05*a) }

func rising(a, p float64) float64 { return ageCurve(a) * (1 + 0.04*p) }

func TestEachVariantRecoversItsOwnModel(t *testing.T) {
	byAge := func(slope func(a float64) float64) (slopes []float64) {
		for a := -17.5; a < 20; a += 5 {
			slopes = append(slopes, slope(a))
		}
		return slopes
	}
	linearSlope := func(a float64) float64 { return ageCurve(a) * (0.04 + 0.001*a) }
	logSlope := func(a float64) float64 { return -0.03 + 0.002*a }
	ownSlopes := func(a, p float64) float64 { return ageCurve(a) * math.Exp(logSlope(a)*p) }
	// Age is scaled by 17.5, and cohort and period by their reach from the middle of the base.
	apc := func(shift, reach, p2, p3 float64) func(a, p float64) float64 {
		return func(a, p float64) float64 {
			c, q := (p+shift-a)/(17.5+reach), (p+shift)/reach
			return ageCurve(a) * math.Exp(0.02*p-0.3*c*c+0.2*c*c*c+p2*q*q+p3*q*q*q)
		}
	}
	for _, c := range []struct {
		method forecast.Method
		model  string
		rate   func(a, p float64) float64
		want   []float64 // the coefficients after the ages' levels
	}{
		{Direct, "(model II)", func(a, p float64) float64 { return ageCurve(a) + linearSlope(a)*p }, byAge(linearSlope)},
		{Direct, "(model III)", func(a, p float64) float64 { return ageCurve(a) * math.Exp(-0.03*p) }, []float64{-0.03}},
		{Direct, "(model IV)", ownSlopes, byAge(logSlope)},
		{Plugin, "(model III)", func(a, p float64) float64 { return ageCurve(a) * math.Exp(0.03*p) }, []float64{0.03}},
		{Plugin, "(model IV)", ownSlopes, byAge(logSlope)},
		{ACSlope, "degree 1 in age", ownSlopes, []float64{-0.03, 0.002 * 17.5}},
		{ACSlope, "degree 3 in cohort", func(a, p float64) float64 {
			c := (p - a) / 22.5
			return ageCurve(a) * math.Exp((0.01+0.02*c+0.005*(4*c*c*c-3*c))*(p+6))
		}, []float64{0.01, 0.02, 0, 0.005}},
		{APC, "1995-2005", apc(0, 5, 0.05, -0.04), []float64{0.02, -0.3, 0.2, 0.05, -0.04}},
		{APC16, "1995-2005", apc(0, 5, 0.05, -0.04), []float64{0.02, -0.3, 0.2, 0.05, -0.04}},
		{APC16, "1990-2005", apc(2.5, 7.5, 0, 0), []float64{0.02, -0.3, 0.2, 0, 0}},
	} {
		t.Run(c.method.ID+" "+c.model, func(t *testing.T) {
			// A test at 5% picks a larger model now and then, and C2 makes several.
			const replications, fewestRight = 40, 30
			rng, right := rand.New(rand.NewPCG(1, 2)), 0
			var scores []float64
			for range replications {
				got := chosen(t, c.method, simulate(rng, 1e8, c.rate))
				if !strings.Contains(describe(got).String(), c.model) {
					continue
				}
				right++
				covariance, err := got.fit.Covariance()
				if err != nil {
					t.Fatal(err)
				}
				for j, want := range c.want {
					scores = append(scores, (got.fit.Coefficients[8+j]-want)/math.Sqrt(covariance.At(8+j, 8+j)))
				}
			}
			if size := math.Sqrt(stat.MomentAbout(2, scores, 0, nil)); right < fewestRight || size < 0.7 || size > 1.3 {
				t.Errorf("right model %d times in %d, with errors of %.2f standard errors", right, replications, size)
			}
		})
	}
}

func TestModelIRecoversItsDriftAndItsError(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	const replications = 1200
	var drifts, drawn []float64
	for range replications {
		b, _ := newBase(simulate(rng, 1e6, rising), shortYears)
		proportional, err := b.solve(b.proportional())
		if err != nil {
			t.Fatal(err)
		}
		distribution, _ := proportional.fit.Distribution()
		sample := distribution.Sampler()
		drifts, drawn = append(drifts, b.proportionalDrift()), append(drawn, sample(rng)[8])
	}
	mean, spread := stat.MeanStdDev(drifts, nil)
	testenv.Tolerance{Absolute: 3 * spread / math.Sqrt(replications)}.Check(t, "drift", mean, 0.04)
	testenv.Tolerance{Relative: 0.1}.Check(t, "spread of the draws", stat.StdDev(drawn, nil), spread)
}

func TestDriftIsHalvedAfterTenYearsAndSparseAgesAreHeld(t *testing.T) {
	table := testenv.Table(testenv.Bands(0, 5, 6), testenv.Periods(1990, 1, 36), func(age series.AgeBand, period series.Period) (float64, float64) {
		if age.From < 10 {
			return float64(period.From % 2), 1e5
		}
		return 100 + 4*float64(period.From-2000), 1e5
	})
	got := forecasttest.Project(t, Direct, forecasttest.Task(table, 2005))
	tol := testenv.Tolerance{Relative: 1e-6}
	for lead, want := range map[int]float64{1: 124, 10: 160, 11: 162, 20: 180} {
		tol.CheckAll(t, "cases", got.Expected[lead-1], []float64{0.5, 0.5, want, want, want, want})
	}
	if !strings.HasSuffix(got.Detail.String(), "ages 0-9") {
		t.Errorf("detail %q", got.Detail.String())
	}
}

func TestMissingCountsDoNotMakeAnAgeSparse(t *testing.T) {
	table := simulate(rand.New(rand.NewPCG(5, 6)), 1e5, rising)
	for _, row := range table.Cases[11:] {
		row[3] = series.Missing()
	}
	if held := chosen(t, Plugin, table).base.Held; len(held) > 0 {
		t.Errorf("held the groups %v", held)
	}
}

func TestSkipsWithAReason(t *testing.T) {
	for reason, c := range map[string]struct {
		step  int
		cases float64
	}{"needs single years": {5, 100}, "too few cases": {1, 0.9}, "years with counts": {1, series.Missing()}} {
		table := testenv.Table(testenv.Bands(40, 5, 4), testenv.Periods(1900, c.step, 21), func(series.AgeBand, series.Period) (float64, float64) { return c.cases, 1e5 })
		for _, method := range all {
			_, err := forecasttest.Task(table, table.Last().From-1).Run(method.New())
			if _, skipped := errors.AsType[forecast.Skip](err); !skipped || !strings.Contains(err.Error(), reason) {
				t.Errorf("%s: got %v, want a skip with %q", method.ID, err, reason)
			}
		}
	}
}

func TestAwkwardSeriesGiveFiniteCountsOrASkip(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 7))
		level, slope := math.Exp(10*rng.Float64()-3), 0.8*rng.Float64()-0.4
		periods := slices.DeleteFunc(testenv.Periods(1980, 1, 35), func(series.Period) bool { return rng.IntN(8) == 0 })
		table := testenv.Table(testenv.Bands(30, 1+rng.IntN(10), 1+rng.IntN(10)), periods, func(age series.AgeBand, p series.Period) (float64, float64) {
			switch rng.IntN(25) {
			case 0:
				return 0, 0
			case 1:
				return series.Missing(), 1e5
			}
			return 0.7 * distuv.Poisson{Lambda: level * math.Exp(slope*(p.Mid()-2000)+0.04*float64(age.From-60)), Src: rng}.Rand(), 1e5
		})
		for _, method := range all {
			got, err := forecasttest.Task(table, 2002).Run(method.New())
			if _, skipped := errors.AsType[forecast.Skip](err); skipped {
				continue
			} else if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, method.ID, err)
			}
			drawn := series.NewGrid(len(got.Expected), len(table.Ages))
			got.Draw(rng, drawn)
			if slices.ContainsFunc(slices.Concat(append(drawn, got.Expected...)...), func(x float64) bool { return !(x >= 0) || math.IsInf(x, 0) }) {
				t.Fatalf("seed %d, %s: a count is negative or not finite", seed, method.ID)
			}
		}
	}
}

func TestOverdispersionDoesNotRaiseTheDegree(t *testing.T) {
	rng, common := rand.New(rand.NewPCG(8, 9)), 0
	for range 100 {
		table := simulate(rng, 1e6, func(a, _ float64) float64 { return ageCurve(a) * math.Exp(0.2*rng.NormFloat64()) })
		if strings.Contains(chosen(t, ACSlope, table).name.String(), "model III") {
			common++
		}
	}
	// The true slope is common. Unequal counts make the F test somewhat liberal.
	if common < 80 {
		t.Errorf("one slope was kept %d times in 100", common)
	}
}
