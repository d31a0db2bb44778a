package negbin

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
)

// penalised maximises a negative-binomial log-likelihood less Σ λ·penalty/2, by Newton's method.
type penalised struct {
	*likelihood
	penalties []penalty
	theta     float64
	lambdas   []float64
	// ofTheta is the terms of minus the log-likelihood that loss leaves out.
	ofTheta float64
	// at is where the search stands.
	at *expansion

	trial, score, step []float64
	// roughness is the matrix of the whole penalty.
	roughness, hessian []float64
	factor             *cholesky.Factor
}

func newPenalised(d design) *penalised {
	n := d.columns()
	return &penalised{
		likelihood: newLikelihood(d), penalties: d.penalties, lambdas: make([]float64, len(d.penalties)), at: newExpansion(n),
		trial: make([]float64, n), score: make([]float64, n), step: make([]float64, n),
		roughness: make([]float64, n*n), hessian: make([]float64, n*n), factor: cholesky.New(n),
	}
}

// start sets the coefficients by a penalised regression on the log rates.
func (s *penalised) start() bool {
	const offZero = 0.1
	for i, c := range s.cells {
		s.weights[i] = 1 / (1/(c.count+offZero) + 1/s.theta)
		s.scores[i] = s.weights[i] * math.Log((c.count+offZero)/c.personYears)
	}
	s.at = newExpansion(len(s.step))
	s.sum(s.at)
	ok := s.solve()
	copy(s.at.beta, s.step)
	return ok
}

// maximise goes on from at, and returns the least loss. It leaves the Hessian there in factor.
func (s *penalised) maximise() (loss float64, ok bool) {
	const maxIterations, converged = 100, 1e-7
	// The expansion still holds if only the smoothing parameters have changed.
	if s.at.theta != s.theta {
		s.at.theta, s.at.loss = s.theta, s.loss(s.at.beta, s.theta)
		s.differentiate(s.at)
	}
	for range maxIterations {
		if !s.solve() {
			return 0, false
		}
		loss = s.at.loss + s.penalty(s.at.beta)
		if floats.Dot(s.step, s.score) < converged {
			return loss, true
		}
		if !s.advance(loss) {
			return 0, false
		}
	}
	return 0, false
}

// advance halves the step until the penalised loss does not rise by more than rounding.
func (s *penalised) advance(loss float64) bool {
	for length := 1.0; length > 1e-10; length /= 2 {
		floats.AddScaledTo(s.trial, s.at.beta, length, s.step)
		next := s.loss(s.trial, s.theta)
		if next+s.penalty(s.trial) <= loss+1e-12*math.Abs(loss) {
			copy(s.at.beta, s.trial)
			s.at.loss = next
			s.differentiate(s.at)
			return true
		}
	}
	return false
}

// penalty takes the contrasts first, as roughness would lose digits at a large λ.
func (s *penalised) penalty(beta []float64) float64 {
	sum := 0.0
	for k, p := range s.penalties {
		for _, contrast := range p.contrasts {
			value := contrast.Dot(beta)
			sum += s.lambdas[k] * value * value / 2
		}
	}
	return sum
}

// solve finds the Newton step from at.
func (s *penalised) solve() bool {
	copy(s.score, s.at.score)
	for k, p := range s.penalties {
		for _, contrast := range p.contrasts {
			contrast.AddTo(s.score, -s.lambdas[k]*contrast.Dot(s.at.beta))
		}
	}
	if !s.factor.Factorise(floats.AddTo(s.hessian, s.at.information, s.roughness), 0) {
		return false
	}
	copy(s.step, s.score)
	s.factor.Solve(s.step)
	return true
}
