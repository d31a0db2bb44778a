package kernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

func TestInterpolationChoosesAsTryingEveryWidthDoes(t *testing.T) {
	const trials, ages = 60, 6
	rng, interpolated := rand.New(rand.NewPCG(1, 2)), 0
	for trial := range trials {
		n, slope := 8+rng.IntN(40), 0.3*rng.Float64()
		curves := series.NewGrid(n+1, ages)
		for t, curve := range curves {
			for x := range curve {
				curve[x] = slope*float64(t) + rng.NormFloat64()/float64(1+x)
			}
		}
		distances := series.NewGrid(n, n)
		for i, row := range distances {
			for j := range row {
				row[j] = floats.Distance(curves[i], curves[j], 2)
			}
		}
		r := newRegression(smoother{Kernel: normal, Selector: byGCV, PerAge: true}, make([]int, n), distances, curves[1:])
		candidates, v := r.candidates(), newValidation(r)
		if v.interpolate(candidates) != nil {
			interpolated++
		}
		for x, got := range r.choose(candidates)[0] {
			least := math.Inf(1)
			for _, b := range candidates {
				least = min(least, v.criterion(b)[0][x])
			}
			if score := v.criterion(got)[0][x]; score != least {
				t.Errorf("trial %d, age %d: the chosen width scores %v, and the best %v", trial, x, score, least)
			}
		}
	}
	if interpolated < trials/2 {
		t.Errorf("only %d of %d trials were interpolated", interpolated, trials)
	}
}
