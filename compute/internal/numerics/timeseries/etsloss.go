package timeseries

import "oncocast/compute/internal/numerics/fastmath"

// lanes is the number of filters that the assembly runs at once.
const lanes = 4

// etsLoss is the loss of one kind of smoothing, at points of trend.at.
type etsLoss struct {
	*smoother
	kind trend
}

func (l *etsLoss) vectorised() bool { return fastmath.HasAVX2 }

func (l *etsLoss) evaluate(vertices []vertex) {
	if !l.vectorised() {
		for i, v := range vertices {
			vertices[i].value = l.loss(l.kind, l.kind.at(v.point))
		}
		return
	}
	for from := 0; from < len(vertices); from += lanes {
		run := vertices[from:min(from+lanes, len(vertices))]
		if l.changes != nil {
			l.evaluateComplete(run)
		} else {
			l.evaluateGapped(run)
		}
	}
}

// fourFilters has the parameters and the sums of smoother.loss, four of each.
type fourFilters struct{ first, second, phi, ee, eh, eg, hh, gg, h [lanes]float64 }

func (l *etsLoss) evaluateComplete(run []vertex) {
	var f fourFilters
	for i, v := range run {
		w := l.kind.at(v.point)
		f.first[i], f.second[i] = w.recursion()
		f.phi[i] = w.phi
	}
	filterAVX2(&f, &l.changes[0], len(l.changes))
	for i := range run {
		run[i].value = l.leastSquares(l.kind, f.ee[i], f.eh[i], f.eg[i], f.hh[i], f.gg[i], f.h[i])
	}
}

// fourKalmanFilters has the parameters and the sums of smoother.profile, four of each.
type fourKalmanFilters struct{ alpha, beta, phi, ee, el, es, ll, ls, ss, determinant [lanes]float64 }

func (l *etsLoss) evaluateGapped(run []vertex) {
	var f fourKalmanFilters
	for i, v := range run {
		w := l.kind.at(v.point)
		f.alpha[i], f.beta[i], f.phi[i], f.determinant[i] = w.alpha, w.beta, w.phi, 1
	}
	kalmanAVX2(&f, &l.y[0], len(l.y))
	for i := range run {
		_, _, sse := l.initialState(l.kind, &errorSums{f.ee[i], f.el[i], f.es[i], f.ll[i], f.ls[i], f.ss[i]})
		run[i].value = sse * l.geometricMean(f.determinant[i])
	}
}
