package fastmath

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestBlendFollowsItsFormulaAtEveryLength(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for n := range 20 {
		scales, a, b := make([]float64, n), make([]float64, n), make([]float64, n)
		for i := range n {
			scales[i], a[i], b[i] = rng.Float64(), rng.Float64(), rng.Float64()
		}
		got, portable := make([]float64, n), make([]float64, n)
		Blend(got, scales, a, b, -0.7, 1.7)
		blendPortable(portable, scales, a, b, -0.7, 1.7)
		if !slices.Equal(got, portable) {
			t.Fatalf("length %d: the two forms differ", n)
		}
		for i := range n {
			if want := scales[i] * max(0, 1.7*b[i]-0.7*a[i]); math.Abs(got[i]-want) > 1e-15 {
				t.Fatalf("length %d: element %d is %v, want %v", n, i, got[i], want)
			}
		}
	}
}
