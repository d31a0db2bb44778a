package project

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

const manyPaths, fewPaths = 20000, 200

func countLimits(means []float64, value float64) (limits Range, deviation float64) {
	var m mixture
	m.fit(means, 1)
	return m.limits(value), m.Deviation()
}

// randomAnchor fills x with means whose errors are Student's t, like the ensemble's.
func randomAnchor(rng *rand.Rand, x []float64) *anchor {
	centre, errors := math.Exp(2+8*rng.Float64()), distuv.StudentsT{Sigma: 0.02 + 0.25*rng.Float64(), Nu: 7, Src: rng}
	for k := range x {
		x[k] = centre * math.Exp(errors.Rand())
	}
	all, _ := countLimits(x[:HeadlineDraws], centre)
	a := newAnchor(x[:fewPaths], all)
	a.few, _ = countLimits(x[:fewPaths], centre)
	a.noise = centre
	return a
}

// limitErrors are in standard deviations of the truth.
type limitErrors struct{ stretched, simulated []float64 }

func (e *limitErrors) add(stretched, simulated, truth Range, deviation float64) {
	for i, limit := range truth.limits() {
		e.stretched = append(e.stretched, (stretched.limits()[i]-limit)/deviation)
		e.simulated = append(e.simulated, (simulated.limits()[i]-limit)/deviation)
	}
}

func (e *limitErrors) check(t *testing.T) {
	t.Helper()
	root := math.Sqrt(float64(len(e.stretched)))
	stretched, simulated := floats.Norm(e.stretched, 2)/root, floats.Norm(e.simulated, 2)/root
	t.Logf("%d limits err by %.3f if stretched, and by %.3f if simulated", len(e.stretched), stretched, simulated)
	if len(e.stretched) < 500 || stretched > 1.05*simulated {
		t.Error("stretching is seldom used, or loses accuracy")
	}
}

func TestStretchedLimitsAreAsNearTheTruthAsThoseOfTheFewPaths(t *testing.T) {
	rng, x, y := rand.New(rand.NewPCG(3, 4)), make([]float64, manyPaths), make([]float64, manyPaths)
	var errors limitErrors
	for round := range 250 {
		of := randomAnchor(rng, x)
		slope := math.Exp(0.4 - 3.5*rng.Float64()*float64(round%2) - 0.8*rng.Float64())
		r, value := of.relate(floats.ScaleTo(y, slope, x)[:fewPaths]), slope*of.few.Value
		if got, ok := r.stretchedCount(value); ok {
			truth, deviation := countLimits(y, value)
			ofFew, _ := countLimits(y[:fewPaths], value)
			errors.add(got, r.correct(ofFew, of.few, math.Round), truth, deviation)
		}
	}
	errors.check(t)
}
