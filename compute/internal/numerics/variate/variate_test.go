package variate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// checkFit is a chi-squared test on bins that reach far into both tails.
func checkFit(t *testing.T, sample []float64, cdf func(float64) float64) {
	t.Helper()
	edges := []float64{1e-4, 1e-3, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 0.9999, 1}
	counts := make([]float64, len(edges))
	for _, x := range sample {
		bin := 0
		for p := cdf(x); p > edges[bin]; {
			bin++
		}
		counts[bin]++
	}
	var statistic, from float64
	for bin, to := range edges {
		want := (to - from) * float64(len(sample))
		statistic, from = statistic+(counts[bin]-want)*(counts[bin]-want)/want, to
	}
	if p := (distuv.ChiSquared{K: float64(len(edges) - 1)}).Survival(statistic); p < 1e-3 {
		t.Errorf("the sample does not fit its distribution: p = %.2g, counts %v", p, counts)
	}
}

func TestNormalsAreNormalAndIndependent(t *testing.T) {
	const perStream = 20
	rng, sample := rand.New(rand.NewPCG(1, 2)), make([]float64, 1_000_000)
	for i := 0; i < len(sample); i += perStream {
		s := From(rng)
		sample[i] = s.Normal()
		s.Normals(sample[i+1 : i+perStream])
	}
	checkFit(t, sample, distuv.UnitNormal.CDF)
	for _, lag := range []int{1, 2, perStream} {
		if r := stat.Correlation(sample[lag:], sample[:len(sample)-lag], nil); math.Abs(r) > 0.004 {
			t.Errorf("the correlation at lag %d is %.4f", lag, r)
		}
	}
}

func TestGammaHasItsDistribution(t *testing.T) {
	s, sample := From(rand.New(rand.NewPCG(3, 4))), make([]float64, 100_000)
	for _, shape := range []float64{0.03, 0.5, 1, 2.5, 40, 5000} {
		g := NewGamma(shape, 7)
		for i := range sample {
			sample[i] = g.Draw(&s)
		}
		checkFit(t, sample, distuv.Gamma{Alpha: shape, Beta: 7}.CDF)
		for run := range slices.Chunk(sample, 180) {
			g.Fill(run, &s)
		}
		checkFit(t, sample, distuv.Gamma{Alpha: shape, Beta: 7}.CDF)
	}
	if got := new(Gamma).Draw(&s); got != 0 {
		t.Errorf("the zero value gave %v", got)
	}
	if g := NewGamma(math.NaN(), 1); !math.IsNaN(g.Draw(&s)) {
		t.Error("a shape that is no number gave a number")
	}
}

func TestSqueezeAcceptsNothingThatTheFullTestRejects(t *testing.T) {
	for _, shape := range []float64{1, 1.2, 3, 50, 1e4} {
		g := NewGamma(shape, 1)
		for x := max(-8, 1e-3-1/g.c); x < 8; x += 0.01 {
			v := (1 + g.c*x) * (1 + g.c*x) * (1 + g.c*x)
			if chance := math.Exp(x*x/2 + g.d*(1-v+math.Log(v))); 1-g.squeeze(x) > chance+1e-10 {
				t.Fatalf("shape %v, x = %v: accepts with chance %v, above %v", shape, x, 1-g.squeeze(x), chance)
			}
		}
	}
}

func BenchmarkVariates(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	s, gamma, theirs := From(rng), NewGamma(40, 1), distuv.Gamma{Alpha: 40, Beta: 1, Src: rng}
	for name, draw := range map[string]func() float64{
		"normal": s.Normal, "normal of math/rand": rng.NormFloat64,
		"gamma": func() float64 { return gamma.Draw(&s) }, "gamma of gonum": theirs.Rand,
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				draw()
			}
		})
	}
}
