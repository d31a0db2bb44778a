package timeseries

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"
)

// loss is that of profile, in under half the time if no value is missing. The errors then follow the recursion
// of process, and the initial state adds to them any multiples of its impulse response h and of the change in h.
func (s smoother) loss(kind trend, w smoothing) float64 {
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

// fourFilters has the parameters and the sums of loss, four of each.
type fourFilters struct{ first, second, phi, ee, eh, eg, hh, gg, h [4]float64 }

// objective gives the loss at points of trend.at.
func (s smoother) objective(kind trend) objective {
	o := objective{one: func(u point) float64 { return s.loss(kind, kind.at(u)) }}
	if !fastmath.HasAVX2 || len(s.changes) == 0 {
		return o
	}
	o.four = func(vertices [4]vertex) (values [4]float64) {
		var f fourFilters
		for i := range vertices {
			w := kind.at(vertices[i].point)
			f.first[i], f.second[i] = w.recursion()
			f.phi[i] = w.phi
		}
		filterAVX2(&f, &s.changes[0], len(s.changes))
		for i := range values {
			values[i] = s.leastSquares(kind, f.ee[i], f.eh[i], f.eg[i], f.hh[i], f.gg[i], f.h[i])
		}
		return values
	}
	return o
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

// profile solves for the initial state. Errors are linear in it, so the filter runs
// on the data from a zero state, and on no data from a unit level and a unit slope.
func (s smoother) profile(kind trend, w smoothing) etsFit {
	var level, slope, levelL, slopeL, levelS, slopeS float64
	levelL, slopeS = 1, 1
	var ee, el, es, ll, ls, ss float64
	var doubt stateDoubt
	gainL, gainS, weight := w.alpha, w.beta, 1.0
	for _, value := range s.y {
		slope, slopeL, slopeS = w.phi*slope, w.phi*slopeL, w.phi*slopeS
		level, levelL, levelS = level+slope, levelL+slopeL, levelS+slopeS
		if math.IsNaN(value) {
			doubt.skip(w)
			continue
		}
		if doubt.arisen {
			gainL, gainS, weight = doubt.observe(w)
		}
		e, l, b := value-level, levelL, levelS
		we, wl := weight*e, weight*l
		ee, el, es, ll, ls, ss = ee+we*e, el+we*l, es+we*b, ll+wl*l, ls+wl*b, ss+weight*b*b
		level, levelL, levelS = level+gainL*e, l-gainL*l, b-gainL*b
		slope, slopeL, slopeS = slope+gainS*e, slopeL-gainS*l, slopeS-gainS*b
	}
	fit := etsFit{kind: kind, smoothing: w, level: el / ll}
	if kind != noTrend {
		fit.slope = (es - ls*el/ll) / (ss - ls*ls/ll)
		fit.level = (el - ls*fit.slope) / ll
	}
	fit.sse = max(ee-fit.level*el-fit.slope*es, s.floor)
	fit.loss = fit.sse
	if doubt.arisen {
		fit.loss *= math.Exp(doubt.variances.Log() / float64(s.known))
	}
	return fit
}

// stateDoubt is the covariance of level and slope in units of sigma², which is zero until a value is missing.
type stateDoubt struct {
	arisen     bool
	ll, ls, ss float64
	variances  fastmath.Product
}

// skip takes a step unobserved. It returns the variance of the value, and its covariance with the new level and slope.
func (d *stateDoubt) skip(w smoothing) (variance, withLevel, withSlope float64) {
	ss := w.phi * w.phi * d.ss
	ls := w.phi*d.ls + ss
	ll := d.ll + w.phi*d.ls + ls
	d.arisen, d.ll, d.ls, d.ss = true, ll+w.alpha*w.alpha, ls+w.alpha*w.beta, ss+w.beta*w.beta
	return ll + 1, ll + w.alpha, ls + w.beta
}

// observe takes a Kalman step. It returns the gains, and one over the variance of the error.
func (d *stateDoubt) observe(w smoothing) (gainL, gainS, weight float64) {
	variance, withLevel, withSlope := d.skip(w)
	d.variances.Times(variance)
	weight = 1 / variance
	gainL, gainS = withLevel*weight, withSlope*weight
	d.ll, d.ls, d.ss = d.ll-gainL*withLevel, d.ls-gainL*withSlope, d.ss-gainS*withSlope
	return gainL, gainS, weight
}
