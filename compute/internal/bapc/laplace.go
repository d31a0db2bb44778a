package bapc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// hyper is the log precision of each effect.
type hyper [effects]float64

// priorRate is the rate of each precision's gamma prior. The shapes are 1.
var priorRate = [effects]float64{cohortEffect: 5e-5, periodEffect: 5e-5, ageEffect: 5e-5, cellEffect: 5e-3}

var secondDifference = [...]float64{1, -2, 1}

// laplace approximates the posterior of the effects, given their precisions, by a normal
// distribution. Each cell's own term meets one count only, so it is eliminated by hand.
type laplace struct {
	*design
	precision [effects]float64
	// shift is added to each cell's log mean. It is zero except while a mean is corrected.
	shift []float64
	// means are the Poisson means of the state last given to logJoint.
	means []float64
	// factor is that of the field's precision matrix, with the cells' terms integrated out.
	factor                matrix
	gradient, step, trial state
	covariance            series.Grid
}

func newLaplace(d *design) *laplace {
	return &laplace{
		design: d, shift: make([]float64, len(d.cells)), means: make([]float64, len(d.cells)),
		factor: d.shape.newMatrix(), gradient: d.newState(), step: d.newState(), trial: d.newState(),
		covariance: series.NewGrid(d.size(), d.size()),
	}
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
	for _, mean := range l.means {
		density -= math.Log(1+mean/l.precision[cellEffect]) / 2
	}
	return density - l.factor.logDeterminant()/2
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
	for i, c := range l.cells {
		logMean := c.logExposure + sum(c.terms, s.field) + s.own[i]
		l.means[i] = math.Exp(logMean + l.shift[i])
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
	for i, c := range l.cells {
		residual := c.cases - l.means[i]
		l.gradient.own[i] = residual - tau*s.own[i]
		absorbed := l.means[i] / (l.means[i] + tau) // the share of a residual that the cell's own term takes
		for k, t := range c.terms {
			l.gradient.field[t.index] += t.weight * residual
			l.step.field[t.index] += t.weight * (residual - absorbed*l.gradient.own[i])
			for _, other := range c.terms[:k+1] {
				l.factor.add(t.index, other.index, t.weight*other.weight*absorbed*tau)
			}
		}
	}
	if !l.factor.factorise() {
		return 0, false
	}
	l.factor.solve(l.step.field)
	for i, c := range l.cells {
		l.step.own[i] = (l.gradient.own[i] - l.means[i]*sum(c.terms, l.step.field)) / (l.means[i] + tau)
	}
	return (floats.Dot(l.gradient.field, l.step.field) + floats.Dot(l.gradient.own, l.step.own)) / 2, true
}

// startFromPrior sets the field's precision matrix and gradient to those of its prior.
func (l *laplace) startFromPrior(field []float64) {
	clear(l.factor.values)
	clear(l.gradient.field)
	for walk, tau := range l.precision[:walks] {
		for from, end := l.offset(walk), l.offset(walk+1); from+2 < end; from++ {
			bend := field[from] - 2*field[from+1] + field[from+2]
			for i, weight := range secondDifference {
				l.gradient.field[from+i] -= tau * weight * bend
				for j, other := range secondDifference[:i+1] {
					l.factor.add(from+i, from+j, tau*weight*other)
				}
			}
		}
	}
	for _, pin := range l.pins {
		l.gradient.field[pin] -= field[pin]
		l.factor.add(pin, pin, 1)
	}
}

// normal is a normal distribution of the field.
type normal struct {
	mean   []float64
	factor matrix
}

// approximate returns the curvature at the mode, and a mean that allows for skewness.
//
// The likelihood of a small count falls steeply above the mode and gently below it, so the mean
// lies lower. The normal with this covariance that is nearest the posterior, in Kullback-Leibler
// divergence, has its mean at the mode of a model with each Poisson mean raised by exp(variance/2).
// This also keeps ages without cases from drawing rates that their zeros rule out.
func (l *laplace) approximate(at hyper, mode state) (normal, bool) {
	l.setPrecisions(at)
	if _, ok := l.findMode(mode, looseTolerance); !ok {
		return normal{}, false
	}
	factor := matrix{l.shape, slices.Clone(l.factor.values)}
	factor.invert(l.covariance)
	defer clear(l.shift)
	for i := range l.cells {
		l.shift[i] = min(l.logMeanVariance(i)/2, largestShift)
	}
	mean := mode.clone()
	if _, ok := l.findMode(mean, looseTolerance); !ok {
		return normal{}, false
	}
	floats.Add(mean.field, l.step.field)
	return normal{mean.field, factor}, true
}

// largestShift bounds the work for a cell of which next to nothing is known, as Newton's method
// takes a step for each unit. It binds only where a log rate has a standard deviation above 10.
const largestShift = 50

func (l *laplace) logMeanVariance(cell int) float64 {
	ofField := 0.0
	terms := l.cells[cell].terms
	for _, t := range terms {
		ofField += t.weight * sum(terms, l.covariance[t.index])
	}
	ofOwn := 1 / (l.means[cell] + l.precision[cellEffect])
	passed := l.precision[cellEffect] * ofOwn
	return passed*passed*ofField + ofOwn
}
