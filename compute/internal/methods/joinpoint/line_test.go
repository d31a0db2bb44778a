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

// checkGuess compares the lines at both ends of a segment, whose last time is zero.
func checkGuess(t *testing.T, start, guess, best line, first float64) {
	t.Helper()
	distance := func(a, b line) float64 { return max(math.Abs(a.at(0)-b.at(0)), math.Abs(a.at(first)-b.at(first))) }
	if distance(guess, best) > 0.01*distance(start, best)+1e-9 {
		t.Errorf("from %v, the guess %v is not close to %v", start, guess, best)
	}
}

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
				got, ok := guess.refit(link, weighted(make([]point, len(weights)), s.Points, weights))
				if !ok {
					continue
				}
				converged++
				if isClose {
					checkGuess(t, start, guess, got, s.Points[0].Time)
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
