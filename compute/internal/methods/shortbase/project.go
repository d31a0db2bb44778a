package shortbase

import (
	"encoding/gob"
	"math/rand/v2"
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/sparse"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// fullDriftYears pass before the drift is halved.
const fullDriftYears = 10

func init() {
	for _, stored := range []any{fitted{}, oneSlope{}, ownSlopes{}, relativeSlope{}, chebyshevSlope{}, cubicEffects{}} {
		gob.Register(stored)
	}
}

// fitted is the chosen trend, with the rates of the ages that have none.
type fitted struct {
	Form         form
	Frame        frame
	Coefficients glm.Distribution
	Level        forecast.Level
	TrendError   forecast.TrendError
	Detail       note.Note
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	paths := f.Form.paths(&f.Frame, future.Periods)
	// Under the log link, a mean is what follow leaves in it times the exponential of what it leaves in logs.
	logs, bounded := series.NewGrid(len(future.Periods), len(future.Ages)), f.Form.Link.Bounded()
	fill := func(means series.Grid, beta []float64, heldRate func(age int) float64) {
		for _, a := range f.Frame.Held {
			rate := heldRate(a)
			for p := range means {
				means[p][a] = rate * future.Population[p][a]
			}
		}
		for _, path := range paths {
			f.Form.follow(path, beta, means, logs, future.Population)
		}
		for p := 0; !bounded && p < len(means); p++ {
			fastmath.ScaledExps(means[p], means[p], logs[p])
		}
	}
	coefficients, held := f.Coefficients.Sampler(), f.Level.Posterior()
	result := forecast.Forecast{
		Expected: series.NewGrid(len(future.Periods), len(future.Ages)),
		Draw: func(rng *rand.Rand, means series.Grid) {
			stream := variate.From(rng)
			fill(means, coefficients(rng), func(age int) float64 { return held.Draw(age, &stream) })
		},
		Detail: f.Detail,
	}
	fill(result.Expected, f.Coefficients.Mean, f.Level.Rate)
	return f.TrendError.AddTo(result, future.Periods), nil
}

// path is an age group's future, laid out so that a draw costs little.
type path struct {
	age   int
	steps []step
}

// step is one future cell.
type step struct {
	// level and slope are nil where they are those of the step before.
	level, slope sparse.Row
	// driftTime is the time with the years beyond fullDriftYears halved.
	driftTime float64
}

func (f *form) paths(in *frame, future []series.Period) []path {
	var store sparse.Store
	paths := make([]path, len(in.Fitted))
	space := series.NewGrid(4, len(in.Fitted)+f.Extra)
	level, slope, lastLevel, lastSlope := space[0], space[1], space[2], space[3]
	for group, a := range in.Fitted {
		paths[group] = path{a, make([]step, len(future))}
		for p, period := range future {
			time, s := in.time(period), &paths[group].steps[p]
			s.driftTime = time - max(0, time-in.Reach-fullDriftYears)/2
			f.rows(in, group, time, level, slope)
			if p == 0 || !slices.Equal(level, lastLevel) {
				s.level = store.NewRow(level)
			}
			if p == 0 || !slices.Equal(slope, lastSlope) {
				s.slope = store.NewRow(slope)
			}
			level, slope, lastLevel, lastSlope = lastLevel, lastSlope, level, slope
		}
	}
	return paths
}

// follow fills in the path's age.
func (f *form) follow(path path, beta []float64, means, logs, population series.Grid) {
	bounded, age := f.Link.Bounded(), path.age
	var level, slope float64
	for p := range path.steps {
		s := &path.steps[p]
		if s.level != nil {
			level = s.level.Dot(beta)
		}
		if s.slope != nil {
			slope = s.slope.Dot(beta)
		}
		change, factor := slope*s.driftTime, 1.0
		switch {
		case bounded:
			factor = f.Link.Rate(level + change)
		case f.PlugIn && change > 0:
			factor, change = 1+change, 0
		}
		means[p][age], logs[p][age] = factor*population[p][age], level+change
	}
}
