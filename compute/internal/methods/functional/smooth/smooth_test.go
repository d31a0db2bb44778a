package smooth

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"oncocast/internal/testenv"
)

var near = testenv.Tolerance{Absolute: 1e-7}

func mapped(x []float64, f func(float64) float64) []float64 {
	y := make([]float64, len(x))
	for i := range x {
		y[i] = f(x[i])
	}
	return y
}

func newSpline(t *testing.T, x []float64) *Spline {
	t.Helper()
	s, err := NewSpline(x)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func smoothed(t *testing.T, s *Spline, y, weights []float64, risingFrom float64) []float64 {
	t.Helper()
	fit, err := s.Smooth(y, weights, risingFrom)
	if err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestPolynomialsComeThroughUnchanged(t *testing.T) {
	x, weights := []float64{1, 2, 4, 5, 9}, []float64{3, 1, 50, 2, 7}
	line, parabola := mapped(x, func(x float64) float64 { return 2 - x }), mapped(x, func(x float64) float64 { return x * (3 - x) })
	near.CheckAll(t, "spline", smoothed(t, newSpline(t, x), line, weights, math.Inf(1)), line)
	near.CheckAll(t, "loess", NewSpans(x).Smooth(parabola, weights).Values, parabola)
}

func TestSmoothingRemovesMostNoise(t *testing.T) {
	const sd, replications = 0.2, 2000
	rng, x := rand.New(rand.NewPCG(1, 2)), floats.Span(make([]float64, 60), 0, 6)
	truth, weights := mapped(x, math.Sin), slices.Repeat([]float64{1}, len(x))
	spline, spans := newSpline(t, x), NewSpans(x)
	var bySpline, byLoess, dispersion float64
	var middles []float64
	var fixed Fit
	for range replications {
		y := mapped(truth, func(value float64) float64 { return value + sd*rng.NormFloat64() })
		bySpline += floats.Distance(smoothed(t, spline, y, weights, math.Inf(1)), truth, 2) / replications
		byLoess += floats.Distance(spans.Smooth(y, weights).Values, truth, 2) / replications
		fixed = NewLoess(x, x, 0.3).Smooth(y, weights)
		dispersion, middles = dispersion+fixed.Dispersion(y, weights)/replications, append(middles, fixed.Values[30])
	}
	if noise := sd * math.Sqrt(60); max(bySpline, byLoess) > 0.45*noise {
		t.Errorf("errors are %.2f and %.2f, from %.2f", bySpline, byLoess, noise)
	}
	testenv.Tolerance{Relative: 0.03}.Check(t, "dispersion", dispersion, sd*sd)
	// Three standard errors of a variance.
	testenv.Tolerance{Relative: 3 * math.Sqrt(2.0/replications)}.Check(t, "variance of a fitted value", sd*sd*fixed.Variances[30], stat.Variance(middles, nil))
}

func TestLeaveOneOutEqualsRefitting(t *testing.T) {
	x, y, weights := []float64{1, 2, 3, 5, 6, 8, 9}, []float64{2, 1, 4, 3, 7, 6, 9}, []float64{1, 2, 3, 1, 5, 2, 1}
	l, want := NewLoess(x, x, 1), 0.0
	for i := range x {
		without := slices.Clone(weights)
		without[i] = 0
		want += weights[i] * math.Pow(y[i]-l.Smooth(y, without).Values[i], 2)
	}
	near.Check(t, "error", l.Smooth(y, weights).leaveOneOut(y, weights), want)
}

func TestCurveRisesOnlyWhereAsked(t *testing.T) {
	x := floats.Span(make([]float64, 37), 0, 9)
	fit := smoothed(t, newSpline(t, x), mapped(x, math.Cos), slices.Repeat([]float64{1}, len(x)), 4)
	for i := 17; i < len(x); i++ {
		if fit[i] < fit[i-1]-1e-8 {
			t.Errorf("the curve falls at %g", x[i])
		}
	}
	testenv.Tolerance{Absolute: 0.02}.CheckAll(t, "the free part", fit[:10], mapped(x[:10], math.Cos))
}

// The nearest ascending sequence pools adjacent values that are out of order.
func TestNearestInConeIsIsotonicRegression(t *testing.T) {
	steps := mat.NewDense(5, 6, nil)
	for i := range 5 {
		steps.Set(i, i, -1)
		steps.Set(i, i+1, 1)
	}
	near.CheckAll(t, "fit", nearestInCone([]float64{1, 5, 3, 1, 8, 6}, steps), []float64{1, 3, 3, 3, 7, 7})
}
