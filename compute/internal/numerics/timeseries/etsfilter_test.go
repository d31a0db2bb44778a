package timeseries

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"oncocast/internal/testenv"
)

func TestLossIsThatOfTheFullFilter(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{7, 30, 110} {
		y := make([]float64, n)
		for i := 1; i < n; i++ {
			y[i] = 0.8*y[i-1] + 0.1*float64(i) + rng.NormFloat64()
		}
		sample, _ := newSample(y)
		s := newSmoother(sample)
		for _, kind := range []trend{noTrend, linearTrend, dampedTrend} {
			vertices := []vertex{{point: point{0, 0, 0}}, {point: point{1, 1, 1}}, {point: point{1, 0, 0}}, {point: point{0.3, 0.6, 0.5}}, {point: point{0.1, 0.9, 0.2}}}
			s.objective(kind).evaluate(vertices)
			for _, v := range vertices {
				w := kind.at(v.point)
				testenv.Tolerance{Relative: 1e-12}.Check(t, "among others", v.value, s.loss(kind, w))
				testenv.Tolerance{Relative: 1e-8}.Check(t, fmt.Sprint(kind, w, n), s.loss(kind, w), s.profile(kind, w).loss)
			}
		}
	}
}
