package bapc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/fastmath"
)

// hyper is the log precision of each effect.
type hyper [effects]float64

// priorRate is the rate of each precision's gamma prior. The shapes are 1.
var priorRate = [effects]float64{cohortEffect: 5e-5, periodEffect: 5e-5, ageEffect: 5e-5, cellEffect: 5e-3}

// laplace approximates the posterior of the effects, given their precisions, by a normal
// distribution. Each cell's own term meets one count only, so it is eliminated by hand.
type laplace struct {
	*design
	precision [effects]float64
	// shift is added to each cell's log mean. It is zero except while a mean is corrected.
	shift []float64
	// means are the Poisson means of the state last given to logJoint.
	means []float64
	// information is the field's precision matrix, with the cells' terms integrated out.
	information           *bordered
	factor                factor
	covariance            inverse
	gradient, step, trial state
	// ofCells and ofWalks say what one unit of a cell's information, or of a walk's precision, adds to that matrix.
	ofCells [][]term
	ofWalks [walks][]term
}

func newLaplace(d *design) *laplace {
	cohorts := d.axes[cohortEffect].knots
	l := &laplace{
		design: d, shift: make([]float64, len(d.cells)), means: make([]float64, len(d.cells)),
		information: newBordered(cohorts, d.size()-cohorts), gradient: d.newState(), step: d.newState(), trial: d.newState(),
	}
	for _, c := range d.cells {
		l.ofCells = append(l.ofCells, l.addSquare(nil, c.terms))
	}
	for walk := range walks {
		for from := d.offset(walk); from+2 < d.offset(walk+1); from++ {
			l.ofWalks[walk] = l.addSquare(l.ofWalks[walk], []term{{from, 1}, {from + 1, -2}, {from + 2, 1}})
		}
	}
	l.factor, l.covariance = l.information.newFactor(), l.information.newInverse()
	return l
}

// addSquare adds the outer product of some terms of the field to terms of the matrix's values.
func (l *laplace) addSquare(square, terms []term) []term {
	for k, t := range terms {
		for _, other := range terms[:k+1] {
			slot := l.information.slot(t.index, other.index)
			i := slices.IndexFunc(square, func(t term) bool { return t.index == slot })
			if i < 0 {
				i, square = len(square), append(square, term{index: slot})
			}
			square[i].weight += t.weight * other.weight
		}
	}
	return square
}

func (l *laplace) setPrecisions(at hyper) {
	for k, logPrecision := range at {
		l.precision[k] = math.Exp(logPrecision)
	}
}

// logPosterior is the Laplace approximation to the log density of the log precisions, up to a
// constant, or -Inf if there is none. It moves s to the mode of the effects.
func (l *laplace) logPosterior(at hyper, s state, tolerance float64) float64 {
	l.setPrecisions(at)
	density, ok := l.findMode(s, tolerance)
	if !ok {
		return math.Inf(-1)
	}
	for k, logPrecision := range at {
		density += logPrecision - priorRate[k]*l.precision[k]
	}
	for walk, a := range l.axes {
		density += float64(max(0, a.knots-2)) * at[walk] / 2
	}
	var ofCells fastmath.Product
	for _, mean := range l.means {
		ofCells.Times(1 + mean/l.precision[cellEffect])
	}
	return density - (ofCells.Log()+l.factor.logDeterminant())/2
}

// findMode takes Newton steps until the next would gain less than the tolerance, and returns the top of logJoint.
func (l *laplace) findMode(s state, tolerance float64) (float64, bool) {
	const mostSteps = 200
	value := l.logJoint(s)
	for range mostSteps {
		gain, ok := l.newtonStep(s)
		if !ok {
			break
		}
		if gain < tolerance {
			return value + gain, true
		}
		if value, ok = l.climb(s, value); !ok {
			break
		}
	}
	return 0, false
}

// climb moves s along the step, which it halves until logJoint does not fall.
func (l *laplace) climb(s state, value float64) (float64, bool) {
	rounding := 1e-10 * (1 + math.Abs(value))
	for length := 1.0; length > 1e-12; length /= 2 {
		floats.AddScaledTo(l.trial.field, s.field, length, l.step.field)
		floats.AddScaledTo(l.trial.own, s.own, length, l.step.own)
		if reached := l.logJoint(l.trial); reached >= value-rounding {
			copy(s.field, l.trial.field)
			copy(s.own, l.trial.own)
			return reached, true
		}
	}
	return value, false
}

// logJoint is the part of the log density of counts and effects that depends on the effects.
func (l *laplace) logJoint(s state) float64 {
	value := -l.precision[cellEffect] * floats.Dot(s.own, s.own) / 2
	for i := range l.cells {
		c := &l.cells[i]
		logMean := c.logExposure + sum(c.terms, s.field) + s.own[i]
		l.means[i] = fastmath.Exp(logMean + l.shift[i])
		value += c.cases*logMean - l.means[i]
	}
	for walk := range walks {
		x := l.part(s.field, walk)
		for k := 2; k < len(x); k++ {
			bend := x[k] - 2*x[k-1] + x[k-2]
			value -= l.precision[walk] * bend * bend / 2
		}
	}
	for _, pin := range l.pins {
		value -= s.field[pin] * s.field[pin] / 2
	}
	return value
}

// newtonStep sets factor and step at s, and returns the gain in logJoint that the step promises.
func (l *laplace) newtonStep(s state) (float64, bool) {
	l.startFromPrior(s.field)
	copy(l.step.field, l.gradient.field)
	tau := l.precision[cellEffect]
	for i := range l.cells {
		c := &l.cells[i]
		residual := c.cases - l.means[i]
		l.gradient.own[i] = residual - tau*s.own[i]
		absorbed := l.means[i] / (l.means[i] + tau) // the share of a residual that the cell's own term takes
		for _, t := range c.terms {
			l.gradient.field[t.index] += t.weight * residual
			l.step.field[t.index] += t.weight * (residual - absorbed*l.gradient.own[i])
		}
		spread(l.ofCells[i], absorbed*tau, l.information.values)
	}
	if !l.information.factorise(l.factor) {
		return 0, false
	}
	l.information.solve(l.factor, l.step.field)
	for i := range l.cells {
		c := &l.cells[i]
		l.step.own[i] = (l.gradient.own[i] - l.means[i]*sum(c.terms, l.step.field)) / (l.means[i] + tau)
	}
	return (floats.Dot(l.gradient.field, l.step.field) + floats.Dot(l.gradient.own, l.step.own)) / 2, true
}

// startFromPrior sets the field's precision matrix and gradient to those of its prior.
func (l *laplace) startFromPrior(field []float64) {
	values, gradient := l.information.values, l.gradient.field
	clear(values)
	clear(gradient)
	for walk, tau := range l.precision[:walks] {
		spread(l.ofWalks[walk], tau, values)
		for k, end := l.offset(walk), l.offset(walk+1); k+2 < end; k++ {
			pull := tau * (field[k] - 2*field[k+1] + field[k+2])
			gradient[k] -= pull
			gradient[k+1] += 2 * pull
			gradient[k+2] -= pull
		}
	}
	for _, pin := range l.pins {
		gradient[pin] -= field[pin]
		values[l.information.slot(pin, pin)]++
	}
}
