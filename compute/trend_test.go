package compute

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"oncocast/compute/internal/stages/fit"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

// trendOf runs the first method alone, and no backtest.
func trendOf(t *testing.T, s series.Series, exclude ...int) JoinpointTrend {
	t.Helper()
	return run(t, s, func(settings *Settings) {
		settings.Methods, settings.Origins, settings.Horizon, settings.Exclude = settings.Methods[:1], []int{}, 1, exclude
	}).Joinpoint
}

// yearlyCases has 100,000 people of one age group, so that its rate is its count a year.
func yearlyCases(periods []series.Period, cases func(series.Period) float64) series.Series {
	return series.Series{Observed: testenv.Table(testenv.Bands(60, 5, 1), periods, func(_ series.AgeBand, p series.Period) (float64, float64) {
		return cases(p) * float64(p.Years()), 1e5 * float64(p.Years())
	})}
}

func risingBy2Percent(p series.Period) float64 { return 1000 * math.Pow(1.02, p.Mid()-2000.5) }

var exactly = testenv.Tolerance{Relative: 1e-9}

func TestAnExcludedDipDoesNotTurnARisingTrend(t *testing.T) {
	s := yearlyCases(testenv.Periods(2000, 1, 21), risingBy2Percent)
	s.Observed.Cases[20][0] *= 0.8
	if left := trendOf(t, s).Segments; left[len(left)-1].Change.Value >= 0 {
		t.Fatalf("the dip does no harm even when it is fitted: %+v", left)
	}
	got := trendOf(t, s, 2020)
	if len(got.Segments) != 1 || got.Average.To.To != 2019 || !math.IsNaN(got.Fitted[20]) || !strings.HasSuffix(got.Detail, "left out as excluded: 2020") {
		t.Errorf("%+v", got)
	}
	exactly.Check(t, "change", got.Segments[0].Change.Value, 2)
}

func TestYearsThatCannotBeFittedAreBridgedAndNamed(t *testing.T) {
	s := yearlyCases(testenv.Periods(2000, 1, 24), risingBy2Percent)
	cases := s.Observed.Cases
	cases[0][0], cases[4][0], cases[5][0], cases[9][0], cases[20][0] = series.Missing(), series.Missing(), series.Missing(), 0, 5
	got := trendOf(t, s, 2020)
	const want = "0 joinpoints of at most 3, chosen by weighted BIC; rates weighted by their precision; " +
		"left out as excluded: 2020; left out as incomplete: 2000, 2004-2005; left out as zero: 2009"
	if got.Detail != want || got.Caution == "" || got.Average.From.From != 2001 || !math.IsNaN(got.Fitted[0]) {
		t.Errorf("%+v", got)
	}
	exactly.CheckAll(t, "change and the rate of 2020", []float64{got.Average.Change.Value, got.Fitted[20]}, []float64{2, 1000 * math.Pow(1.02, 20)})
}

func TestATrendInPeriodsIsStillPerYear(t *testing.T) {
	periods := append(testenv.Periods(1950, 5, 11), series.Period{From: 2005, To: 2007})
	got := trendOf(t, yearlyCases(periods, func(p series.Period) float64 {
		return risingBy2Percent(p) * math.Pow(0.99/1.02, max(0, p.Mid()-1982.5))
	}))
	if len(got.Segments) != 2 || got.Segments[1].From.String() != "1980-1984" {
		t.Fatalf("%+v", got)
	}
	exactly.CheckAll(t, "changes",
		[]float64{got.Segments[0].Change.Value, got.Segments[1].Change.Value, got.Average.Change.Value},
		[]float64{2, -1, 100 * (math.Pow(1.02, 30.0/54)*math.Pow(0.99, 24.0/54) - 1)})
}

// The expected values are from R: lm(log(rate) ~ year, weights = rate^2/variance), and confint.
func TestRatesAreWeightedByTheirPoissonVariance(t *testing.T) {
	young, old := series.AgeBand{From: 60, To: 64}, series.AgeBand{From: 65, To: 69}
	table := testenv.Table([]series.AgeBand{young, old}, testenv.Periods(2000, 1, 6), func(age series.AgeBand, p series.Period) (float64, float64) {
		if age == young {
			return []float64{2, 9, 4, 15, 7, 30}[p.From-2000], 1e4
		}
		return []float64{50, 41, 66, 48, 80, 61}[p.From-2000], 4e4
	})
	got := run(t, series.Series{Observed: table}, func(s *Settings) {
		s.Methods = s.Methods[:1]
		s.Standard, _ = CustomStandard(map[series.AgeBand]float64{young: 3, old: 1})
	}).Joinpoint.Average.Change
	exactly.CheckAll(t, "change", []float64{got.Value, got.Lower, got.Upper}, []float64{34.7355155962, 8.3962003316, 67.4750508547})
}

func TestTooLittleDataGivesAReasonAndNoTrend(t *testing.T) {
	for want, counts := range map[string][]float64{
		"needs 3 rates, and has 2":                                                 {5, 6},
		"needs 3 rates, and has 2; left out as incomplete: 2001":                   {5, series.Missing(), 6},
		"too few cases, as 4 of the 4 rates are zero; left out as zero: 2000-2003": {0, 0, 0, 0},
		"too few cases, as 2 of the 9 rates are zero; left out as zero: 2000-2001": {0, 0, 1, 2, 1, 1, 3, 1, 2},
	} {
		got := trendOf(t, yearlyCases(testenv.Periods(2000, 1, len(counts)), func(p series.Period) float64 { return counts[p.From-2000] }))
		if got.Status != Skipped || got.Detail != want || got.Segments != nil || !math.IsNaN(got.Average.Change.Value) {
			t.Errorf("got %+v, want %q", got, want)
		}
	}
}

func TestTheTrendDependsOnNoMethod(t *testing.T) {
	s := testdataset.Example(t, "denmark-testis")
	options, _ := TrendOptions{}.With("selection", "permutation")
	options, _ = options.With("permutations", "199")
	with := func(from, to int) JoinpointTrend {
		return run(t, s, func(settings *Settings) {
			settings.Methods, settings.Origins, settings.Trend = settings.Methods[from:to], []int{}, options
		}).Joinpoint
	}
	first := with(0, 1)
	if diff := cmp.Diff(first, with(1, 3)); diff != "" || !strings.Contains(first.Detail, "199 permutations") {
		t.Error(first.Detail, diff)
	}
}

func TestAwkwardSeriesGiveASoundTrendOrAReason(t *testing.T) {
	fitted := 0
	for seed := range uint64(1000) {
		analysis, err := Prepare(awkwardSeries(rand.New(rand.NewPCG(seed, 98))), DefaultSettings())
		if err != nil {
			t.Fatal(err)
		}
		got := analysis.past(nil, new(fit.Library)).Joinpoint
		if got.Status == Failed || got.Detail == "" || (got.Status == OK) != (len(got.Segments) > 0) {
			t.Fatalf("seed %d: %+v", seed, got)
		}
		if got.Status != OK {
			continue
		}
		fitted++
		for _, s := range slices.Concat(got.Segments, []TrendSegment{got.Average}) {
			if c := s.Change; !(-100 <= c.Lower && c.Lower <= c.Value && c.Value <= c.Upper) || math.IsInf(c.Upper, 0) {
				t.Errorf("seed %d: %+v", seed, s)
			}
		}
	}
	if fitted < 300 {
		t.Errorf("only %d series got a trend", fitted)
	}
}
