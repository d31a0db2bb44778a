package timeseries

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"oncocast/internal/testenv"
)

func TestARMALossAmongOthersIsThatOfOneModel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, y := range [][]float64{scores(2, 40, false)[1], gappy()} {
		w := newDifferenced(must(newSample(y)), 1)
		for p := range maxOrder + 1 {
			for q := range maxOrder + 1 {
				o := order{p, q, rng.IntN(2) == 0}
				points, values := make([]coordinates, 1+rng.IntN(lanes)), make([]float64, lanes)
				for i := range points {
					points[i] = points[0]
					for k := i; k < p+q; k++ {
						points[i][k] = rng.NormFloat64()
					}
				}
				(&armaLoss{w, o}).evaluate(points, values)
				for i := range points {
					m := o.at(&points[i])
					testenv.Tolerance{Absolute: 1e-10}.Check(t, fmt.Sprint(o), values[i], -w.profile(&m).logLikelihood/float64(w.n))
				}
			}
		}
	}
}
