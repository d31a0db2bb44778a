package glm

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A zero count is fitted as a tiny positive one. That adds a logarithmic barrier
// to the likelihood, which keeps means positive and coefficients finite. Under a
// bounded link the barrier is lowered in stages, as in interior-point methods,
// because a lone low barrier traps Newton's method against the boundary.
var barriers = []float64{1e-1, 1e-3, 1e-5, 1e-7, 1e-9}

const (
	maxIterations = 200
	maxHalvings   = 50
	// converged bounds the Newton decrement, twice the gain in log-likelihood that a step promises.
	converged = 1e-10
	// towardBoundary is the largest share of the way to eta = 0 that one step may go.
	towardBoundary = 0.99
	// offZero is added to counts to give every link a starting value.
	offZero = 0.1
	// smallestMean stops a mean that is already as good as zero from underflowing.
	smallestMean = 1e-100
)

type solver struct {
	*model
	trial []float64
	// before are the rates from which a step is tried.
	before  []float64
	barrier float64
	// rounding is the error to expect in rise.
	rounding float64
}

func (m *model) maximise(start []float64) error {
	s := solver{model: m, trial: make([]float64, len(m.beta)), before: make([]float64, len(m.cells))}
	if !s.start(start) {
		return ErrNoStart
	}
	stages := barriers[len(barriers)-1:]
	for _, c := range m.cells {
		s.rounding += 1e-14 * c.weight * (c.count + 1)
		if c.count == 0 && m.link.Bounded() {
			stages = barriers
		}
	}
	for stage, barrier := range stages {
		s.barrier = barrier
		tolerance := barrier
		if stage == len(stages)-1 {
			tolerance = converged
		}
		if !s.descend(tolerance) {
			return ErrNoConvergence
		}
	}
	return nil
}

// start tries the caller's coefficients, then a regression on the linked counts, then a constant rate.
func (s *solver) start(given []float64) bool {
	if given != nil {
		for k, j := range s.columns {
			s.beta[k] = given[j]
		}
		if s.moveTo(s.beta) {
			return true
		}
	}
	var counts, exposure float64
	for _, c := range s.cells {
		counts += c.count + offZero
		exposure += c.exposure
	}
	return s.regress(func(c *cell) float64 { return (c.count + offZero) / c.exposure }) ||
		s.regress(func(*cell) float64 { return counts / exposure })
}

func (s *solver) regress(rateOf func(*cell) float64) bool {
	s.system.reset()
	for i := range s.cells {
		c := &s.cells[i]
		rate := rateOf(c)
		eta := s.link.Predictor(rate)
		weight := s.information(c, eta, rate)
		s.system.add(c.row, weight, weight*eta)
	}
	solution, ok := s.system.solve()
	copy(s.beta, solution)
	return ok && s.moveTo(s.beta)
}

// information is the expected information about eta that a cell holds at the given eta and its rate.
func (m *model) information(c *cell, eta, rate float64) float64 {
	slope, _ := m.link.Slopes(eta, rate)
	slope *= c.exposure
	return c.weight * slope * slope / m.variance(c.exposure*rate)
}

func (s *solver) count(c *cell) float64 {
	if c.count == 0 {
		return s.barrier
	}
	return c.count
}

// rise is how much the loss has grown since the rates before.
func (s *solver) rise() float64 {
	sum := 0.0
	for i := range s.cells {
		c := &s.cells[i]
		sum += c.weight * s.lossChange(s.count(c), c.exposure*s.before[i], c.mean())
	}
	return sum
}

// movedLittle says that no rate has moved by over a tenth. The loss is then as good as quadratic, and a Newton step has lowered it.
func (s *solver) movedLittle() bool {
	for i, before := range s.before {
		if math.Abs(s.cells[i].rate-before) > before/10 {
			return false
		}
	}
	return true
}

func (s *solver) descend(tolerance float64) bool {
	for range maxIterations {
		step, ok := s.newtonStep()
		if !ok {
			return false
		}
		decrement := floats.Dot(step, s.system.right)
		if !s.advance(step) {
			// No step helps: either rounding hides the last gain, or the fit is stuck.
			return s.moveTo(s.beta) && decrement < math.Sqrt(converged)
		}
		if decrement < tolerance {
			return true
		}
	}
	return false
}

// newtonStep uses the observed information: Fisher scoring oscillates under the identity link.
func (s *solver) newtonStep() ([]float64, bool) {
	s.system.reset()
	for i := range s.cells {
		c := &s.cells[i]
		y, mu := s.count(c), max(c.mean(), smallestMean)
		first, second := s.link.Slopes(c.eta, mu)
		score := (y - mu) / s.variance(mu)
		information := s.curvature(y, mu)*first*first - score*second
		if !(information > 0) {
			information = first * first / s.variance(mu)
		}
		s.system.add(c.row, c.weight*information, c.weight*score*first)
	}
	return s.system.solve()
}

// advance goes as far along step as keeps the means positive and the loss from rising.
func (s *solver) advance(step []float64) bool {
	for i := range s.cells {
		s.before[i] = s.cells[i].rate
	}
	length := 1.0
	if s.link.Bounded() {
		for i := range s.cells {
			c := &s.cells[i]
			if fall := -c.row.Dot(step); fall*length > towardBoundary*c.eta {
				length = towardBoundary * c.eta / fall
			}
		}
	}
	for range maxHalvings {
		floats.AddScaledTo(s.trial, s.beta, length, step)
		if s.moveTo(s.trial) && (s.movedLittle() || s.rise() <= s.rounding) {
			copy(s.beta, s.trial)
			return true
		}
		length /= 2
	}
	return false
}
