package timeseries

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
)

// differenced is a series ready for ARMA likelihoods, with their scratch space.
//
// A missing value is filled in and given a regressor of its own, which takes out whatever was filled in.
// With the regressors' determinant added, the likelihood is exact (Gómez, Maravall and Peña 1999).
type differenced struct {
	sample
	d int
	// n counts the known values that differencing leaves.
	n     int
	floor float64
	// w is the differences less their first, offset, so that a large mean costs no precision.
	w      []float64
	offset float64
	gaps   [][]float64

	// columns are each gap, then a series of ones, and then w.
	columns [][]float64

	steps     []filterStep
	fourSteps []fourFilterSteps
	// errors has the standardised one-step errors of each column, for each lane in turn.
	errors []float64
}

// filterStep is the Kalman gain at one time, and one over the standard deviation of the error.
type filterStep struct {
	gain  vector
	scale float64
}

func newDifferenced(s sample, d int) *differenced {
	times := func(y []float64) []float64 {
		for range d {
			y = difference(y)
		}
		return y
	}
	w := &differenced{sample: s, d: d, n: s.known - d, floor: roundingFloor(s.fromOrigin())}
	filled := slices.Clone(s.values[s.first : s.last+1])
	for t := range filled {
		if math.IsNaN(filled[t]) {
			filled[t] = filled[t-1]
			spike := make([]float64, len(filled))
			spike[t] = 1
			w.gaps = append(w.gaps, times(spike))
		}
	}
	w.w = times(filled)
	w.offset = w.w[0]
	floats.AddConst(-w.offset, w.w)
	w.columns = append(slices.Clone(w.gaps), slices.Repeat([]float64{1}, len(w.w)), w.w)
	w.steps, w.fourSteps = make([]filterStep, len(w.w)), make([]fourFilterSteps, len(w.w))
	w.errors = make([]float64, lanes*len(w.columns)*len(w.w))
	return w
}

func (w *differenced) errorsOf(lane, column int) []float64 {
	return w.errors[(lane*len(w.columns)+column)*len(w.w):][:len(w.w)]
}

// profile is the best that the constant and the variance can do for given ARMA coefficients.
type profile struct {
	mean float64
	// information is the variance of the innovations over that of mean.
	information   float64
	sse           float64
	logLikelihood float64
}

// profile gives the exact Gaussian likelihood. It does not allocate.
func (w *differenced) profile(m *arma) profile {
	determinant := w.filter(m)
	for c, gap := range w.gaps {
		w.whiten(m, gap, w.errorsOf(0, c))
	}
	return w.regress(0, m.constant, determinant)
}

// regress takes the gaps and any constant out of a lane's errors, given the product of their variances.
func (w *differenced) regress(lane int, constant bool, determinant fastmath.Product) profile {
	for c := range w.gaps {
		gap := w.errorsOf(lane, c)
		norm := floats.Dot(gap, gap)
		determinant.Times(norm)
		for other := c + 1; other < len(w.columns); other++ {
			later := w.errorsOf(lane, other)
			floats.AddScaled(later, -floats.Dot(later, gap)/norm, gap)
		}
	}
	ones, data := w.errorsOf(lane, len(w.gaps)), w.errorsOf(lane, len(w.gaps)+1)
	var best profile
	if constant {
		best.information = floats.Dot(ones, ones)
		best.mean = w.offset + floats.Dot(ones, data)/best.information
	}
	floats.AddScaled(data, w.offset-best.mean, ones)
	best.sse = max(floats.Dot(data, data), w.floor)
	n := float64(w.n)
	best.logLikelihood = -(n*(math.Log(2*math.Pi*best.sse/n)+1) + determinant.Log()) / 2
	return best
}

func (o order) stateSize() int { return min(max(o.p, o.q), maxOrder) }

// firstStep gives the variance of the first value, and its covariance with the next state.
func (m *arma) firstStep() (variance float64, with vector) {
	gamma := m.autocovariances()
	return gamma[0], m.stateWith(gamma[1 : m.stateSize()+1])
}

// filter sets the steps and the errors of w and of ones, and returns the product of the errors' variances. From
// a stationary start the state's covariance changes by rank one, so a vector can stand for it (Morf, Sidhu and Kailath 1974).
func (w *differenced) filter(m *arma) fastmath.Product {
	size := m.stateSize()
	variance, with := m.firstStep()
	change, ar := with, m.ar
	if size <= 2 {
		return w.filterTwo(ar[0], ar[1], variance, with[0], with[1])
	}
	ones, data := w.errorsOf(0, len(w.gaps)), w.errorsOf(0, len(w.gaps)+1)
	var x, unit vector
	var variances fastmath.Product
	for t, value := range w.w {
		step, precision := &w.steps[t], 1/variance
		step.scale = math.Sqrt(precision)
		variances.Times(variance)
		head, unitHead, changeHead := x[0], unit[0], change[0]
		e, unitE, ratio := value-head, 1-unitHead, changeHead*precision
		data[t], ones[t] = e*step.scale, unitE*step.scale
		for i := range size {
			gain, moved := with[i]*precision, ar[i]*changeHead+change[i+1]
			step.gain[i] = gain
			x[i] = ar[i]*head + x[i+1] + gain*e
			unit[i] = ar[i]*unitHead + unit[i+1] + gain*unitE
			change[i], with[i] = moved-ratio*with[i], with[i]-ratio*moved
		}
		// The variance falls towards one. Only rounding, next to a unit root, takes it lower.
		variance -= ratio * changeHead
		if variance < 1 {
			variance = 1
		}
	}
	return variances
}

// filterTwo is the loop of filter for orders up to two, which are most. Its state fits in registers, which halves the time.
func (w *differenced) filterTwo(ar0, ar1, variance, with0, with1 float64) (variances fastmath.Product) {
	steps, ones, data := w.steps[:len(w.w)], w.errorsOf(0, len(w.gaps)), w.errorsOf(0, len(w.gaps)+1)
	change0, change1 := with0, with1
	for t := range steps {
		precision := 1 / variance
		steps[t].gain[0], steps[t].gain[1], steps[t].scale = with0*precision, with1*precision, math.Sqrt(precision)
		data[t] = variance
		ratio, moved0, moved1 := change0*precision, ar0*change0+change1, ar1*change0
		variance -= ratio * change0
		if variance < 1 {
			variance = 1
		}
		change0, with0 = moved0-ratio*with0, with0-ratio*moved0
		change1, with1 = moved1-ratio*with1, with1-ratio*moved1
	}
	variances.TimesAll(data)
	var x0, x1, unit0, unit1 float64
	for t, value := range w.w {
		step, e, unitE := &steps[t], value-x0, 1-unit0
		data[t], ones[t] = e*step.scale, unitE*step.scale
		x0, x1 = ar0*x0+x1+step.gain[0]*e, ar1*x0+step.gain[1]*e
		unit0, unit1 = ar0*unit0+unit1+step.gain[0]*unitE, ar1*unit0+step.gain[1]*unitE
	}
	return variances
}

// whiten gives the standardised errors of another series under the steps that filter set.
func (w *differenced) whiten(m *arma, values, errors []float64) {
	size := m.stateSize()
	if size <= 2 {
		ar0, ar1, x0, x1 := m.ar[0], m.ar[1], 0.0, 0.0
		for t, value := range values {
			step, e := &w.steps[t], value-x0
			errors[t] = e * step.scale
			x0, x1 = ar0*x0+x1+step.gain[0]*e, ar1*x0+step.gain[1]*e
		}
		return
	}
	var x vector
	for t, value := range values {
		step, head := &w.steps[t], x[0]
		errors[t] = (value - head) * step.scale
		for i := range size {
			x[i] = m.ar[i]*head + x[i+1] + step.gain[i]*(value-head)
		}
	}
}
