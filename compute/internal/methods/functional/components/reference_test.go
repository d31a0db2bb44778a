package components

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/functional/functionaltest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

type peerFit struct {
	Mean          []float64
	Basis, Scores series.Grid
	Shares        []float64 `json:"variance_share"`
	OutlierYears  []float64 `json:"outlier_years"`
}

type peerCase struct {
	Fits  map[string]peerFit
	Plain peerFit `json:"plain_svd"`
}

func peerCases(t *testing.T) map[string]peerCase {
	return functionaltest.Read[struct {
		Decomposition struct{ Unsmoothed map[string]peerCase }
	}](t).Decomposition.Unsmoothed
}

var reference = testenv.Tolerance{Absolute: 1e-6}

func checkFit(t *testing.T, name string, got Decomposition, want peerFit) {
	t.Helper()
	reference.CheckAll(t, name+" mean", got.Mean, want.Mean)
	for k := range want.Basis {
		if floats.Dot(got.Basis[k], want.Basis[k]) < 0 {
			floats.Scale(-1, want.Basis[k])
			floats.Scale(-1, want.Scores[k])
		}
		reference.CheckAll(t, name+" basis", got.Basis[k], want.Basis[k])
		reference.CheckAll(t, name+" scores", got.Scores[k], want.Scores[k])
	}
}

func TestClassicalAndWeightedMatchR(t *testing.T) {
	for name, want := range peerCases(t) {
		curves := functionaltest.Curves(t, name).LogRates
		classical := must(t)(Classical(curves, 4))
		checkFit(t, name, classical, want.Plain)
		reference.CheckAll(t, name+" shares", classical.Shares, want.Plain.Shares)
		checkFit(t, name+" weighted", must(t)(Weighted(curves, 4, 0.1)), want.Fits["weighted"])
	}
}

// Given the peer's grid, the algorithms are the same.
func TestRobustMatchesR(t *testing.T) {
	for name, want := range peerCases(t) {
		c := functionaltest.Curves(t, name)
		fine := functionaltest.OnGrid(t, c.LogRates)
		robust := must(t)(Robust(fine, 4, 3, float64(len(c.Ages)-1)/(functionaltest.GridPoints-1)))
		var years []float64
		for _, step := range robust.Outliers {
			years = append(years, c.Years[step])
		}
		if !slices.Equal(years, want.Fits["M"].OutlierYears) {
			t.Errorf("%s has the outliers %v, want %v", name, years, want.Fits["M"].OutlierYears)
		}
		within := testenv.Tolerance{Absolute: 1e-8}
		within.CheckAll(t, name+" shares", robust.Shares, want.Fits["M"].Shares)
		for method, basis := range map[string]series.Grid{"M": robust.Basis, "rapca": pursue(centred(fine, l1Median(fine)), 4)} {
			for k, peers := range want.Fits[method].Basis {
				got := functionaltest.Direction(basis[k], len(peers))
				floats.Scale(math.Copysign(1, floats.Dot(got, peers)), got)
				within.CheckAll(t, name+" "+method, got, peers)
			}
		}
		if cosine := floats.Dot(must(t)(Robust(c.LogRates, 4, 3, 1)).Basis[0], want.Fits["M"].Basis[0]); math.Abs(cosine) < 0.95 {
			t.Errorf("without the grid, the first component of %s has a cosine of %.3f", name, cosine)
		}
	}
}
