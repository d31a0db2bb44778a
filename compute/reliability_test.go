package compute

import (
	"math"
	"testing"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/testenv"
)

func TestGrades(t *testing.T) {
	for _, c := range []struct {
		years, horizon int
		factor         float64
		want           Grade
		because        Ungraded
	}{
		{30, 3, 1, High, ""}, {30, 3, 1.1, Moderate, ""}, {30, 10, 1, Low, ""}, {30, 3, 0.6, VeryLow, ""}, {40, 20, 1, VeryLow, ""},
		{9, 10, 1, Low, ""}, {9, 18, 1, NotTested, ShortTest}, {8, 10, 1, NotTested, NoTest}, {4, 10, 1, NotTested, NoTest}, {60, 21, 1, NotTested, TooFar},
	} {
		r := run(t, twoAges(testenv.Periods(1950, 1, c.years)), func(s *Settings) {
			projecting(100*c.factor, 400*c.factor)(s)
			s.Horizon = c.horizon
		})
		if got := r.Reliability; got.Grade != c.want || got.Ungraded != c.because || math.IsNaN(got.ExpectedError) != (c.want == NotTested) {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestACalibratedMethodIsExpectedToErrAsItsLimitsSayUnlessItsRecordIsFarWorse(t *testing.T) {
	expected := func(factor float64) float64 {
		model := func() forecast.Model { return knownRates{100 * factor, 400 * factor} }
		return run(t, twoAges(testenv.Periods(1980, 1, 30)), func(s *Settings) {
			s.Methods = []Method{methods.From(forecast.Method{ID: "known", Traits: forecast.Traits{Calibrated: true}, New: model})}
			s.Horizon = 1
		}).Reliability.ExpectedError
	}
	// The mean absolute deviation of a Poisson count is near √(2λ/π).
	chance := func(mean float64) float64 { return math.Sqrt(2 / math.Pi / mean) }
	testenv.Tolerance{Relative: 0.03}.CheckAll(t, "expected error", []float64{expected(1), expected(1.04)}, []float64{chance(500), chance(520)})
	if got := expected(1.3); got < 2*chance(650) {
		t.Errorf("after past errors of 30%%, only %.3f is expected", got)
	}
}
