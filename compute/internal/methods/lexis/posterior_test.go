package lexis

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

// integrated is the covariance of a process at two times after its start, by a midpoint sum over the slope's covariance.
func integrated(p process, s, t float64) float64 {
	const steps = 2000
	sum := 0.0
	for i := range steps {
		// The inner integral, of exp(-|u-v|/Memory) for v from 0 to t.
		u, m := (float64(i)+0.5)*s/steps, p.Memory
		if u < t {
			sum += m * (2 - math.Exp(-u/m) - math.Exp((u-t)/m))
		} else {
			sum += m * (math.Exp((t-u)/m) - math.Exp(-u/m))
		}
	}
	return p.Slope*p.Slope*sum*s/steps + p.Walk*p.Walk*min(s, t)
}

func TestProcessCovarianceIsTheIntegralOfItsSlopes(t *testing.T) {
	p, times := process{0.01, 7, 0.02}, []float64{0.5, 3, 4.25, 40}
	for i, row := range p.covariance(times) {
		for j, got := range row {
			testenv.Tolerance{Relative: 1e-5}.Check(t, "covariance", got, integrated(p, times[i], times[j]))
		}
	}
}

type point struct {
	time  float64
	group int
}

// kernel writes out the prior covariance of two cells, but for the sudden events and the cells' own noise.
func kernel(s *surface, period process, a, b point) float64 {
	first, intervention := s.times[0], s.interventions[0]
	k := period.covariance([]float64{a.time, b.time})[0][1] + s.likeness[a.group][b.group]*s.Age.covariance([]float64{a.time - first, b.time - first})[0][1]
	if a.group == b.group {
		k += levelVariance
	}
	if a.time < intervention && b.time < intervention {
		k += interventionSize * interventionSize
	} else if a.time > intervention && b.time > intervention {
		k += interventionSize * interventionSize * s.likeness[a.group][b.group]
	}
	hat := func(p point, knot int) float64 {
		return s.fade[p.group] * max(0, 1-math.Abs((p.time-s.ages[p.group]-s.firstCohort)/knotSpacing-float64(knot)))
	}
	for i := range s.states - 2*s.groups {
		for j := range s.states - 2*s.groups {
			if weight := hat(a, i) * hat(b, j); weight > 0 {
				k += weight * s.Cohort.covariance([]float64{float64(i-s.groups/2) * knotSpacing, float64(j-s.groups/2) * knotSpacing})[0][1]
			}
		}
	}
	return k
}

// condition is textbook regression on all cells at once, for a weighted sum of the groups at the lead.
// A shift comes at shiftAt and an odd year at oddAt, unless these are NaN.
func condition(t *testing.T, v versionFit, period process, lead float64, shares []float64, shiftAt, oddAt float64) (logEvidence, mean, variance float64) {
	t.Helper()
	s := v.surface
	passing := func(time float64) pandemic.Effect {
		year := s.periods[len(s.periods)-1].To + int(time)
		return v.hypothesis.In(series.Period{From: year, To: year})
	}
	k := func(a, b point) float64 {
		sum := kernel(s, period, a, b)
		if a.time >= shiftAt && b.time >= shiftAt {
			sum += fitted.Shifts.Size * fitted.Shifts.Size
		}
		if a.time == oddAt && b.time == oddAt {
			sum += oddYear.Size * oddYear.Size
		}
		if a.time == b.time {
			sum += passing(a.time).Variance
		}
		return sum
	}
	var seen []point
	var values, noise []float64
	for p, time := range s.times {
		for g, precision := range s.precision[p] {
			if precision > 0 {
				seen, values, noise = append(seen, point{time, g}), append(values, s.value[p][g]-passing(time).Mean), append(noise, 1/precision+s.CellNoise*s.CellNoise)
			}
		}
	}
	covariance, cross := mat.NewSymDense(len(seen), nil), mat.NewVecDense(len(seen), nil)
	for i, a := range seen {
		for j, b := range seen[:i] {
			covariance.SetSym(i, j, k(a, b))
		}
		covariance.SetSym(i, i, k(a, a)+noise[i])
	}
	for g, share := range shares {
		for i, a := range seen {
			cross.SetVec(i, cross.AtVec(i)+share*k(a, point{lead, g}))
		}
		for h, other := range shares {
			variance += share * other * k(point{lead, g}, point{lead, h})
		}
		variance += share * share * s.CellNoise * s.CellNoise
	}
	var factor mat.Cholesky
	var inverse mat.SymDense
	if !factor.Factorize(covariance) || factor.InverseTo(&inverse) != nil {
		t.Fatal("the covariance is singular")
	}
	y := mat.NewVecDense(len(values), values)
	return -(factor.LogDet() + mat.Inner(y, &inverse, y)) / 2, mat.Inner(cross, &inverse, y), variance - mat.Inner(cross, &inverse, cross)
}

func TestTheFilterGivesTheExactPosterior(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	years := slices.Delete(testenv.Periods(2012, 1, 10), 3, 5)
	history := testenv.Table(testenv.Bands(70, 5, 4), years, func(age series.AgeBand, p series.Period) (float64, float64) {
		if age.From == 75 && p.From == 2014 {
			return series.Missing(), 1e5
		}
		return distuv.Poisson{Lambda: 400 * math.Exp(0.02*(p.Mid()-2012)-0.06*float64(p.From/2020)), Src: rng}.Rand(), 1e5
	})
	f, err := newPosterior(newCells(&forecast.Task{History: history, Interventions: []int{2018}}, 20), fitted, testenv.Periods(2028, 1, 1))
	if err != nil {
		t.Fatal(err)
	}
	period, shares := fitted.Period, []float64{0.1, 0.2, 0.3, 0.4}
	period.Slope *= math.Pow(f.yearlyCases/500, fitted.SizePower)
	const lead = 7
	if len(f.fits) != 2*3 {
		t.Fatalf("only %d of the fits have any weight", len(f.fits))
	}
	var weights, means, variances []float64
	for _, v := range f.fits {
		for p, time := range f.times {
			odds, shiftAt := 1.0, math.NaN()
			if p > 0 {
				odds, shiftAt = fitted.Shifts.Odds*(time-f.times[p-1]), time
			}
			for _, oddAt := range append(slices.Clone(f.times), math.NaN()) {
				logEvidence, mean, variance := condition(t, v, period, lead, shares, shiftAt, oddAt)
				if !math.IsNaN(oddAt) {
					logEvidence += math.Log(oddYear.Odds)
				}
				weights, means, variances = append(weights, logEvidence+math.Log(odds*v.hypothesis.Probability)), append(means, mean), append(variances, variance)
			}
		}
	}
	normalise(weights)
	mean, variance := floats.Dot(weights, means), lead*fitted.Shifts.Odds*fitted.Shifts.Size*fitted.Shifts.Size
	for i, weight := range weights {
		variance += weight * (variances[i] + (means[i]-mean)*(means[i]-mean))
	}
	exact := testenv.Tolerance{Relative: 1e-7}
	exact.Check(t, "weight of the rough prior", f.roughWeight(), floats.Sum(weights[len(weights)/2:]))
	exact.Check(t, "mean", floats.Dot(shares, f.logRates[1]), mean)
	exact.Check(t, "variance", f.spreadAt(1, shares).total, variance)
}
