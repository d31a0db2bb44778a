package project

import (
	"math"
	"math/rand/v2"
	"testing"
)

// variedMeans are log-normal, of any size and spread, and now and then in two heaps or with a wild one.
func variedMeans(rng *rand.Rand, n int) []float64 {
	size, spread := math.Pow(10, 9*rng.Float64()-2), math.Pow(10, 3.3*rng.Float64()-3)
	inTwoHeaps := rng.IntN(4) == 0
	means := make([]float64, n)
	for k := range means {
		means[k] = size * math.Exp(spread*rng.NormFloat64())
		if inTwoHeaps && k%10 == 0 {
			means[k] *= 5
		}
	}
	if rng.IntN(4) == 0 {
		means[rng.IntN(n)] = largestMean
	}
	return means
}

func TestVectorLoopsAgreeWithThePortableOnes(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		means := variedMeans(rng, 1+rng.IntN(runLength))
		b := binning{scale: 1, centre: math.Sqrt(means[0]), perWidth: rng.Float64(), shift: 49 + rng.Uint64N(2)}
		var got, want placed
		b.place(means, &got)
		b.placePortable(means, 0, &want)
		if got != want {
			t.Fatalf("%v are placed as %v, want %v", means, got, want)
		}
		var m mixture
		m.fit(means, 1)
		root := b.centre + 3*rng.NormFloat64()
		chance, portable := m.large.addUpTo(0.1, root), m.large.addUpToPortable(0.1, root)
		if !(math.Abs(chance-portable) < 1e-14) {
			t.Fatalf("the chance up to %v is %v, want %v", root, chance, portable)
		}
	}
}
