package trend

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"oncocast/internal/testenv"
)

// NCI's limits of the APCs are not reproduced, by more than the draws vary, for a reason that is not known. The manual quotes the distances logged here.
func TestEmpiricalLimitsAgreeWithNCIOnTheAAPCAndOnSignificance(t *testing.T) {
	lung := permutationRuns(t)[0]
	data, model := lung.data(), lung.models()[len(lung.apc)-1]
	trend, err := estimate(data, model)
	if err != nil {
		t.Fatal(err)
	}
	err = trend.useEmpiricalLimits(data, model, Defaults(), rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		t.Fatal(err)
	}
	for s, want := range lung.apc {
		got := trend.Segments[s].Change
		t.Logf("APC: %.2f to %.2f, NCI %.2f to %.2f", got.Lower, got.Upper, want.number("APC 95% LCL"), want.number("APC 95% UCL"))
		if significant := got.Lower*got.Upper > 0; significant != (want.whole("APC Significant") == 1) {
			t.Errorf("segment %d: %+v", s, got)
		}
	}
	got := []float64{trend.Average.Change.Lower, trend.Average.Change.Upper}
	want := []float64{lung.aapc[0].number("AAPC C.I. Low"), lung.aapc[0].number("AAPC C.I. High")}
	t.Logf("AAPC: %.3f, NCI %.3f", got, want)
	// Both programs' limits are quantiles of 5,001 random draws.
	testenv.Tolerance{Absolute: 0.05 * (want[1] - want[0])}.CheckAll(t, "limits of the AAPC", got, want)
}

// With residuals of ±r, the errors are ±r but for one step between them and a tail at each end, whose variance is known.
// The slope of a long line is then nearly normal, with that variance over the sum of squares of the times.
func TestEmpiricalLimitsOfALineAreThoseOfTheory(t *testing.T) {
	const n, slope, r = 40, 0.01, 0.05
	var points []Point
	for i := range n {
		residual := []float64{r, -r, -r, r}[i%4]
		points = append(points, Point{Time: float64(i), Rate: math.Exp(slope*float64(i) + residual)})
	}
	options := with(t, "limits=empirical", "resamples=40000", "max_joinpoints=0", "variance=constant")
	trend, err := Fit(points, options, rand.New(rand.NewPCG(3, 4)))
	if err != nil {
		t.Fatal(err)
	}
	tail := math.Log(3+math.Log(n)) * 2 * r
	variance := ((n-2)*r*r + r*r/3 + 2*(r*r+r*tail+tail*tail/3)) / (n + 1)
	margin := 1.959964 * math.Sqrt(variance/(n*(n*n-1)/12))
	got := []float64{math.Log1p(trend.Average.Change.Lower / 100), math.Log1p(trend.Average.Change.Upper / 100)}
	testenv.Tolerance{Absolute: 0.025 * margin}.CheckAll(t, "limits of the slope", got, []float64{slope - margin, slope + margin})
}

var empiricalTrials = flag.Int("empirical", 100, "simulated series on which empirical limits are tried")

func TestEmpiricalLimitsCoverAKnownTrend(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	options := with(t, "limits=empirical", "resamples=199")
	for _, first := range []float64{20, 500} {
		var average, latest float64
		for range *empiricalTrials {
			trend, err := Fit(turning(31, first, rng), options, rng)
			if err != nil {
				t.Fatal(err)
			}
			if c := trend.Average.Change; c.Lower < turningAverage && turningAverage < c.Upper {
				average += 1 / float64(*empiricalTrials)
			}
			if c := trend.Segments[len(trend.Segments)-1].Change; c.Lower < -2 && -2 < c.Upper {
				latest += 1 / float64(*empiricalTrials)
			}
		}
		t.Logf("from %v cases a year: limits hold the AAPC in %.3f and the last APC in %.3f", first, average, latest)
		if first == 500 && min(average, latest) < 0.9 {
			t.Error("the limits are too narrow")
		}
	}
}
