package bapc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
)

// hyper is the log precision of each effect.
type hyper [effects]float64

// priorRate is the rate of each precision's gamma prior. The shapes are 1.
var priorRate = [effects]float64{cohortEffect: 5e-5, periodEffect: 5e-5, ageEffect: 5e-5, cellEffect: 5e-3}

// laplace approximates the posterior of the effects, given their precisions, by a normal
// distribution. Each cell effect meets one count only, so it is eliminated in closed form.
type laplace struct {
	*design
	precision [effects]float64
	// exposure is each cell's person-years, which are raised while a mean is corrected.
	exposure []float64
	// constant is the part of logJoint that the person-years bring.
	constant float64
	// means are the Poisson means of the state last given to logJoint.
	means []float64
	// shrinkage is the share of a change in the field that reaches each cell's mode, at those means.
	shrinkage []float64
	// information is the field's precision matrix, with the cell effects integrated out.
	information *bordered
	factor      *factor
	// ofField gives the cells' log rates, but for the cell effects.
	ofField runMatrix
	// squares and products say what one unit of a cell's information adds on the matrix's diagonal and off it.
	squares  runMatrix
	products cellMatrix
	// diagonalSlots are the places of the diagonal among the matrix's values.
	diagonalSlots []int
	// ofWalks say what one unit of a walk's precision adds.
	ofWalks [walks][]term

	// The rest is scratch space.
	step, trial, visited, mean             state
	diagonal, covariance, perCell, ofPairs []float64
}

func newLaplace(d *design) *laplace {
	cohorts, cells := d.axes[cohortEffect].knots, len(d.cells)
	l := &laplace{
		design: d, exposure: slices.Clone(d.personYears), means: make([]float64, cells), shrinkage: make([]float64, cells),
		information: newBordered(cohorts, d.links()), step: d.newState(), trial: d.newState(), visited: d.newState(), mean: d.newState(),
		diagonal: make([]float64, d.size()), perCell: make([]float64, cells), ofPairs: make([]float64, cells),
	}
	l.tabulateCells()
	for i, cases := range d.cases {
		l.constant += cases * math.Log(d.personYears[i])
	}
	for i := range d.size() {
		l.diagonalSlots = append(l.diagonalSlots, l.information.slot(i, i))
	}
	for walk := range walks {
		for from := d.offset(walk); from+2 < d.offset(walk+1); from++ {
			l.ofWalks[walk] = l.addSquare(l.ofWalks[walk], []term{{from, 1}, {from + 1, -2}, {from + 2, 1}})
		}
	}
	l.factor, l.covariance = l.information.newFactor(), make([]float64, len(l.information.values))
	return l
}

func (l *laplace) tabulateCells() {
	var ofField, ofSquares cellMatrix
	var squares, products []term
	for _, terms := range l.cells {
		squares, products = squares[:0], products[:0]
		for k, t := range terms {
			squares = append(squares, term{t.index, t.weight * t.weight})
			for _, other := range terms[:k] {
				products = append(products, term{l.information.slot(t.index, other.index), t.weight * other.weight})
			}
		}
		ofField.add(terms)
		ofSquares.add(squares)
		l.products.add(products)
	}
	l.ofField, l.squares = ofField.inRuns(), ofSquares.inRuns()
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
// constant, or -Inf if there is none. It moves s to the mode of the effects, but stops
// with a rough value as soon as that is below the floor.
func (l *laplace) logPosterior(at hyper, s state, tolerance, floor float64) float64 {
	l.setPrecisions(at)
	density := math.Inf(-1)
	found := l.findMode(s, func(value, gain float64) bool {
		density = l.integrated(at, value+gain)
		return gain < tolerance || density+gainMargin*gain < floor
	})
	if !found {
		return math.Inf(-1)
	}
	return density
}

// gainMargin is the share by which a Newton step's gain may exceed the predicted one.
const gainMargin = 0.1

// integrated turns the top of logJoint into the log density of the log precisions.
func (l *laplace) integrated(at hyper, density float64) float64 {
	for k, logPrecision := range at {
		density += logPrecision - priorRate[k]*l.precision[k]
	}
	for walk, a := range l.axes {
		density += float64(max(0, a.knots-2)) * at[walk] / 2
	}
	var ofCells fastmath.Product
	ofCells.TimesAll(l.shrinkage)
	return density - (l.factor.logDeterminant()-ofCells.Log())/2
}

// findMode takes Newton steps until done accepts the value of logJoint and the gain that the next promises.
func (l *laplace) findMode(s state, done func(value, gain float64) bool) bool {
	const mostSteps = 200
	value := l.logJoint(s)
	for range mostSteps {
		if !l.factorise() {
			break
		}
		if done(value, l.startStep(s)) {
			return true
		}
		l.finishStep()
		var ok bool
		value, ok = l.lineSearch(s, value)
		if !ok {
			break
		}
	}
	return false
}

// lineSearch moves s along the step, which it halves until logJoint does not fall.
func (l *laplace) lineSearch(s state, value float64) (float64, bool) {
	rounding := 1e-10 * (1 + math.Abs(value))
	for length := 1.0; length > 1e-12; length /= 2 {
		floats.AddScaledTo(l.trial.field, s.field, length, l.step.field)
		floats.AddScaledTo(l.trial.cellEffects, s.cellEffects, length, l.step.cellEffects)
		if reached := l.logJoint(l.trial); reached >= value-rounding {
			s.set(l.trial)
			return reached, true
		}
	}
	return value, false
}

// logJoint is the part of the log density of counts and effects that depends on the effects.
func (l *laplace) logJoint(s state) float64 {
	logRates := l.perCell
	l.ofField.times(s.field, logRates)
	floats.Add(logRates, s.cellEffects)
	fastmath.ScaledExps(l.means, l.exposure, logRates)
	tau := l.precision[cellEffect]
	for i, mean := range l.means {
		l.shrinkage[i] = tau / (mean + tau)
	}
	value := l.constant + floats.Dot(l.cases, logRates) - floats.Sum(l.means) - tau*floats.Dot(s.cellEffects, s.cellEffects)/2
	for walk := range walks {
		x, squares := l.part(s.field, walk), 0.0
		for k := 2; k < len(x); k++ {
			bend := x[k] - 2*x[k-1] + x[k-2]
			squares += bend * bend
		}
		value -= l.precision[walk] * squares / 2
	}
	for _, i := range l.constrained {
		value -= s.field[i] * s.field[i] / 2
	}
	return value
}

// factorise sets factor for the present precisions and means.
func (l *laplace) factorise() bool {
	values := l.information.values
	clear(values)
	for walk, tau := range l.precision[:walks] {
		spread(l.ofWalks[walk], tau, values)
	}
	for _, i := range l.constrained {
		values[l.information.slot(i, i)]++
	}
	fastmath.Mul(l.perCell, l.means, l.shrinkage)
	clear(l.diagonal)
	l.squares.spread(l.perCell, l.diagonal)
	for i, sum := range l.diagonal {
		values[l.diagonalSlots[i]] += sum
	}
	l.products.spread(l.perCell, values)
	return l.factor.factorise()
}

// startStep returns the gain in logJoint that a Newton step from s promises, by the last factor.
func (l *laplace) startStep(s state) float64 {
	tau, variance, n := l.precision[cellEffect], 1/l.precision[cellEffect], len(l.means)
	cases, shrinkage, cellEffects, cellStep, perCell := l.cases[:n], l.shrinkage[:n], s.cellEffects[:n], l.step.cellEffects[:n], l.perCell[:n]
	ofCells := 0.0
	for i, mean := range l.means {
		residual := cases[i] - mean
		gradient := residual - tau*cellEffects[i]
		cellStep[i] = gradient * shrinkage[i] * variance
		ofCells += gradient * cellStep[i]
		perCell[i] = residual - mean*cellStep[i] // what the cell effect leaves of the residual
	}
	l.startFromPrior(s.field, l.step.field)
	l.ofField.spread(perCell, l.step.field)
	return (l.factor.startSolving(l.step.field) + ofCells) / 2
}

// finishStep sets step to the one that was started.
func (l *laplace) finishStep() {
	variance, n := 1/l.precision[cellEffect], len(l.means)
	shrinkage, cellStep, perCell := l.shrinkage[:n], l.step.cellEffects[:n], l.perCell[:n]
	l.factor.finishSolving(l.step.field)
	l.ofField.times(l.step.field, perCell)
	for i, mean := range l.means {
		cellStep[i] -= mean * shrinkage[i] * variance * perCell[i]
	}
}

// startFromPrior sets the field's gradient to that of its prior.
func (l *laplace) startFromPrior(field, gradient []float64) {
	for walk, tau := range l.precision[:walks] {
		x, ofWalk := l.part(field, walk), l.part(gradient, walk)
		var previous, before float64
		for k := range ofWalk {
			pull := 0.0
			if k+2 < len(x) {
				pull = tau * (x[k] - 2*x[k+1] + x[k+2])
			}
			ofWalk[k] = 2*previous - before - pull
			previous, before = pull, previous
		}
	}
	for _, i := range l.constrained {
		gradient[i] -= field[i]
	}
}
