package variate

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"
)

// Gamma is a gamma distribution, prepared for Marsaglia and Tsang's method (2000). The zero value always gives zero.
type Gamma struct {
	d, c, scale float64
	// tight is the factor of the tighter squeeze.
	tight float64
	// boost is one over a shape under 1, which is drawn as the shape plus 1 and then shrunk.
	boost float64
}

// NewGamma takes a positive shape and rate. The mean is their ratio.
func NewGamma(shape, rate float64) Gamma {
	var g Gamma
	if shape < 1 {
		shape, g.boost = shape+1, 1/shape
	}
	g.d = shape - 1.0/3
	g.c, g.scale = 1/math.Sqrt(9*g.d), g.d/rate
	g.tight = g.c * g.c / 6
	return g
}

// Draw gives one number.
func (g *Gamma) Draw(s *Stream) float64 {
	for {
		// This is Normal, which the compiler does not inline.
		x, layer := pointOf(s.next())
		if x*x >= innerSquares[layer] {
			x = s.nearEdge(x, layer)
		}
		v := 1 + g.c*x
		if v <= 0 {
			continue
		}
		v = v * v * v
		// The first test spares the logarithms.
		u := s.Uniform()
		if u > 1-g.squeeze(x) && g.rejects(u, x, v) {
			continue
		}
		if g.boost > 0 {
			v *= fastmath.Exp(g.boost * math.Log(s.Uniform()))
		}
		return g.scale * v
	}
}

// Fill draws a number for each of the values, faster than Draw can.
//
// One uniform number serves a run of proposals: while it lies below the product of their least chances
// of acceptance, all are accepted. Its share of that product is uniform too, and settles the proposal that ends the run.
func (g *Gamma) Fill(values []float64, s *Stream) {
	if g.boost > 0 {
		for i := range values {
			values[i] = g.Draw(s)
		}
		return
	}
	s.Normals(values)
	u, accepted := s.Uniform(), 1.0
	for i, x := range values {
		v := 1 + g.c*x
		v = v * v * v
		values[i] = g.scale * v
		if still := accepted * (1 - g.squeeze(x)); u < still {
			accepted = still
			continue
		}
		if v <= 0 || g.rejects(u/accepted, x, v) {
			values[i] = g.Draw(s)
		}
		u, accepted = s.Uniform(), 1
	}
}

// rejects is worded so that a NaN is accepted, and so ends a search.
func (g *Gamma) rejects(u, x, v float64) bool { return math.Log(u) > x*x/2+g.d*(1-v+math.Log(v)) }

// squeeze is at least the chance of rejecting x. That chance is under 3d·(t⁴/4 − t⁵/5 + ...) with t = cx,
// which for large shapes is far tighter than the published bound.
func (g *Gamma) squeeze(x float64) float64 {
	fourth := (x * x) * (x * x)
	if g.c*x > -0.5 {
		return fourth * g.tight
	}
	return 0.0331 * fourth
}
