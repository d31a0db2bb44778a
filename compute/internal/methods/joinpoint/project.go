package joinpoint

import (
	"encoding/gob"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

func init() { gob.Register(fitted{}) }

// fitted keeps no bootstrap replicates. They would be a hundred times its size, and follow from the seed.
type fitted struct {
	Groups []group
	// Yearly has the counts of the groups without a trend.
	Yearly     forecast.Level
	TrendError forecast.TrendError
	Detail     note.Note
}

// group is projected by the mean of its curves. It has no segment if it has too few cases.
type group struct {
	Segment *segment
	Curves  []curve
}

func (f fitted) Project(future *forecast.Future) (forecast.Forecast, error) {
	paths := make([][]float64, len(f.Groups))
	for a, g := range f.Groups {
		if g.Segment == nil {
			continue
		}
		var err error
		paths[a], err = g.meanPaths(future)
		if err != nil {
			return forecast.Forecast{}, err
		}
	}
	// fill takes the paths by index: 0 is the fit itself, and the rest are its bootstrap replicates.
	years := future.PerYear().Population
	fill := func(means series.Grid, path func() int, yearly func(age int) float64) {
		for a, ofAge := range paths {
			if ofAge == nil {
				count := yearly(a)
				for p := range means {
					means[p][a] = count * years[p][a]
				}
				continue
			}
			for p, count := range ofAge[path()*len(means):][:len(means)] {
				means[p][a] = count
			}
		}
	}
	held := f.Yearly.Posterior()
	result := forecast.Forecast{
		Expected: series.NewGrid(len(future.Periods), len(future.Ages)),
		Draw: func(rng *rand.Rand, means series.Grid) {
			stream := variate.From(rng)
			fill(means, func() int { return 1 + stream.IntN(replicates) }, func(age int) float64 { return held.Draw(age, &stream) })
		},
		Detail: f.Detail,
	}
	fill(result.Expected, func() int { return 0 }, f.Yearly.Rate)
	return f.TrendError.AddTo(result, future.Periods), nil
}

func (g group) meanPaths(future *forecast.Future) ([]float64, error) {
	if len(g.Curves) == 1 {
		return g.paths(g.Curves[0], future)
	}
	mean := make([]float64, (1+replicates)*len(future.Periods))
	for _, c := range g.Curves {
		paths, err := g.paths(c, future)
		if err != nil {
			return nil, err
		}
		floats.AddScaled(mean, 1/float64(len(g.Curves)), paths)
	}
	return mean, nil
}

func (g group) paths(c curve, future *forecast.Future) ([]float64, error) {
	s := g.Segment
	return forecast.Shared(&future.Memo, s.key(c.Link.String()), func() ([]float64, error) {
		resamples, _ := forecast.Shared(&future.Memo, s.key("resamples"), func() (series.Grid, error) {
			return s.resamples(future.Seed.Random("joinpoint bootstrap " + s.Ages.String())), nil
		})
		return s.paths(c, resamples, future.Periods)
	})
}
