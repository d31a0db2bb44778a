package bapc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Tolerances for the mode of the effects, as gains in log density. Differences need the tight one.
const (
	tightTolerance = 1e-5
	looseTolerance = 2e-3
)

// node is a value of the log precisions, with its log density and the mode of the effects there.
type node struct {
	at      hyper
	density float64
	mode    state
}

// visit starts from the mode at a node nearby. The mode that it finds lasts until the next visit.
func (l *laplace) visit(at hyper, from state, tolerance, floor float64) node {
	l.visited.set(from)
	return node{at, l.logPosterior(at, l.visited, tolerance, floor), l.visited}
}

// kept has a mode of its own.
func (n node) kept() node {
	n.mode = n.mode.clone()
	return n
}

// peak is a mode of the log precisions, with the principal axes there, each one standard deviation long.
type peak struct {
	node
	axes [effects]hyper
}

func (h hyper) plus(length float64, direction hyper) hyper {
	for k := range h {
		h[k] += length * direction[k]
	}
	return h
}

// findPeak climbs by Newton's method. The peak only places the lattice, so it need not be exact.
// A climb that reaches a known peak gives none.
func (l *laplace) findPeak(start hyper, from state, known []peak) (peak, bool) {
	const (
		mostSteps   = 40
		longestStep = 2.5
		leastGain   = 0.02
	)
	p := peak{node: l.visit(start, from, tightTolerance, math.Inf(-1)).kept()}
	for range mostSteps {
		if slices.ContainsFunc(known, func(other peak) bool { return other.siteNear(p.at) == site{} }) {
			return p, false
		}
		gradient, curvature := l.derivatives(p.node)
		var ok bool
		p.axes, ok = principalAxes(curvature)
		if !ok {
			return p, false
		}
		var step hyper
		for _, axis := range p.axes {
			step = step.plus(floats.Dot(axis[:], gradient[:]), axis)
		}
		if floats.Dot(step[:], gradient[:])/2 < leastGain {
			break
		}
		before := p.density
		for length := min(1, longestStep/floats.Norm(step[:], math.Inf(1))); length > 1e-4 && p.density == before; length /= 2 {
			if next := l.visit(p.at.plus(length, step), p.mode, tightTolerance, math.Inf(-1)); next.density > before {
				p.node = next.kept()
			}
		}
		if p.density == before {
			break
		}
	}
	return p, true
}

// derivatives gives the gradient and minus the Hessian of the log density, by finite differences.
func (l *laplace) derivatives(centre node) (gradient hyper, curvature *mat.SymDense) {
	const h = 0.1
	rise := func(length float64, along ...int) float64 {
		at := centre.at
		for _, k := range along {
			at[k] += length
		}
		return l.visit(at, centre.mode, tightTolerance, math.Inf(-1)).density - centre.density
	}
	var up hyper
	curvature = mat.NewSymDense(effects, nil)
	for i := range effects {
		up[i] = rise(h, i)
		down := rise(-h, i)
		gradient[i] = (up[i] - down) / (2 * h)
		curvature.SetSym(i, i, -(up[i]+down)/(h*h))
		for j := range i {
			curvature.SetSym(i, j, (up[i]+up[j]-rise(h, i, j))/(h*h))
		}
	}
	return gradient, curvature
}

// principalAxes takes a flat or hollow direction to be as curved as the prior is at its mode.
func principalAxes(curvature *mat.SymDense) (axes [effects]hyper, ok bool) {
	const leastCurvature = 1
	var eigen mat.EigenSym
	if total := mat.Sum(curvature); math.IsNaN(total) || math.IsInf(total, 0) || !eigen.Factorize(curvature, true) {
		return axes, false
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for k, value := range eigen.Values(nil) {
		mat.Col(axes[k][:], k, &vectors)
		floats.Scale(1/math.Sqrt(max(value, leastCurvature)), axes[k][:])
	}
	return axes, true
}
