package glm

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

const (
	smallestTheta = 1e-4
	largestTheta  = 1e7
)

// SolveNegativeBinomial maximises the likelihood over the coefficients and
// Theta in turn. Counts that vary no more than Poisson ones give a Theta of zero.
func SolveNegativeBinomial(p Problem) (*Fit, error) {
	p.Theta = 0
	for range maxIterations {
		fit, err := Solve(p)
		if err != nil {
			return nil, err
		}
		theta := bestTheta(fit.model.cells)
		// Compare 1/theta, in which the likelihood stays regular as theta grows.
		if math.Abs(dispersion(theta)-dispersion(p.Theta)) <= 1e-8*dispersion(theta)+1e-10 {
			fit.thetaEstimated = true
			return fit, nil
		}
		p.Theta, p.Start = theta, nil
		if !fit.AtBoundary {
			p.Start = fit.Coefficients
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

// bestTheta bisects the score on a log scale, where Newton steps can run off to infinity.
func bestTheta(cells []cell) float64 {
	excessVariance := 0.0 // has the sign of the score for 1/theta at zero
	for _, c := range cells {
		excessVariance += c.weight * ((c.count-c.mean())*(c.count-c.mean()) - c.count)
	}
	if excessVariance <= negligibleMean {
		return 0
	}
	low, high := smallestTheta, largestTheta
	for high/low > 1+1e-10 {
		if middle := math.Sqrt(low * high); thetaScore(cells, middle) > 0 {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Sqrt(low * high)
}

func thetaScore(cells []cell, theta float64) float64 {
	score, atTheta := 0.0, mathext.Digamma(theta)
	for _, c := range cells {
		mu := c.mean()
		score += c.weight * (mathext.Digamma(c.count+theta) - atTheta - math.Log1p(mu/theta) + (mu-c.count)/(mu+theta))
	}
	return score
}
