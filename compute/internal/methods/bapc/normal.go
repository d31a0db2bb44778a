package bapc

import (
	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
)

// normal is a normal distribution of the field.
type normal struct {
	mean []float64
	root root
}

// approximate returns the curvature at the mode that was found last, and a mean that allows for skewness.
//
// The likelihood of a small count falls steeply above the mode and gently below it, so the mean
// lies lower. The normal with this covariance that is nearest the posterior, in Kullback-Leibler
// divergence, has its mean at the mode of a model with each Poisson mean raised by exp(variance/2).
// This also keeps ages without cases from drawing rates that their zeros rule out.
func (l *laplace) approximate(mode state) (normal, bool) {
	// A shift under slight changes the curvature too little to be worth a new factor.
	const slight = 0.2
	root := l.factor.root()
	shifts := l.halfVariances()
	slightShifts := floats.Max(shifts) < slight
	fastmath.ScaledExps(l.exposure, l.personYears, shifts)
	defer copy(l.exposure, l.personYears)
	mean := l.mean
	mean.set(mode)
	if slightShifts {
		l.logJoint(mean)
		l.startStep(mean)
	} else if !l.findMode(mean, func(_, gain float64) bool { return gain < looseTolerance }) {
		return normal{}, false
	}
	l.factor.finishSolving(l.step.field)
	return normal{floats.AddTo(make([]float64, len(mean.field)), mean.field, l.step.field), root}, true
}

// largestShift bounds the work for a cell of which next to nothing is known, as Newton's method
// takes a step for each unit. It binds only where a log rate has a standard deviation above 10.
const largestShift = 50

// halfVariances are those of the cells' log means, by the last factor.
func (l *laplace) halfVariances() []float64 {
	l.factor.invert(l.covariance)
	for i, slot := range l.diagonalSlots {
		l.diagonal[i] = l.covariance[slot]
	}
	l.squares.times(l.diagonal, l.perCell)
	l.products.times(l.covariance, l.ofPairs)
	variance := 1 / l.precision[cellEffect]
	for i, shrinkage := range l.shrinkage {
		ofField := l.perCell[i] + 2*l.ofPairs[i]
		l.perCell[i] = min(shrinkage*(shrinkage*ofField+variance)/2, largestShift)
	}
	return l.perCell
}
