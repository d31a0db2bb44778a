package components

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func must(t *testing.T) func(Decomposition, error) Decomposition {
	return func(d Decomposition, err error) Decomposition {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
}

func TestOneDirectionGivesOneComponent(t *testing.T) {
	gap := series.Missing()
	d := must(t)(Classical(series.Grid{{-2, -2}, {gap, gap}, {1, 2}, {4, 6}}, 2))
	if len(d.Basis) != 1 || !math.IsNaN(d.Scores[0][1]) {
		t.Fatalf("%+v", d)
	}
	reference.CheckAll(t, "mean", d.Mean, []float64{1, 2})
	reference.CheckAll(t, "basis", d.Basis[0], []float64{0.6, 0.8})
	reference.CheckAll(t, "last curve", d.Curves(d.Scores, 4)[3], []float64{4, 6})
}

// The L1 median of a convex quadrilateral's corners is where its diagonals cross.
func TestL1Median(t *testing.T) {
	reference.CheckAll(t, "median", l1Median(series.Grid{{0, 0}, {2, 0}, {9, 9}, {0, 2}}), []float64{1, 1})
}

// The distances are 1, 2, 3, 4, 6, 7, 8, 12, 14 and 15, and their first quartile is 3.25.
func TestQn(t *testing.T) {
	values := []float64{0, 1, 3, 7, 15}
	if qn(values, nil) != 3.25 || !qnMayExceed(values, 3.2) || qnMayExceed(values, 4.5) {
		t.Errorf("Qn is %g", qn(values, nil))
	}
}

func TestRobustBasisIgnoresWildYears(t *testing.T) {
	rng, truth, curves := rand.New(rand.NewPCG(3, 4)), slices.Repeat([]float64{1.0 / 3}, 9), series.NewGrid(40, 9)
	for step, curve := range curves {
		for a := range curve {
			curve[a] = 0.05*float64(step)*truth[a] + 0.02*rng.NormFloat64()
		}
	}
	curves[7][0] += 6
	curves[30][1] -= 5
	robust := must(t)(Robust(curves, 1, 3, 1))
	if !slices.Equal(robust.Outliers, []int{7, 30}) {
		t.Errorf("outliers are %v", robust.Outliers)
	}
	testenv.Tolerance{Absolute: 0.02}.CheckAll(t, "robust basis", robust.Basis[0], truth)
	if cosine := floats.Dot(must(t)(Classical(curves, 1)).Basis[0], truth); cosine > 0.8 {
		t.Errorf("the wild years hardly move the classical basis: cosine %.2f", cosine)
	}
}

func TestQuickTestOfQnRejectsNoWiderSpread(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 2000 {
		values := make([]float64, 3+round%60)
		for i := range values {
			values[i] = rng.NormFloat64() * math.Exp(float64(round%3)*rng.NormFloat64())
		}
		if spread := qn(values, nil); !qnMayExceed(values, 0.999*spread) {
			t.Fatalf("the Qn of %v is %v", values, spread)
		}
	}
}
