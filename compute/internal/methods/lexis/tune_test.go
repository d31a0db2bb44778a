package lexis

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
	"oncocast/internal/series"
)

// start is where every search begins: the sketch in ../shared/reference/README.md, and round guesses for what it lacks.
var start = scales{
	Period: process{0.005, 30, 0.01}, Shifts: rareEvents{0.02, 0.1}, SizePower: 0.2, RiseKept: 1, RiseBrake: 1, SteadyWander: 0.01,
	departures: departures{
		Age: process{0.008, 15, 0.006}, Cohort: process{0.016, 45, 0.01},
		AgeReach: 10, Oldest: 1, CohortFade: 1, CellNoise: 0.027,
	},
	Roughness: 2,
}

func (s *scales) all() []*float64 {
	return []*float64{
		&s.Period.Slope, &s.Period.Memory, &s.Period.Walk, &s.Shifts.Odds, &s.Shifts.Size, &s.SizePower, &s.RiseKept, &s.RiseBrake, &s.SteadyWander,
		&s.Age.Slope, &s.Age.Memory, &s.Age.Walk, &s.Cohort.Slope, &s.Cohort.Memory, &s.Cohort.Walk,
		&s.AgeReach, &s.Oldest, &s.CohortFade, &s.CellNoise, &s.Roughness,
	}
}

// moved multiplies each constant by the exponential of its entry.
func (s scales) moved(logs []float64) scales {
	for i, constant := range s.all() {
		*constant *= math.Exp(logs[i])
	}
	return s
}

// A trial's errors are those of its ten yearly totals, and then of five broad ages in each half of the horizon.
const (
	horizon, broadAges = 10, 5
	errorsPerTrial     = horizon + 2*broadAges
	weightOfAges       = 0.3
)

func (t trial) addErrors(f *posterior, errors []float64) {
	for year, row := range f.expected(t.future.Population) {
		observed := floats.Sum(t.future.Cases[year])
		for a, expected := range row {
			miss := (expected - t.future.Cases[year][a]) / observed
			errors[year] += miss
			errors[horizon+year/5*broadAges+max(0, a-8)/2] += weightOfAges * miss
		}
	}
}

// errorsOf is indexed by prior. It filters a trial again only for a prior whose departures differ from the one before.
func errorsOf(t *testing.T, trials []trial, priors ...scales) series.Grid {
	t.Helper()
	errors := series.NewGrid(len(priors), len(trials)*errorsPerTrial)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, trial := range trials {
		group.Go(func() (err error) {
			leads := trial.cells.leadsOf(trial.future.Periods)
			var surfaces [2]*surface
			for k, prior := range priors {
				if k == 0 || prior.versions() != priors[k-1].versions() {
					surfaces, err = newSurfaces(trial.cells, prior, leads)
					if err != nil {
						return err
					}
				}
				f, err := combine(surfaces, prior, leads)
				if err != nil {
					return err
				}
				trial.addErrors(f, errors[k][i*errorsPerTrial:])
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		t.Fatal(err)
	}
	return errors
}

// tune minimises weighted absolute error by Gauss-Newton steps in the logs of the constants, with a pull towards start.
func tune(t *testing.T, trials []trial) scales {
	t.Helper()
	const rounds, nudge, pull = 5, 0.05, 0.0003
	weights := make([]float64, 0, len(trials)*errorsPerTrial)
	for _, trial := range trials {
		weights = append(weights, slices.Repeat([]float64{trial.weight}, errorsPerTrial)...)
	}
	at := make([]float64, len(start.all()))
	errors := errorsOf(t, trials, start)[0]
	floats.Scale(1/sumOfAbsolutes(weights, errors), weights)
	loss := func(errors, at []float64) float64 { return sumOfAbsolutes(weights, errors) + pull*dot(at, at)/2 }
	for range rounds {
		var nearby []scales
		for k := range at {
			near := slices.Clone(at)
			near[k] += nudge
			nearby = append(nearby, start.moved(near))
		}
		slopes := errorsOf(t, trials, nearby...)
		for _, slope := range slopes {
			floats.Sub(slope, errors)
			floats.Scale(1/nudge, slope)
		}
		for _, caution := range []float64{0.001, 0.005, 0.025} {
			next := leastAbsoluteStep(slopes, errors, weights, at, pull, caution)
			floats.Add(next, at)
			if tried := errorsOf(t, trials, start.moved(next))[0]; loss(tried, next) < loss(errors, at) {
				at, errors = next, tried
				break
			}
		}
	}
	return start.moved(at)
}

func sumOfAbsolutes(weights, errors []float64) (sum float64) {
	for i, e := range errors {
		sum += weights[i] * math.Abs(e)
	}
	return sum
}

// leastAbsoluteStep solves the linearised problem by reweighted least squares. caution penalises the step itself.
func leastAbsoluteStep(slopes [][]float64, errors, weights, at []float64, pull, caution float64) []float64 {
	const passes, smallestError = 12, 0.005
	n := len(slopes)
	step, weighted := make([]float64, n), make([]float64, len(errors))
	for range passes {
		reweighted := slices.Clone(errors)
		for k, slope := range slopes {
			floats.AddScaled(reweighted, step[k], slope)
		}
		for i, e := range reweighted {
			reweighted[i] = weights[i] / max(math.Abs(e), smallestError)
		}
		normal := make([]float64, n*n)
		for k, slope := range slopes {
			floats.MulTo(weighted, reweighted, slope)
			for j, other := range slopes[:k+1] {
				normal[k*n+j] = floats.Dot(weighted, other)
			}
			normal[k*n+k] += pull + caution
			step[k] = -floats.Dot(weighted, errors) - pull*at[k]
		}
		factor := cholesky.New(n)
		factor.Factorise(normal, 0)
		factor.Solve(step)
	}
	return step
}

// expected gives the cases by band, at the leads that the posterior was made for.
func (f *posterior) expected(population series.Grid) series.Grid {
	cases := series.NewGrid(len(population), len(f.group))
	for t, row := range cases {
		logRatios := f.projected(1 + t)
		for a, g := range f.group {
			row[a] = math.Exp(logRatios[g]) * f.reference[a] * population[t][a]
		}
	}
	return cases
}
