package glm

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/root"
)

const (
	smallestTheta = 1e-4
	largestTheta  = 1e7
)

// SolveNegativeBinomial maximises the likelihood over the coefficients and
// Theta in turn. Counts that vary no more than Poisson ones give a Theta of zero.
func SolveNegativeBinomial(p Problem) (*Fit, error) {
	p.Theta = 0
	m, err := newModel(p)
	if err != nil {
		return nil, err
	}
	start := p.Start
	for range maxIterations {
		if err := m.maximise(start); err != nil {
			return nil, err
		}
		fit, theta := newFit(p, m), bestTheta(m.cells, m.theta)
		// Compare 1/theta, in which the likelihood stays regular as theta grows.
		if math.Abs(dispersion(theta)-dispersion(m.theta)) <= 1e-8*dispersion(theta)+1e-10 {
			fit.thetaEstimated = true
			return fit, nil
		}
		p.Theta, m.theta, start = theta, theta, nil
		if !fit.AtBoundary {
			start = fit.Coefficients
		}
	}
	return nil, ErrNoConvergence
}

func dispersion(theta float64) float64 {
	if theta == 0 {
		return 0
	}
	return 1 / theta
}

// bestTheta brackets the root of the score on a log scale, since Newton steps can run off to infinity.
// It starts from the last estimate, or if that is zero from the moments.
func bestTheta(cells []cell, last float64) float64 {
	var excessVariance, squares float64 // the first has the sign of the score for 1/theta at zero
	for i := range cells {
		c := &cells[i]
		excessVariance += c.weight * ((c.count-c.mean())*(c.count-c.mean()) - c.count)
		squares += c.weight * c.mean() * c.mean()
	}
	if excessVariance <= negligibleMean {
		return 0
	}
	start, step := last, 0.01
	if last == 0 {
		start, step = max(smallestTheta, min(largestTheta, squares/excessVariance)), 0.5
	}
	score := func(logTheta float64) float64 { return thetaScore(cells, math.Exp(logTheta)) }
	return math.Exp(root.Falling(score, math.Log(start), step, math.Log(smallestTheta), math.Log(largestTheta), 1e-9))
}

func thetaScore(cells []cell, theta float64) float64 {
	score, atTheta := 0.0, mathext.Digamma(theta)
	for i := range cells {
		c := &cells[i]
		mu := c.mean()
		score += c.weight * (mathext.Digamma(c.count+theta) - atTheta - fastmath.Log1p(mu/theta) + (mu-c.count)/(mu+theta))
	}
	return score
}
