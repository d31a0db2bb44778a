package joinpoint

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"oncocast/compute/internal/numerics/glm"
	"oncocast/internal/series"
	"oncocast/internal/testenv"
)

func TestRefitAgreesWithTheGeneralSolver(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, counts := range [][]float64{{210, 190, 260, 244, 301, 280, 333}, {9, 4, 7, 0, 3, 5, 0, 1, 2, 0}, {0, 0, 1, 0, 6, 9, 20}} {
		var periods []series.Period
		for year := range counts {
			periods = append(periods, series.Period{From: year, To: year})
		}
		s := newSegment(series.AllAges, periods, counts)
		resamples := s.resamples(rng)
		for _, link := range allLinks {
			start, converged := line{link.Predictor(stat.Mean(counts, nil)), 0}, 0
			if fitted, _ := s.curve(link); !fitted.AtBoundary {
				start = fitted.Line
			}
			around := newExpansion(start, link, s.Points)
			for _, weights := range resamples {
				guess, isClose := around.guess(weights)
				got, ok := guess.refit(link, s.Points, weights)
				if !ok {
					continue
				}
				converged++
				for _, p := range s.Points {
					change := max(math.Abs(got.at(0)-start.at(0)), math.Abs(got.at(s.Points[0].Time)-start.at(s.Points[0].Time)))
					if isClose && math.Abs(guess.at(p.Time)-got.at(p.Time)) > 0.01*change+1e-9 {
						t.Errorf("%v link: from %v, the guess %v is not close to %v", link, start, guess, got)
					}
				}
				problem := s.problem(link)
				problem.Weights = weights
				want, err := glm.Solve(problem)
				if err != nil {
					t.Fatal(err)
				}
				testenv.Tolerance{Relative: 1e-3, Absolute: 1e-4}.CheckAll(t, fmt.Sprint(link, counts, weights), []float64{got.Level, got.Slope}, want.Coefficients)
			}
			if counts[0] > 100 && converged < replicates {
				t.Errorf("%v link: only %d samples of large counts converged", link, converged)
			}
		}
	}
}
