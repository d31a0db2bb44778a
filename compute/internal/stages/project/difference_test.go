package project

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"oncocast/compute/internal/numerics/rank"
)

func TestLimitsOfADifferenceAreThoseOfAllItsValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		c := &Control{Paths: 20 + rng.IntN(500)}
		d := difference{drawn: variedMeans(rng, c.Paths)}
		middle, sign := rank.Median(slices.Clone(d.drawn)), float64(2*rng.IntN(2)-1)
		values := make([]float64, c.Paths)
		for k := range d.drawn {
			d.drawn[k] = sign * (d.drawn[k] - middle)
		}
		got := c.eitherWay(d, values)
		at := func(p float64) float64 { return rank.At(values, p*float64(c.Paths)-0.5) }
		want := []float64{min(0, at(0.1)), max(0, at(0.9)), min(0, at(0.025)), max(0, at(0.975))}
		for i, limit := range []float64{got.Lower80, got.Upper80, got.Lower95, got.Upper95} {
			if !(math.Abs(limit-want[i]) <= 1e-9*math.Abs(want[i])) {
				t.Fatalf("%d paths give %+v, want the limits %v", c.Paths, got, want)
			}
		}
	}
}
