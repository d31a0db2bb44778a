package compute

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
	"oncocast/internal/testenv/testdataset"
)

type knownRates []float64

func (knownRates) Options() []forecast.Option { return nil }

func (k knownRates) Fit(*forecast.Task) (forecast.Fitted, error) { return k, nil }

func (k knownRates) Project(future *forecast.Future) (forecast.Forecast, error) {
	expected := series.NewGrid(len(future.Periods), len(k))
	for p, row := range expected {
		for a := range row {
			row[a] = k[a] * future.Population[p][a] / 1e5
		}
	}
	return forecast.Forecast{Expected: expected, Draw: func(_ *rand.Rand, means series.Grid) {
		for p, row := range expected {
			copy(means[p], row)
		}
	}}, nil
}

// projecting uses one method, which is sure of the given rates by age.
func projecting(rates ...float64) func(*Settings) {
	return func(s *Settings) {
		s.Methods = []Method{methods.From(forecast.Method{ID: "known", Needs: forecast.Needs{RatesSuffice: true}, New: func() forecast.Model { return knownRates(rates) }})}
	}
}

// twoAges has 100 and 400 cases a year among 100,000 people each.
func twoAges(periods []series.Period) series.Series {
	return series.Series{Observed: testenv.Table(testenv.Bands(60, 5, 2), periods, func(age series.AgeBand, p series.Period) (float64, float64) {
		return float64(p.Years() * (100 + 60*(age.From-60))), float64(p.Years()) * 1e5
	})}
}

var byHand = testenv.Tolerance{Relative: 1e-6, Absolute: 1e-9}

func TestChangeByHand(t *testing.T) {
	for _, step := range []int{1, 5} {
		s := twoAges(testenv.Periods(2000, step, 15/step))
		s.Future = testenv.Table(s.Observed.Ages, testenv.Periods(2015, step, 10/step), func(age series.AgeBand, p series.Period) (float64, float64) {
			return 0, float64(p.Years() * (100_000 + 20_000*(age.From-60)))
		}).PopulationOnly()
		r := run(t, s, projecting(90, 300))
		c, ok := r.Change(r.Headline)
		// Half as many people again would give 750 cases, their ages 100 + 800, and the new rates 90 + 600.
		byHand.CheckAll(t, "from, growth, ageing, risk, to", []float64{c.From.Cases, c.Growth, c.Ageing, c.Risk, c.YearlyCases.Value}, []float64{500, 250, 150, -210, 690})
		// Segi's weights are 4 and 3.
		byHand.CheckAll(t, "relative", []float64{c.Cases.Value, c.Crude.Value, c.Standardised.Value}, []float64{0.38, 230.0/250 - 1, 1260.0/1600 - 1})
		if !ok || c.From.Years != (series.Period{From: 2010, To: 2014}) || c.To.To != 2024 || c.CasesDirection != Rising || c.RateDirection != Falling {
			t.Errorf("got %+v", c)
		}
		older := r.ByAge(r.Methods[0].Projection.Predictions[0])[1]
		byHand.CheckAll(t, "by age", []float64{older.Cases.Value, older.Rate.Value}, []float64{600 * float64(step), 300})
		// R's qpois(0.975, c(600, 3000)).
		byHand.Check(t, "upper limit", older.Rate.Upper95, map[int]float64{1: 648.0 / 2, 5: 3108.0 / 10}[step])
	}
}

func TestTheBaselinePassesOverExcludedAndIncompleteYears(t *testing.T) {
	s := twoAges(testenv.Periods(2000, 1, 15))
	s.Observed.Cases[14][0], s.Observed.Cases[12][0], s.Observed.Cases[8][0] = series.Missing(), 9999, 9999
	r := run(t, s, func(settings *Settings) { projecting(100, 400)(settings); settings.Exclude = []int{2012} })
	if c, _ := r.Change(0); c.From.Years != (series.Period{From: 2009, To: 2013}) || c.From.Cases != 500 || c.RateDirection != Unclear {
		t.Errorf("got %+v", c)
	}
}

func TestRatesAloneGiveAChangeInRateAndNoSplit(t *testing.T) {
	s := twoAges(testenv.Periods(1985, 5, 6))
	s.RatesOnly = true
	r := run(t, s, projecting(110, 440))
	c, _ := r.Change(0)
	younger := r.ByAge(r.Methods[0].Projection.Predictions[0])[0]
	byHand.CheckAll(t, "change, rate, AARD, error by age",
		[]float64{c.Standardised.Value, younger.Rate.Upper95, r.Reliability.AARD, r.Scores(0).ByAge[0].AbsoluteError}, []float64{0.1, 110, 0.1, 25})
	for _, unknown := range []float64{c.Cases.Value, c.Growth, c.Ageing, c.Risk, younger.Cases.Value} {
		if !math.IsNaN(unknown) || r.Reliability.Quantity != Standardised {
			t.Errorf("got %+v and %+v", c, r.Reliability)
		}
	}
}

func TestFiveYearTotalsByHand(t *testing.T) {
	s := twoAges(testenv.Periods(1990, 1, 18))
	s.Observed.Cases[11][0], s.Observed.Cases[12][0] = 150, 9999
	r := run(t, s, func(settings *Settings) {
		projecting(110, 380)(settings)
		settings.Origins, settings.Exclude = []int{1950, 1999}, []int{2002}
	})
	// Four years are scored in 2000-2004, and the data end within the next five.
	got := r.Scores(0)
	if len(got.FiveYears) != 1 || got.Completed != 1 || got.Skipped != 0 {
		t.Fatalf("got %+v", got)
	}
	five := got.FiveYears[0]
	byHand.CheckAll(t, "error, by age, share over", []float64{five.Error.Median, five.MedianAgeError, five.Overestimates}, []float64{90.0 / 2050, (10 + 80) / 2, 0})
	byHand.Check(t, "bias in the second year", got.ByAge[1].Bias, (40.0/150+20.0/400)/2)
	testenv.Tolerance{Relative: 0.001}.Check(t, "deviation", got.ByAge[1].SD, (math.Sqrt(110)+math.Sqrt(380))/2)
}

func TestTheTrueModelGetsAFlatPITAndReachesTheNoiseFloor(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, level := range []float64{0.4, 150} {
		var pooled Comparison
		for range 50 {
			observed := testenv.Table(testenv.Bands(60, 5, 2), testenv.Periods(1960, 1, 50), func(age series.AgeBand, _ series.Period) (float64, float64) {
				return distuv.Poisson{Lambda: level * float64(age.From-55) / 5, Src: rng}.Rand(), 1e5
			})
			pooled.Add(run(t, series.Series{Observed: observed}, func(s *Settings) {
				projecting(level, 2*level)(s)
				s.Origins, s.Horizon, s.BacktestHorizon = []int{1969, 1974, 1979, 1984, 1989, 1994, 1999, 2004}, 1, 5
				s.Trend, _ = s.Trend.With("max_joinpoints", "0")
			}))
		}
		m := pooled.Summary().Methods[0]
		// Three standard errors, for 2,000 years.
		flat := slices.Repeat([]float64{0.1}, 10)
		testenv.Tolerance{Absolute: 0.02}.CheckAll(t, "PIT of cases", m.Cases.PIT, flat)
		testenv.Tolerance{Absolute: 0.02}.CheckAll(t, "PIT of rates", m.Standardised.PIT, flat)
		if level > 1 {
			testenv.Tolerance{Relative: 0.06}.Check(t, "median error", m.FiveYears[0].Error.Median, m.FiveYears[0].NoiseFloor)
			// The mean CRPS of a true normal forecast is σ/√π.
			testenv.Tolerance{Relative: 0.05}.Check(t, "CRPS", m.Cases.Cumulative[4].CRPS, math.Sqrt(3*level/math.Pi))
		}
	}
}

func TestRescoringForgetsWhatWasWithheld(t *testing.T) {
	r := run(t, twoAges(testenv.Periods(1980, 1, 30)), projecting(100, 380))
	before, _ := r.MarshalBinary()
	blanked := *r
	blanked.Observed = slices.Clone(r.Observed)
	last := &blanked.Observed[29]
	last.Cases, last.Withheld = series.Missing(), true
	blanked.Rescore()
	c, _ := blanked.Change(0)
	if blanked.Reliability.N != r.Reliability.N-2 || !math.IsNaN(c.Growth) || !math.IsNaN(c.From.Cases) {
		t.Errorf("%d of %d years are still scored, and the change is %+v", blanked.Reliability.N, r.Reliability.N, c)
	}
	if after, _ := r.MarshalBinary(); !slices.Equal(before, after) {
		t.Error("the original changed")
	}
}

func TestCohortRatesByHand(t *testing.T) {
	s := twoAges(testenv.Periods(1998, 1, 12))
	s.Observed.Cases[11][0], s.Observed.Cases[10][0] = 180, 9999
	r := run(t, s, func(settings *Settings) { projecting(100, 400)(settings); settings.Exclude = []int{2008} })
	want := []CohortRate{
		{Period: series.Period{From: 1998, To: 1999}, Born: 1936, Rate: 100},
		{Period: series.Period{From: 2000, To: 2004}, Born: 1940, Rate: 100},
		{Period: series.Period{From: 2005, To: 2009}, Born: 1945, Rate: 120},
	}
	if diff := cmp.Diff(want, r.CohortRates()[0]); diff != "" {
		t.Error(diff)
	}
}

func TestAwkwardSeriesCanBeComparedAndDescribed(t *testing.T) {
	var pooled Comparison
	for seed := range uint64(40) {
		r := run(t, awkwardSeries(rand.New(rand.NewPCG(seed, 5))), func(s *Settings) { s.Methods = methodsByID(t, "present-rates", "nordpred") })
		pooled.Add(r)
		r.Compare()
		r.CohortRates()
		for p, curve := range r.SmoothedRates() {
			for g, rate := range curve {
				if observed := r.Observed[p].ByAge[g].Rate.Value; math.IsNaN(rate) != math.IsNaN(observed) || rate < 0 || math.IsInf(rate, 0) {
					t.Errorf("seed %d: %v is smoothed to %v", seed, observed, rate)
				}
			}
		}
		if c, ok := r.Change(r.Headline); ok && !math.IsNaN(c.Risk) {
			byHand.Check(t, "sum of the parts", c.From.Cases+c.Growth+c.Ageing+c.Risk, c.YearlyCases.Value)
		}
	}
	for _, m := range pooled.Summary().Methods {
		cases, rate, ages := m.Cases.Cumulative[9], m.Standardised.Cumulative[9], m.ByAge[4]
		if sum := cases.ScaledCRPS + rate.ScaledCRPS + rate.ScaledIntervalScore95 + ages.SD + ages.LogMSE + ages.Bias + m.FiveYears[0].MedianAgeError; math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Errorf("got %+v", m)
		}
	}
}

func TestAnOutlineIsPartOfTheResult(t *testing.T) {
	settings := DefaultSettings()
	settings.Methods = methodsByID(t, "present-rates")
	a, _ := Prepare(testdataset.Example(t, "denmark-lung"), settings)
	outline, r := a.Outline(), a.Run()
	if diff := cmp.Diff(r.Observed, outline.Observed, identical) + cmp.Diff(r.Future, outline.Future); diff != "" || outline.Reliability.Grade != NotTested || len(r.Effects) != 4 {
		t.Errorf("%d effects, %+v, %s", len(r.Effects), outline.Reliability, diff)
	}
}
