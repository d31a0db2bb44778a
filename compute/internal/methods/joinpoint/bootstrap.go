package joinpoint

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/series"
)

// replicates is the number of bootstrap samples for each age group.
const replicates = 200

// resamples say how often each observation is in each bootstrap sample. The
// links share them, so that their average is a bootstrap of the average.
func (s *segment) resamples(rng *rand.Rand) series.Grid {
	all := series.NewGrid(replicates, len(s.Points))
	stream := variate.From(rng)
	for _, weights := range all {
		s.resample(weights, &stream)
	}
	return all
}

// resample draws observations with replacement. A sample with cases in fewer than
// three periods gives an extreme slope or none, and is drawn again unless the data are no better.
func (s *segment) resample(weights []float64, stream *variate.Stream) {
	const attempts = 20
	for range attempts {
		clear(weights)
		withCases := 0
		for range weights {
			i := stream.IntN(len(weights))
			if weights[i]++; weights[i] == 1 && s.Points[i].Count > 0 {
				withCases++
			}
		}
		if withCases >= min(fewestPoints, len(weights)-1) {
			return
		}
	}
}

// paths are future counts: first from the curve, then from its refit to each bootstrap sample.
func (s *segment) paths(c curve, resamples series.Grid, future []series.Period) (series.Grid, error) {
	paths := series.NewGrid(1+len(resamples), len(future))
	times, years := make([]float64, len(future)), make([]float64, len(future))
	for p, period := range future {
		times[p], years[p] = period.Mid()-s.Origin, float64(period.Years())
	}
	power, bounded := c.Link.(glm.Power)
	extend := func(path []float64, l line) {
		for p, time := range times {
			path[p] = l.at(time)
			if bounded {
				path[p] = years[p] * power.Rate(path[p])
			}
		}
		if !bounded {
			fastmath.ScaledExps(path, years, path)
		}
	}
	extend(paths[0], c.Line)
	problem := s.problem(c.Link)
	start := line{Level: c.Link.Predictor(floats.Sum(problem.Counts) / floats.Sum(problem.Exposure))}
	if !c.AtBoundary {
		start, problem.Start = c.Line, []float64{c.Line.Level, c.Line.Slope}
	}
	around := newExpansion(start, c.Link, s.Points)
	for i, weights := range resamples {
		l, ok := around.guess(weights)
		if !ok {
			l, ok = l.refit(c.Link, s.Points, weights)
		}
		if !ok {
			problem.Weights = weights
			fit, err := glm.Solve(problem)
			if err != nil {
				return nil, s.failure(c.Link, err)
			}
			l = lineOf(fit)
		}
		extend(paths[1+i], l)
	}
	return paths, nil
}
