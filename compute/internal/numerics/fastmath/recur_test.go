package fastmath

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRecurFollowsItsDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 40 {
		rows, width, backward := 1+trial%7, lanes*(1+trial/5), trial%2 == 1
		weights, src := make([][3]float64, rows), make([]float64, (rows+4)*width)
		for i := range weights {
			weights[i] = [3]float64{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()}
		}
		for i := range src {
			src[i] = rng.NormFloat64()
		}
		first, step := 0, 1
		if backward {
			first, step = rows-1, -1
		}
		got, portable := slices.Clone(src), slices.Clone(src)
		Recur(got, got, width, weights, backward)
		recurPortable(portable, src, width, weights, first, step)
		if !slices.Equal(got, portable) {
			t.Fatalf("trial %d: the two forms differ", trial)
		}
		for i := 2 * width; i < (rows+2)*width; i++ {
			w := weights[i/width-2]
			if want := w[0]*src[i] + w[1]*got[i-step*width] + w[2]*got[i-2*step*width]; math.Abs(got[i]-want) > 1e-12 {
				t.Fatalf("trial %d: element %d is %v, want %v", trial, i, got[i], want)
			}
		}
	}
}
