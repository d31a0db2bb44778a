package project

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"oncocast/internal/testenv"
)

func TestStrataThatAreMovedGiveTheLimitsOfTheDrawsThemselves(t *testing.T) {
	rng, related := rand.New(rand.NewPCG(1, 2)), 0
	for round := range 600 {
		centre, spread, slope := math.Exp(10*rng.Float64()), 0.3*rng.Float64(), 1.5*rng.Float64()
		x, y := make([]float64, 200), make([]float64, 200)
		for k := range x {
			x[k] = centre * math.Exp(spread*rng.NormFloat64())
			y[k] = slope * (x[k] + 0.1*centre*float64(round%2) + 0.05*float64(round%3)*centre*spread*rng.NormFloat64())
		}
		var direct, moved mixture
		of := newAnchor(x, Range{})
		direct.fit(x, 1)
		of.keepStrata(&direct, 1)
		if !moved.fitRelated(of.relate(y), 1) {
			continue
		}
		related++
		direct.fit(y, 1)
		// The 95% limits of 200 draws err by about 0.2 deviations.
		within := testenv.Tolerance{Absolute: 1 + 0.2*direct.Deviation()}
		if round%3 == 0 {
			within.Absolute = 1 + 0.1*direct.Deviation()
		}
		within.CheckAll(t, fmt.Sprint(centre, spread, slope), limits(&moved, slope*centre).limits(), limits(&direct, slope*centre).limits())
	}
	if related < 400 {
		t.Errorf("only %d figures were taken as related", related)
	}
}
