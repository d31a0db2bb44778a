package depth

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"oncocast/compute/internal/methods/functional/functionaltest"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

type peerRun struct {
	Cutoff       float64
	OutlierYears []float64 `json:"outlier_years"`
}

func TestDepthsAndOutliersMatchR(t *testing.T) {
	file := functionaltest.Read[struct {
		Depth struct {
			Cases map[string]struct {
				Modal        []float64 `json:"modal_depth"`
				FraimanMuniz []float64 `json:"fraiman_muniz_depth"`
				Runs         []peerRun `json:"bootstrap_runs"`
			}
		}
	}](t)
	for name, want := range file.Depth.Cases {
		c := functionaltest.Curves(t, name)
		testenv.Tolerance{Relative: 1e-7}.CheckAll(t, name+" modal depth", Modal(c.Ages, c.LogRates), want.Modal)
		testenv.Tolerance{Relative: 1e-7}.CheckAll(t, name+" Fraiman-Muniz depth", FraimanMuniz(c.LogRates), want.FraimanMuniz)
		cutoff, peerCutoff := Cutoff(c.Ages, c.LogRates, rand.New(rand.NewPCG(1, 2))), (want.Runs[0].Cutoff+want.Runs[1].Cutoff+want.Runs[2].Cutoff)/3
		testenv.Tolerance{Relative: 0.05}.Check(t, name+" cutoff", cutoff, peerCutoff)
		found := Outliers(c.Ages, c.LogRates, cutoff)
		t.Logf("%s: cutoff %.3f against %.3f, outliers %v", name, cutoff, peerCutoff, found)
		for step, year := range c.Years {
			always := !slices.ContainsFunc(want.Runs, func(r peerRun) bool { return !slices.Contains(r.OutlierYears, year) })
			if always && !slices.Contains(found, step) && math.Abs(want.Modal[step]/cutoff-1) > 0.05 {
				t.Errorf("%s: %g is not flagged", name, year)
			}
		}
	}
}

func TestOnlyThePlantedCurveIsOutlying(t *testing.T) {
	rng, ages, curves := rand.New(rand.NewPCG(5, 6)), []float64{40, 50, 60}, series.NewGrid(30, 3)
	if found := Outliers(ages, curves, Cutoff(ages, curves, rng)); found != nil {
		t.Errorf("among equal curves, outliers are %v", found)
	}
	for i, curve := range curves {
		curve[0], curve[2] = math.Sincos(float64(i))
	}
	curves[11][1] = 5
	if found := Outliers(ages, curves, Cutoff(ages, curves, rng)); !slices.Equal(found, []int{11}) {
		t.Errorf("outliers are %v", found)
	}
}
