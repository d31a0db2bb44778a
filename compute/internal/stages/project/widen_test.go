package project

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/testenv"
)

func TestWidenedLimitsAreThoseOfPathsWithTheError(t *testing.T) {
	const paths, ofRates, ofPopulation = 40_000, 0.06, 0.08
	for _, mean := range []float64{4, 60, 30_000} {
		rng := rand.New(rand.NewPCG(1, 2))
		simulated := func(deviation float64) Range {
			counts := make([]float64, paths)
			for k := range counts {
				counts[k] = distuv.Poisson{Lambda: mean * math.Exp(ofRates*rng.NormFloat64()+deviation*rng.NormFloat64()), Src: rng}.Rand()
			}
			return limits(newSample(counts), mean)
		}
		got, want := Widen(simulated(0), ofPopulation), simulated(ofPopulation)
		// A case for the rounding, and three standard errors of a simulated limit.
		testenv.Tolerance{Absolute: 1 + 0.005*mean}.CheckAll(t, "limits", fourLimits(got), fourLimits(want))
	}
}

func fourLimits(r Range) []float64 { return []float64{r.Lower95, r.Lower80, r.Upper80, r.Upper95} }

func TestWideningKeepsSignsZerosAndUnknowns(t *testing.T) {
	averted := Widen(Range{1000, 900, 1100, 850, 1150}, 0.1)
	added := Widen(Range{-1000, -1100, -900, -1150, -850}, 0.1)
	if mirrored := (Range{-added.Value, -added.Upper80, -added.Lower80, -added.Upper95, -added.Lower95}); mirrored != averted || averted.Lower95 >= 850 {
		t.Errorf("%v against %v", added, averted)
	}
	if got := Widen(Range{10, -50, 70, -80, 100}, 0.1); got.Lower80 != -50 || got.Lower95 != -80 {
		t.Errorf("got %v", got)
	}
	if got := Widen(Range{}, 0.1); got != (Range{}) {
		t.Errorf("got %v", got)
	}
	if got := fourLimits(Widen(Unknown(), 0.1)); slices.ContainsFunc(got, func(limit float64) bool { return !math.IsNaN(limit) }) {
		t.Errorf("got %v", got)
	}
}
