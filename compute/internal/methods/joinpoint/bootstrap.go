package joinpoint

import (
	"math/rand/v2"
	"slices"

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
		for range weights {
			weights[stream.IntN(len(weights))]++
		}
		wanted := min(fewestPoints, len(weights)-1)
		for i := 0; i < len(weights) && wanted > 0; i++ {
			if weights[i] > 0 && s.Points[i].Count > 0 {
				wanted--
			}
		}
		if wanted == 0 {
			return
		}
	}
}

// paths are runs of future counts: first from the curve, then from its refit to each bootstrap sample.
func (s *segment) paths(c curve, resamples series.Grid, future []series.Period) ([]float64, error) {
	paths := make([]float64, 0, (1+len(resamples))*len(future))
	times, years := make([]float64, len(future)), make([]float64, len(future))
	for p, period := range future {
		times[p], years[p] = period.Mid()-s.Origin, float64(period.Years())
	}
	extend := func(l line) {
		for _, time := range times {
			paths = append(paths, l.at(time))
		}
	}
	extend(c.Line)
	problem := s.problem(c.Link)
	start := line{Level: c.Link.Predictor(floats.Sum(problem.Counts) / floats.Sum(problem.Exposure))}
	if !c.AtBoundary {
		start, problem.Start = c.Line, []float64{c.Line.Level, c.Line.Slope}
	}
	around, space := newExpansion(start, c.Link, s.Points), make([]point, len(s.Points))
	for _, weights := range resamples {
		l, ok := around.guess(weights)
		if !ok {
			l, ok = l.refit(c.Link, weighted(space, s.Points, weights))
		}
		if !ok {
			problem.Weights = weights
			fit, err := glm.Solve(problem)
			if err != nil {
				return nil, s.failure(c.Link, err)
			}
			l = lineOf(fit)
		}
		extend(l)
	}
	for path := range slices.Chunk(paths, len(future)) {
		toCounts(c.Link, path, years)
	}
	return paths, nil
}

func toCounts(link glm.Link, predictors, years []float64) {
	power, bounded := link.(glm.Power)
	if !bounded {
		fastmath.ScaledExps(predictors, years, predictors)
		return
	}
	for p, predictor := range predictors {
		predictors[p] = years[p] * power.Rate(predictor)
	}
}
