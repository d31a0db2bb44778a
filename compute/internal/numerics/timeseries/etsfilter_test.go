package timeseries

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"oncocast/internal/testenv"
)

func TestLossIsThatOfTheFullFilter(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{7, 8, 30, 31, 110, 111} {
		y := make([]float64, n)
		for i := 1; i < n; i++ {
			y[i] = 0.8*y[i-1] + 0.1*float64(i) + rng.NormFloat64()
		}
		for i := 2; n%2 == 1 && i < n-2; i += 1 + rng.IntN(9) {
			y[i] = math.NaN()
		}
		sample, _ := newSample(y)
		s := newSmoother(sample)
		for _, kind := range []trend{noTrend, linearTrend, dampedTrend} {
			vertices := []vertex{{point: point{0, 0, 0}}, {point: point{1, 1, 1}}, {point: point{1, 0, 0}}, {point: point{0.3, 0.6, 0.5}}, {point: point{0.1, 0.9, 0.2}}}
			s.newSearch(kind).evaluate(vertices)
			for _, v := range vertices {
				w := kind.at(v.point)
				testenv.Tolerance{Relative: 1e-12}.Check(t, "among others", v.value, s.loss(kind, w))
				testenv.Tolerance{Relative: 1e-8}.Check(t, fmt.Sprint(kind, w, n), s.loss(kind, w), s.profile(kind, w).loss)
			}
		}
	}
}

func TestETSPassesOverNoKindThatWouldWin(t *testing.T) {
	for i, y := range slices.Concat(scores(300, 50, false), scores(100, 18, true), scores(100, 110, false)) {
		s := newSmoother(must(newSample(y)))
		chosen := s.choose()
		for _, kind := range []trend{noTrend, linearTrend, dampedTrend} {
			if other := s.newSearch(kind).refine().fit(); other.aicc(s.known) < chosen.aicc(s.known)-1e-6 {
				t.Errorf("series %d: chose %v, but %v is better", i, chosen.kind, kind)
			}
		}
	}
}
