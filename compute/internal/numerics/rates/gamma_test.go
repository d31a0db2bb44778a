package rates

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"oncocast/internal/testenv"
)

func TestSeriesForLargeShapesAgreesWithTheSearch(t *testing.T) {
	for shape := 100.0; shape < 1e7; shape *= 1.7 {
		for _, p := range []float64{0.025, 0.975} {
			testenv.Tolerance{Relative: 1e-10}.Check(t, fmt.Sprint(shape, p), unitGammaQuantile(shape, p), mathext.GammaIncRegInv(shape, p))
		}
	}
}
