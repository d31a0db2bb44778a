package negbin

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"oncocast/compute/internal/numerics/glm"
)

// logRange bounds the search for a log parameter.
type logRange struct{ least, start, most float64 }

// At their upper ends the counts are as good as Poisson, and the smooth as good as straight.
var (
	thetaRange  = logRange{-6, 6, 14}
	lambdaRange = logRange{-8, 2, 18}
)

// fitByREML chooses theta and the smoothing parameters by the Laplace
// approximation to the likelihood with the coefficients integrated out.
func fitByREML(d design) (*fit, error) {
	s := newPenalised(d)
	ranges := append([]logRange{thetaRange}, slices.Repeat([]logRange{lambdaRange}, len(d.penalties))...)
	// Each evaluation starts from the coefficients of the best one so far.
	best, least := newExpansion(d.columns()), math.Inf(1)
	criterion := func(logs []float64) float64 {
		s.setParameters(logs)
		s.at.set(best)
		if math.IsInf(least, 1) && !s.start() {
			return math.Inf(1)
		}
		value := s.restrictedLoss()
		if value < least {
			least = value
			best.set(s.at)
		}
		return value
	}
	logs := compassSearch(criterion, ranges)
	if math.IsInf(criterion(logs), 1) {
		return nil, glm.ErrNoConvergence
	}
	// The inverse Hessian is the posterior covariance.
	n := d.columns()
	covariance := make([]float64, n*n)
	s.factor.Invert(covariance)
	f := &fit{design: d, coefficients: s.at.beta, covariance: mat.NewSymDense(n, covariance)}
	if logs[0] < thetaRange.most {
		f.theta = s.theta
	}
	// The trace of the covariance times the information, of which the lower triangle is known.
	for i := range n {
		row := s.at.information[i*n:][:i+1]
		f.effectiveParameters += 2*floats.Dot(row, covariance[i*n:][:i+1]) - row[i]*covariance[i*n+i]
	}
	return f, nil
}

func (s *penalised) setParameters(logs []float64) {
	theta := math.Exp(logs[0])
	if theta != s.theta {
		s.theta, s.ofTheta = theta, 0
		atTheta, _ := math.Lgamma(theta)
		for i := range s.cells {
			atCount, _ := math.Lgamma(s.cells[i].count + theta)
			s.ofTheta -= atCount - atTheta - s.cells[i].count*logs[0]
		}
	}
	clear(s.roughness)
	for k, p := range s.penalties {
		s.lambdas[k] = math.Exp(logs[k+1])
		for _, contrast := range p.contrasts {
			contrast.AddSquareTo(s.roughness, len(s.step), s.lambdas[k])
		}
	}
}

// restrictedLoss is -l + β'Sβ/2 + log|H + S|/2 - log|S|₊/2 at the best β, up to a
// constant. S is the whole penalty, and |S|₊ the product of its positive eigenvalues.
func (s *penalised) restrictedLoss() float64 {
	value, ok := s.maximise()
	if !ok {
		return math.Inf(1)
	}
	value += s.ofTheta
	value += s.factor.LogDeterminant() / 2
	for j := range s.penalties[0].eigenvalues {
		eigenvalue := 0.0
		for k, p := range s.penalties {
			eigenvalue += s.lambdas[k] * p.eigenvalues[j]
		}
		if eigenvalue > 0 {
			value -= math.Log(eigenvalue) / 2
		}
	}
	return value
}

// compassSearch minimises by steps along the axes, which it halves when none helps.
// The criterion flattens out as a parameter grows, and there Newton steps stall or run off.
func compassSearch(criterion func([]float64) float64, ranges []logRange) []float64 {
	const firstStep, lastStep, leastGain = 2.0, 1.0 / 32, 1e-5
	at := make([]float64, len(ranges))
	for i, r := range ranges {
		at[i] = r.start
	}
	least := criterion(at)
	// walk steps along one axis for as long as that helps.
	walk := func(i int, step float64) bool {
		for moved := false; ; moved = true {
			from := at[i]
			at[i] = max(ranges[i].least, min(ranges[i].most, from+step))
			if at[i] == from {
				return moved
			}
			value := criterion(at)
			if !(value < least-leastGain) {
				at[i] = from
				return moved
			}
			least = value
		}
	}
	for step := firstStep; step >= lastStep; step /= 2 {
		// settled counts the axes in a row on which the point is the best.
		for i, settled := 0, 0; settled < len(at); i = (i + 1) % len(at) {
			if settled++; walk(i, step) || walk(i, -step) {
				settled = 1
			}
		}
	}
	return at
}
