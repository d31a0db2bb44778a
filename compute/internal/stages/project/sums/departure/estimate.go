package departure

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
)

const (
	// rounds of Newton's method and of updating the variances. More change no projection noticeably.
	rounds = 5
	// cellNoise is the standard deviation of what a cell has beyond chance and the smooth terms.
	cellNoise = 0.02
)

// posterior is the Laplace approximation for one member's coefficients.
type posterior struct {
	trials []trial
	// share is the member's, of the pool. It is set against the rest of the pool, which
	// has a departure of its own, so the variances of the terms are multiplied by inflation.
	share, inflation float64
	// covariance is stored by rows.
	mean, covariance []float64
}

// newPosterior starts from the member's crude odds ratio, as Newton's method would take long to reach a far one.
func newPosterior(trials []trial, share, concentration float64, size int) *posterior {
	p := &posterior{trials, share, 2, make([]float64, size), make([]float64, size*size)}
	if rest := 1 - share; rest > 0 {
		p.inflation = 1 + min(max((concentration-share*share)/(rest*rest), 0), 1)
	}
	var cases, all, expected float64
	for _, t := range trials {
		cases, all, expected = cases+t.cases, all+t.all, expected+t.all*logistic(t.offset)
	}
	p.mean[0] = math.Log((cases + 1) / (expected + 1) * (all - expected + 1) / (max(0, all-cases) + 1))
	return p
}

func logistic(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// evidence is what the members say of the variances and of the rate of convergence.
type evidence struct {
	// squares are those of each term's coefficients, and known is how many of them the counts have settled, in effect.
	squares, known [terms]float64
	// score and information are the slope and the curvature of the log-likelihood in the rate of convergence.
	score, information float64
}

// solver is the space in which one member after another is updated.
type solver struct {
	*Model
	cells []cell
	rows  [][]float64
	// weights and values are the normal likelihood that stands in for each cell's binomial one.
	weights, values []float64
	precision       []float64
	factor          *cholesky.Factor
}

func (m *Model) estimate(cells []cell) bool {
	n := len(m.termOf)
	s := solver{
		Model: m, cells: cells, rows: make([][]float64, len(cells)), weights: make([]float64, len(cells)), values: make([]float64, len(cells)),
		precision: make([]float64, n*n), factor: cholesky.New(n),
	}
	for round := range rounds {
		for i, c := range cells {
			s.rows[i] = m.rowOf(c)
		}
		var e evidence
		for _, member := range m.members {
			if !s.update(member) {
				return false
			}
			s.weigh(member, &e)
		}
		if round < rounds-1 {
			m.learn(e)
		}
	}
	return true
}

// update takes one step of Newton's method.
func (s *solver) update(p *posterior) bool {
	// Cells of few cases can have large residuals by chance. Those of many would make a step overshoot.
	const longestStep, byChance = 2, 4
	n := len(p.mean)
	clear(s.precision)
	for i, t := range p.trials {
		departure := floats.Dot(s.rows[i], p.mean)
		share := logistic(t.offset + departure)
		variance := t.all * share * (1 - share)
		s.weights[i], s.values[i] = 0, 0
		if variance > 0 {
			limit := longestStep + byChance/variance
			s.values[i] = departure + min(max((t.cases-t.all*share)/variance, -limit), limit)
			s.weights[i] = 1 / (1/variance + cellNoise*cellNoise)
		}
	}
	clear(p.mean)
	for i, row := range s.rows {
		floats.AddScaled(p.mean, s.weights[i]*s.values[i], row)
		for j, x := range row {
			floats.AddScaled(s.precision[j*n:][:j+1], s.weights[i]*x, row[:j+1])
		}
	}
	for j, t := range s.termOf {
		s.precision[j*n+j] += 1 / (s.variances[t] * p.inflation)
	}
	if !s.factor.Factorise(s.precision, 0) {
		return false
	}
	s.factor.Solve(p.mean)
	s.factor.Invert(p.covariance)
	return !floats.HasNaN(p.mean)
}

// weigh adds the evidence of the member that was just updated.
func (s *solver) weigh(p *posterior, e *evidence) {
	n := len(p.mean)
	for j, t := range s.termOf {
		e.squares[t] += p.mean[j] * p.mean[j] / p.inflation
		e.known[t] += 1 - p.covariance[j*n+j]/(s.variances[t]*p.inflation)
	}
	// The information is less what other values of the coefficients could mimic.
	mimicked := make([]float64, n)
	for i, row := range s.rows {
		slope := -s.sinceMiddle(s.cells[i].time) * floats.Dot(row[:s.lasting], p.mean[:s.lasting])
		e.score += s.weights[i] * slope * (s.values[i] - floats.Dot(row, p.mean))
		e.information += s.weights[i] * slope * slope
		floats.AddScaled(mimicked, s.weights[i]*slope, row)
	}
	s.factor.SolveLower(mimicked)
	e.information -= floats.Dot(mimicked, mimicked)
}

// learn moves each variance towards the mode of its marginal posterior, under an inverse gamma prior, by the
// fixed point of the effective number of coefficients. The rate of convergence takes a Gauss-Newton step.
func (m *Model) learn(e evidence) {
	// Each member is set against the others, so the last tells nothing new.
	free := 1 - 1/float64(len(m.members))
	for t, size := range m.Sizes {
		m.variances[t] = (free*e.squares[t] + m.Weight*size*size) / (free*e.known[t] + m.Weight)
	}
	ofPrior := 1 / (m.ConvergenceDoubt * m.ConvergenceDoubt)
	m.convergenceVariance = 1 / (free*max(0, e.information) + ofPrior)
	step := (free*e.score - ofPrior*(m.convergence-m.Convergence)) * m.convergenceVariance
	m.convergence = max(0, m.convergence+step)
}
