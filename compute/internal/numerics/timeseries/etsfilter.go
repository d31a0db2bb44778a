package timeseries

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"
)

// loss is that of profile, in under half the time if no value is missing. The errors then follow the recursion
// of process, and the initial state adds to them any multiples of its impulse response h and of the change in h.
func (s *smoother) loss(kind trend, w smoothing) float64 {
	if s.changes == nil {
		return s.profile(kind, w).loss
	}
	first, second := w.recursion()
	// The first value is zero, and so is its error.
	var e, eBefore, hBefore, carried, ee, eh, eg float64
	h, hh, gg := 1.0, 1.0, 1.0
	for _, change := range s.changes {
		e, eBefore = change-carried+second*eBefore+first*e, e
		h, hBefore = second*hBefore+first*h, h
		carried = w.phi * change
		g := h - hBefore
		ee, eh, eg, hh, gg = ee+e*e, eh+e*h, eg+e*g, hh+h*h, gg+g*g
	}
	return s.leastSquares(kind, ee, eh, eg, hh, gg, h)
}

func (w smoothing) recursion() (first, second float64) {
	return 1 + w.phi - w.alpha - w.phi*w.beta, w.phi * (w.alpha - 1)
}

// leastSquares takes the initial state out of the errors, given their sums and the last h.
func (s *smoother) leastSquares(kind trend, ee, eh, eg, hh, gg, h float64) float64 {
	sse := ee - eh*eh/hh
	if kind != noTrend {
		hg := (gg + h*h) / 2 // summation by parts
		sse -= (eg - hg*eh/hh) * (eg - hg*eh/hh) / (gg - hg*hg/hh)
	}
	if sse < s.floor {
		return s.floor
	}
	return sse
}

// errorSums are the weighted sums of squares and products of three series of errors: e of the data
// from a zero state, and l and s of no data from a unit level and a unit slope.
type errorSums struct{ ee, el, es, ll, ls, ss float64 }

// profile runs the Kalman filter, and solves for the initial state.
func (s *smoother) profile(kind trend, w smoothing) etsFit {
	var level, slope, levelL, slopeL, levelS, slopeS float64
	levelL, slopeS = 1, 1
	var ee, el, es, ll, ls, ss float64
	var covariance stateCovariance
	gainL, gainS, weight, determinant, gapped := w.alpha, w.beta, 1.0, 1.0, false
	for _, value := range s.y {
		slope, slopeL, slopeS = w.phi*slope, w.phi*slopeL, w.phi*slopeS
		level, levelL, levelS = level+slope, levelL+slopeL, levelS+slopeS
		gapped = gapped || math.IsNaN(value)
		if gapped {
			var variance, withLevel, withSlope float64
			covariance, variance, withLevel, withSlope = covariance.next(w)
			if math.IsNaN(value) {
				continue
			}
			determinant, weight = determinant*variance, 1/variance
			gainL, gainS = withLevel*weight, withSlope*weight
			covariance = stateCovariance{covariance.ll - gainL*withLevel, covariance.ls - gainL*withSlope, covariance.ss - gainS*withSlope}
		}
		e, l, b := value-level, levelL, levelS
		we, wl := weight*e, weight*l
		ee, el, es, ll, ls, ss = ee+we*e, el+we*l, es+we*b, ll+wl*l, ls+wl*b, ss+weight*b*b
		level, levelL, levelS = level+gainL*e, l-gainL*l, b-gainL*b
		slope, slopeL, slopeS = slope+gainS*e, slopeL-gainS*l, slopeS-gainS*b
	}
	fit := etsFit{kind: kind, smoothing: w}
	fit.level, fit.slope, fit.sse = s.initialState(kind, &errorSums{ee, el, es, ll, ls, ss})
	fit.loss = fit.sse * s.geometricMean(determinant)
	return fit
}

// initialState is found by least squares, as the errors are linear in it.
func (s *smoother) initialState(kind trend, of *errorSums) (level, slope, sse float64) {
	if kind != noTrend {
		slope = (of.es - of.ls*of.el/of.ll) / (of.ss - of.ls*of.ls/of.ll)
	}
	level = (of.el - of.ls*slope) / of.ll
	return level, slope, max(of.ee-level*of.el-slope*of.es, s.floor)
}

// geometricMean is that of the errors' variances, given their product.
func (s *smoother) geometricMean(determinant float64) float64 {
	return fastmath.Exp(math.Log(determinant) / float64(s.known))
}

// stateCovariance is that of level and slope in units of sigma². It is zero until a value is missing.
type stateCovariance struct{ ll, ls, ss float64 }

// next takes a step unobserved. It also returns the variance of the value, and its covariance with the new level and slope.
func (c stateCovariance) next(w smoothing) (_ stateCovariance, variance, withLevel, withSlope float64) {
	ss := w.phi * w.phi * c.ss
	ls := w.phi*c.ls + ss
	ll := c.ll + w.phi*c.ls + ls
	return stateCovariance{ll + w.alpha*w.alpha, ls + w.alpha*w.beta, ss + w.beta*w.beta}, ll + 1, ll + w.alpha, ls + w.beta
}
