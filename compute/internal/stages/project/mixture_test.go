package project

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/testenv"
)

var levels = []float64{0.025, 0.1, 0.9, 0.975}

// law is a distribution of the mean, with the exact distribution function of the count that results.
type law struct {
	name string
	mean func(p float64) float64
	upTo func(count float64) float64
}

func certain(mean float64) law {
	return law{fmt.Sprint("Poisson ", mean), func(float64) float64 { return mean }, distuv.Poisson{Lambda: mean}.CDF}
}

// gamma means give negative binomial counts.
func gamma(mean, shape float64) law {
	return law{
		fmt.Sprintf("gamma %v, shape %v", mean, shape), distuv.Gamma{Alpha: shape, Beta: shape / mean}.Quantile,
		func(count float64) float64 { return mathext.RegIncBeta(shape, count+1, shape/(shape+mean)) },
	}
}

// oddsTimes is so heavy in the tail that it has no expectation.
func oddsTimes(scale float64) law {
	quantile := func(p float64) float64 { return scale * p / (1 - p) }
	return law{fmt.Sprint("log-logistic ", scale), quantile, func(count float64) float64 {
		const steps = 4000
		sum := 0.0
		for _, mean := range evenly(quantile, steps) {
			sum += distuv.Poisson{Lambda: mean}.CDF(count) / steps
		}
		return sum
	}}
}

// evenly stands in for draws, without their simulation error.
func evenly(quantile func(float64) float64, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = quantile((float64(i) + 0.5) / float64(n))
	}
	return values
}

func laws() []law {
	all := []law{oddsTimes(0.05), oddsTimes(3), oddsTimes(200)}
	for _, mean := range []float64{0.01, 0.3, 1, 2.5, 5, 15, 17, 60, 1000, 250000} {
		all = append(all, certain(mean), gamma(mean, 0.5), gamma(mean, 8), gamma(mean, 400))
	}
	return all
}

func TestLimitsCutOffTheRightShare(t *testing.T) {
	var m mixture
	worst := 0.0
	for _, l := range laws() {
		m.fit(evenly(l.mean, UsualDraws), 1)
		for _, p := range levels {
			k := m.quantile(p)
			miss := max(0, p-l.upTo(k))
			if k > 0 {
				miss = max(miss, l.upTo(k-1)-p)
			}
			// A tenth of the smaller tail.
			worst = max(worst, miss/min(p, 1-p))
			if miss > 0.1*min(p, 1-p) {
				t.Errorf("%s: the %v point is given as %v, where the distribution is %.4f", l.name, p, k, l.upTo(k))
			}
		}
	}
	t.Logf("the worst tail is off by %.1f%% of itself", 100*worst)
}

func TestSmallCertainMeansGiveExactLimits(t *testing.T) {
	var m mixture
	for mean := 0.0; mean < largeMean; mean += 0.07 {
		m.fit(evenly(certain(mean).mean, UsualDraws), 1)
		for _, p := range levels {
			want := 0.0
			for mean > 0 && certain(mean).upTo(want) < p {
				want++
			}
			if got := m.quantile(p); got != want {
				t.Errorf("the %v point for a mean of %v is %v, want %v", p, mean, got, want)
			}
		}
	}
}

func TestCRPSAndDeviationMatchTheirDefinitions(t *testing.T) {
	var m mixture
	for _, mean := range []float64{0.05, 1, 4, 30, 400} {
		for _, shape := range []float64{2, 50, 1e7} {
			l, sd := gamma(mean, shape), math.Sqrt(mean+mean*mean/shape)
			if shape > 1e6 {
				l = certain(mean)
			}
			m.fit(evenly(l.mean, UsualDraws), 1)
			testenv.Tolerance{Relative: 0.01}.Check(t, l.name+" deviation", m.Deviation(), sd)
			for _, y := range []float64{0, math.Round(mean), math.Round(mean + 1.5*sd), math.Ceil(mean + 8*sd)} {
				want := 0.0
				for k := 0.0; k < mean+20*sd+10; k++ {
					miss := l.upTo(k)
					if k >= y {
						miss--
					}
					want += miss * miss
				}
				testenv.Tolerance{Relative: 0.01}.Check(t, fmt.Sprint(l.name, " CRPS at ", y), m.CRPS(y), want)
			}
		}
	}
}

func TestCRPSOfANormalSampleHasItsClosedForm(t *testing.T) {
	normal := distuv.Normal{Mu: 50, Sigma: 4}
	s := newSample(evenly(normal.Quantile, UsualDraws))
	for _, z := range []float64{-3, 0, 0.7, 6} {
		// Gneiting and Raftery (2007), section 4.2.
		want := 4 * (z*(2*distuv.UnitNormal.CDF(z)-1) + 2*distuv.UnitNormal.Prob(z) - 1/math.SqrtPi)
		testenv.Tolerance{Relative: 0.002}.Check(t, "CRPS", s.CRPS(50+4*z), want)
	}
	testenv.Tolerance{Relative: 0.005}.Check(t, "deviation", s.Deviation(), 4)
}

func TestOneWildDrawMovesNeitherLimitsNorScore(t *testing.T) {
	var tame, wild mixture
	means := evenly(gamma(100, 50).mean, UsualDraws)
	tame.fit(means, 1)
	means[len(means)-1] = largestMean
	wild.fit(means, 1)
	testenv.Tolerance{}.CheckAll(t, "limits", limits(&wild, 100).limits(), limits(&tame, 100).limits())
	testenv.Tolerance{Relative: 0.001}.Check(t, "CRPS", wild.CRPS(110), tame.CRPS(110))
}

func TestSimulationErrorOfALimit(t *testing.T) {
	const repeats, centre, sd = 200, 1e6, 5e4
	rng := rand.New(rand.NewPCG(5, 6))
	var m mixture
	for draws, most := range map[int]float64{UsualDraws: 0.075, HeadlineDraws: 0.035} {
		squares, means := 0.0, make([]float64, draws)
		for range repeats {
			for i := range means {
				means[i] = centre + sd*rng.NormFloat64()
			}
			m.fit(means, 1)
			squares += math.Pow((m.quantile(0.975)-centre)/(1.96*sd)-1, 2)
		}
		if got := math.Sqrt(squares / repeats); got > most {
			t.Errorf("with %d draws the limit is off by %.3f of its distance from the centre", draws, got)
		}
	}
}

func TestCoverageAgreesWithTheLimits(t *testing.T) {
	var m mixture
	for _, l := range laws() {
		m.fit(evenly(l.mean, UsualDraws/2), 1)
		r := limits(&m, l.mean(0.5))
		for _, y := range []float64{r.Lower95 - 1, r.Lower95 - 0.5, r.Lower95, r.Upper95, r.Upper95 + 0.5, r.Upper95 + 1} {
			if y >= 0 && (Predictive{r.Value, &m}).Covers95(y) != (r.Lower95 <= y && y <= r.Upper95) {
				t.Errorf("%s: %v is marked wrongly against %+v", l.name, y, r)
			}
		}
	}
}
