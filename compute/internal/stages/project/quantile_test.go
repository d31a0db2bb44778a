package project

import (
	"math/rand/v2"
	"testing"
)

func TestSearchFindsTheLeastCountThatReachesAChance(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		var m mixture
		m.fit(variedMeans(rng, 200), 1)
		value, scaled := m.centre*m.centre, scaledCount{&m, 0.3}
		if m.limits(value) != limits(&m, value) || scaled.limits(value) != limits(scaled, value) {
			t.Fatalf("searches side by side give %v and %v, want %v and %v", m.limits(value), scaled.limits(value), limits(&m, value), limits(scaled, value))
		}
		for _, p := range []float64{0.001, 0.025, 0.1, 0.5, 0.9, 0.975, 0.996} {
			found := m.search(p)
			k, below, upTo := found.high, found.atLow, found.atHigh
			if below != m.upTo(k-1) || upTo != m.upTo(k) || below >= p || upTo < p {
				t.Fatalf("the quantile at %v is %v with the chances %v and %v, where it has %v and %v", p, k, below, upTo, m.upTo(k-1), m.upTo(k))
			}
		}
	}
}
