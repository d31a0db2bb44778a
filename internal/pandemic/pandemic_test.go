package pandemic

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestADepartureIsFromTheEarlierTrendWithItsVariance(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var logRatios, scores []float64
	for range 400 {
		table := testenv.Table(testenv.Bands(50, 5, 4), testenv.Periods(2005, 1, 17), func(_ series.AgeBand, p series.Period) (float64, float64) {
			mean := 100 * math.Exp(0.01*float64(p.From-2020))
			if p.From == 2020 {
				mean *= 0.9
			}
			return distuv.Poisson{Lambda: mean, Src: rng}.Rand(), 1e5
		})
		d := Departures(table)
		logRatios, scores = append(logRatios, d[0].LogRatio), append(scores, d[1].LogRatio/math.Sqrt(d[1].Variance))
	}
	testenv.Tolerance{Absolute: 0.015}.Check(t, "the departure of 2020", stat.Mean(logRatios, nil), math.Log(0.9))
	// The variance allows for real changes of trend too, which the simulation lacks.
	if sd := stat.StdDev(scores, nil); sd < 0.7 || sd > 1.1 {
		t.Errorf("the standardised departures of 2021 have a standard deviation of %.2f", sd)
	}
}

func TestThereIsNoDepartureWithoutAnEarlierSingleYear(t *testing.T) {
	for _, periods := range [][]series.Period{testenv.Periods(2020, 1, 3), testenv.Periods(2006, 5, 3), testenv.Periods(2000, 1, 20)} {
		table := testenv.Table(testenv.Bands(50, 5, 2), periods, func(series.AgeBand, series.Period) (float64, float64) { return 100, 1e5 })
		if d := Departures(table); d != nil {
			t.Errorf("%v gives %v", periods, d)
		}
	}
}

func TestOneRecodedSiteDoesNotMoveThePool(t *testing.T) {
	all := []series.Departure{{Year: 2020, LogRatio: -3, Variance: 1e-4}}
	for range 19 {
		all = append(all, series.Departure{Year: 2020, LogRatio: 0.01, Variance: 1e-4})
	}
	testenv.Tolerance{Absolute: 0.006}.Check(t, "mean", Pool(all)[0].LogRatio, 0.01)
}

func TestTheRegistryUpdatesThePriorByBayesRule(t *testing.T) {
	seen := series.Departure{Year: 2020, LogRatio: -0.03, Variance: 2e-4}
	prior, noise := ofCases.effects[0], distuv.Normal{Sigma: math.Sqrt(seen.Variance + ordinaryYear*ordinaryYear)}
	const step = 1e-4
	var disturbed, mean float64
	for effect := -0.5; effect < 0.5; effect += step {
		density := step * distuv.Normal{Mu: prior.Mean, Sigma: math.Sqrt(prior.Variance)}.Prob(effect) * noise.Prob(seen.LogRatio-effect)
		disturbed, mean = disturbed+density, mean+density*effect
	}
	ordinary := (1 - ofCases.Probability) * noise.Prob(seen.LogRatio)
	year := series.Period{From: 2020, To: 2020}
	got := Evidence{Registry: []series.Departure{seen}}.Hypotheses(series.Incidence, []series.Period{year})
	testenv.Tolerance{Relative: 1e-6}.CheckAll(t, "the probability of an ordinary year, the mean effect otherwise, and the sum of the probabilities",
		[]float64{got[0].Probability, got[1].In(year).Mean, got[0].Probability + got[1].Probability + got[2].Probability},
		[]float64{ordinary / (ordinary + ofCases.Probability*disturbed), mean / disturbed, 1})
}
