package project

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestShortcutsOfALazyCountAgreeWithItsMixture(t *testing.T) {
	rng, plain := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 3000 {
		centre, spread := math.Exp(12*rng.Float64()-4), math.Exp(-4*rng.Float64())
		c := &lazyCount{means: make([]float64, 100)}
		for i := range c.means {
			c.means[i] = centre * math.Exp(spread*rng.NormFloat64())
		}
		if round%10 == 0 {
			c.means[1] = 1e9
		}
		got, want := c.Deviation(), c.whole().Deviation()
		if math.Abs(got/want-1) > 0.05 {
			t.Errorf("about %.3g with a spread of %.2g, the deviation is %v, want %v", centre, spread, got, want)
		}
		y := math.Round(max(0, centre+2*want*rng.NormFloat64()))
		if !c.plainlyCovers95(y) {
			continue
		}
		plain++
		var below, upTo float64
		for _, mean := range c.means {
			below += distuv.Poisson{Lambda: mean}.CDF(y-1) / 100
			upTo += distuv.Poisson{Lambda: mean}.CDF(y) / 100
		}
		if upTo < 0.025 || below >= 0.975 {
			t.Errorf("%v is taken as covered, but the chances are %v and %v", y, below, upTo)
		}
	}
	if plain < 900 {
		t.Errorf("only %d outcomes were plainly covered", plain)
	}
}
