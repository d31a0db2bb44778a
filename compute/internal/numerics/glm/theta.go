package glm

import (
	"math"

	"gonum.org/v1/gonum/mathext"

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
	start, moved := p.Start, 0.0
	for range maxIterations {
		if err := m.maximise(start); err != nil {
			return nil, err
		}
		theta := bestTheta(m.cells, m.theta, moved)
		// Compare 1/theta, in which the likelihood stays regular as theta grows.
		if math.Abs(dispersion(theta)-dispersion(m.theta)) <= 1e-8*dispersion(theta)+1e-10 {
			fit := newFit(p, m)
			fit.thetaEstimated = true
			return fit, nil
		}
		moved = math.Abs(math.Log(theta / m.theta))
		p.Theta, m.theta, start = theta, theta, nil
		if !m.atBoundary() {
			start = m.coefficients()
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
// It starts from the last estimate, whose log moved so far from the one before, or if that is zero from the moments.
func bestTheta(cells []cell, last, moved float64) float64 {
	var excessVariance, squares float64 // the first has the sign of the score for 1/theta at zero
	for i := range cells {
		c := &cells[i]
		excessVariance += c.weight * ((c.count-c.mean())*(c.count-c.mean()) - c.count)
		squares += c.weight * c.mean() * c.mean()
	}
	if excessVariance <= negligibleMean {
		return 0
	}
	start, step := last, min(0.01, moved/10)
	if last == 0 {
		start, step = max(smallestTheta, min(largestTheta, squares/excessVariance)), 0.5
	}
	score := func(logTheta float64) float64 { return thetaScore(cells, math.Exp(logTheta)) }
	return math.Exp(root.Falling(score, math.Log(start), step, math.Log(smallestTheta), math.Log(largestTheta), 1e-9))
}

// thetaScore sums ψ(y + θ) − ψ(θ) − log(1 + μ/θ) + (μ − y)/(μ + θ), arranged to take one logarithm for each cell.
func thetaScore(cells []cell, theta float64) float64 {
	score, atTheta := 0.0, digammaLessLog(theta)
	for i := range cells {
		c := &cells[i]
		excess := (c.count - c.mean()) / (c.mean() + theta)
		term := math.Log1p(excess) - excess
		if c.count > 0 {
			term += digammaLessLog(c.count+theta) - atTheta
		}
		score += c.weight * term
	}
	return score
}

// digammaLessLog is ψ(x) − log x, by the asymptotic series where that is good to 1e-12.
func digammaLessLog(x float64) float64 {
	if x < 10 {
		return mathext.Digamma(x) - math.Log(x)
	}
	inverse := 1 / x
	square := inverse * inverse
	return -inverse/2 - square*(1.0/12-square*(1.0/120-square*(1.0/252-square*(1.0/240))))
}
