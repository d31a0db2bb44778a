package negbin

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
	"oncocast/compute/internal/numerics/fastmath"
)

// penalised maximises a negative-binomial log-likelihood less Σ λ·penalty/2, by Newton's method.
type penalised struct {
	cells     []observation
	penalties []penalty
	tensor    *tensorSums
	theta     float64
	lambdas   []float64
	// ofTheta is the terms of minus the log-likelihood that loss leaves out.
	ofTheta float64

	beta, trial, score, step, weights []float64
	// means belong to the coefficients that loss saw last.
	means   []float64
	hessian []float64
	factor  *cholesky.Factor
}

func newPenalised(d design) *penalised {
	cells, n := d.observations(), d.columns()
	return &penalised{
		cells: cells, penalties: d.penalties, tensor: newTensorSums(d.margins), lambdas: make([]float64, len(d.penalties)),
		beta: make([]float64, n), trial: make([]float64, n), score: make([]float64, n), step: make([]float64, n),
		weights: make([]float64, len(cells)), means: make([]float64, len(cells)), hessian: make([]float64, n*n), factor: cholesky.New(n),
	}
}

// start sets the coefficients by a penalised regression on the log rates.
func (s *penalised) start() bool {
	const offZero = 0.1
	clear(s.beta)
	ok := s.solve(func(i int) (weight, score float64) {
		c := s.cells[i]
		weight = 1 / (1/(c.count+offZero) + 1/s.theta)
		return weight, weight * math.Log((c.count+offZero)/c.personYears)
	})
	copy(s.beta, s.step)
	return ok
}

// maximise goes on from beta, and returns the least loss. It leaves the Hessian there in factor.
func (s *penalised) maximise() (loss float64, ok bool) {
	const maxIterations, converged = 100, 1e-7
	loss = s.loss(s.beta)
	for range maxIterations {
		if !s.solve(s.derivatives) {
			return 0, false
		}
		if floats.Dot(s.step, s.score) < converged {
			return loss, true
		}
		if loss, ok = s.advance(loss); !ok {
			return 0, false
		}
	}
	return 0, false
}

// advance halves the step until the loss does not rise by more than rounding.
func (s *penalised) advance(loss float64) (float64, bool) {
	for length := 1.0; length > 1e-10; length /= 2 {
		floats.AddScaledTo(s.trial, s.beta, length, s.step)
		if next := s.loss(s.trial); next <= loss+1e-12*math.Abs(loss) {
			copy(s.beta, s.trial)
			return next, true
		}
	}
	return loss, false
}

// loss is minus the penalised log-likelihood, without the terms that are free of the coefficients.
func (s *penalised) loss(beta []float64) float64 {
	sum := 0.0
	for i := range s.cells {
		c := &s.cells[i]
		logRate := c.row.Dot(beta)
		s.means[i] = c.personYears * fastmath.Exp(logRate)
		sum += (c.count+s.theta)*fastmath.Log1p(s.means[i]/s.theta) - c.count*logRate
	}
	for k, p := range s.penalties {
		for _, contrast := range p.contrasts {
			value := contrast.Dot(beta)
			sum += s.lambdas[k] * value * value / 2
		}
	}
	return sum
}

// derivatives are a cell's observed information and score for its log rate.
func (s *penalised) derivatives(i int) (weight, score float64) {
	y, mu := s.cells[i].count, s.means[i]
	shrink := s.theta / (s.theta + mu)
	return mu * shrink * (y + s.theta) / (mu + s.theta), (y - mu) * shrink
}

// solve finds the Newton step from beta, given each cell's weight and score.
func (s *penalised) solve(ofCell func(i int) (weight, score float64)) bool {
	clear(s.hessian)
	clear(s.score)
	for i := range s.cells {
		weight, score := ofCell(i)
		s.weights[i] = weight
		s.cells[i].row.AddTo(s.score, score)
	}
	s.addInformation()
	for k, p := range s.penalties {
		for _, contrast := range p.contrasts {
			contrast.AddSquareTo(s.hessian, len(s.beta), s.lambdas[k])
			contrast.AddTo(s.score, -s.lambdas[k]*contrast.Dot(s.beta))
		}
	}
	if !s.factor.Factorise(s.hessian, 0) {
		return false
	}
	copy(s.step, s.score)
	s.factor.Solve(s.step)
	return true
}

// addInformation adds X′WX to the Hessian.
func (s *penalised) addInformation() {
	if s.tensor != nil {
		s.tensor.addTo(s.hessian, s.cells, s.weights)
		return
	}
	for i, c := range s.cells {
		c.row.AddSquareTo(s.hessian, len(s.beta), s.weights[i])
	}
}
