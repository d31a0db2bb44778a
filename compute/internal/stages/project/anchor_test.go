package project

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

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

// The truth is the mixture of very many draws. Errors are in its standard deviations.
func TestStretchedLimitsAreAsNearTheTruthAsThoseOfTheFewPaths(t *testing.T) {
	const many, all, few = 20000, HeadlineDraws, 200
	rng := rand.New(rand.NewPCG(3, 4))
	var stretched, simulated []float64
	x, y := make([]float64, many), make([]float64, many)
	for round := range 400 {
		centre, spread, slope := math.Exp(2+8*rng.Float64()), 0.02+0.25*rng.Float64(), math.Exp(0.4-3.5*rng.Float64()*float64(round%2)-0.8*rng.Float64())
		// Like the ensemble's, the errors are Student's t.
		errors := distuv.StudentsT{Sigma: spread, Nu: 7, Src: rng}
		for k := range x {
			x[k] = centre * math.Exp(errors.Rand())
			y[k] = slope * x[k]
		}
		limitsOf := func(means []float64, value float64) (Range, float64) {
			var m mixture
			m.fit(means, 1)
			return m.limits(value), m.Deviation()
		}
		reference, _ := limitsOf(x[:all], centre)
		of := newAnchor(x[:few], reference)
		of.few, _ = limitsOf(x[:few], centre)
		of.noise = centre
		r := of.relate(y[:few])
		got, ok := r.stretchedCount(slope * centre)
		if !ok {
			continue
		}
		want, deviation := limitsOf(y, slope*centre)
		ofFew, _ := limitsOf(y[:few], slope*centre)
		ofFew = r.correct(ofFew, of.few, math.Round)
		for i, limit := range want.limits() {
			stretched = append(stretched, (got.limits()[i]-limit)/deviation)
			simulated = append(simulated, (ofFew.limits()[i]-limit)/deviation)
		}
	}
	ofStretched, ofSimulated := floats.Norm(stretched, 2), floats.Norm(simulated, 2)
	root := math.Sqrt(float64(len(stretched)))
	t.Logf("%d limits err by %.3f if stretched, and by %.3f if simulated; worst %.2f and %.2f", len(stretched), ofStretched/root, ofSimulated/root, floats.Norm(stretched, math.Inf(1)), floats.Norm(simulated, math.Inf(1)))
	if len(stretched) < 1000 || ofStretched > 1.05*ofSimulated {
		t.Error("stretching is seldom used, or loses accuracy")
	}
}
