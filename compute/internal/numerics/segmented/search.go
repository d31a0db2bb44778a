// Package segmented fits continuous piecewise-linear regressions whose
// joinpoints lie on observations (Kim, Fay, Feuer and Midthune 2000).
package segmented

import (
	"math"
	"sync"

	"oncocast/internal/series"
)

// Rules limit where joinpoints may lie, in numbers of observations.
type Rules struct {
	MaxJoinpoints int
	ToEnd         int // strictly before the first joinpoint, and strictly after the last; at least 1
	Between       int // strictly between neighbours
}

// limit is the most joinpoints that n observations allow. Each costs two
// parameters, and the error variance keeps at least two degrees of freedom.
func (r Rules) limit(n int) int {
	room := (n - 2*r.ToEnd + r.Between) / (r.Between + 1)
	return max(0, min(r.MaxJoinpoints, room, (n-4)/2))
}

// Model is the best placing of some number of joinpoints.
type Model struct {
	Joinpoints []int   // indices of observations
	SSE        float64 // weighted
}

// Search returns the least-squares model for 0, 1, 2, ... joinpoints, as many as
// the rules allow. It needs at least two observations.
//
// The result is that of trying every placing, but most are never visited. The
// best fit to each tail of the series is found first, and bounds from below what
// any placing that has a joinpoint at the start of that tail can achieve.
func Search(data Data, rules Rules) []Model {
	s := searchers.Get().(*searcher)
	defer searchers.Put(s)
	return s.search(data, rules)
}

// searchers are reused, as the table of segments is large beside the work of one search.
var searchers = sync.Pool{New: func() any { return new(searcher) }}

// parabola is the least squared error of the observations up to a joinpoint,
// as a function a·v² − 2b·v + c of the fitted value v there.
type parabola struct{ a, b, c float64 }

func (q parabola) least() float64 { return q.c - q.b*q.b/q.a }

// segment holds the sums over the observations after one joinpoint up to the
// next. The fit there is s·(value at the start) + e·(value at the end), with s + e = 1.
type segment struct{ ss, se, ee, sy, ey, yy float64 }

// extend adds a segment and minimises over the value at its start.
func (q parabola) extend(g *segment) parabola {
	a, b := q.a+g.ss, q.b+g.sy
	if a < 1e-12 { // nothing depends on that value
		return parabola{g.ee, g.ey, q.c + g.yy}
	}
	inverse := 1 / a
	return parabola{g.ee - g.se*g.se*inverse, g.ey - g.se*b*inverse, q.c + g.yy - b*b*inverse}
}

type searcher struct {
	Rules
	n        int
	segments []segment   // [from*n+to]
	tail     [][]float64 // [k][i]: least error after observation i with k more joinpoints
	bounds   [][]float64 // scratch space for each k

	path, bestPath []int
	best           float64
	tie            float64 // differences below this are rounding
}

func (s *searcher) search(data Data, rules Rules) []Model {
	s.Rules, s.n = rules, len(data.X)
	limit := rules.limit(s.n)
	first := s.tabulate(data)
	if len(s.tail) <= limit || len(s.tail[0]) < s.n {
		s.tail, s.bounds = series.NewGrid(limit+1, s.n), series.NewGrid(limit+1, s.n)
	}
	models := make([]Model, limit+1)
	for k := range models {
		s.solve(first, 0, s.ToEnd, k)
		models[k] = Model{Joinpoints: append([]int(nil), s.bestPath...), SSE: max(0, s.best) * data.meanWeight()}
		for i := s.ToEnd; k < limit && i <= s.latest(k); i++ {
			s.solve(parabola{}, i, i+s.Between+1, k)
			s.tail[k][i] = s.best
		}
	}
	return models
}

// latest is the last position of a joinpoint that k more follow.
func (s *searcher) latest(k int) int { return s.n - 1 - s.ToEnd - k*(s.Between+1) }

// tabulate sums every possible segment, and returns the parabola of the first
// observation. It works on residuals from a line, and on weights that average 1,
// which keeps the sums small.
func (s *searcher) tabulate(data Data) parabola {
	x, y, unit := data.X, data.Y, data.meanWeight()
	intercept, slope := data.line()
	residuals, weights := make([]float64, s.n), make([]float64, s.n)
	s.tie = 1e-24
	for i := range y {
		residuals[i], weights[i] = y[i]-intercept-slope*x[i], data.weight(i)/unit
		s.tie += 1e-13 * weights[i] * residuals[i] * residuals[i]
	}
	if len(s.segments) < s.n*s.n {
		s.segments = make([]segment, s.n*s.n)
	}
	for from := range s.n {
		var count, d, dd, r, dr, rr float64
		for to := from + 1; to < s.n; to++ {
			length, residual, w := x[to]-x[from], residuals[to], weights[to]
			count, d, dd = count+w, d+w*length, dd+w*length*length
			r, dr, rr = r+w*residual, dr+w*length*residual, rr+w*residual*residual
			perLength := 1 / length
			e, ee, ey := d*perLength, dd*perLength*perLength, dr*perLength
			g := &s.segments[from*s.n+to]
			g.ss, g.se, g.ee, g.sy, g.ey, g.yy = count-2*e+ee, e-ee, ee, r-ey, ey, rr
		}
	}
	return parabola{weights[0], weights[0] * residuals[0], weights[0] * residuals[0] * residuals[0]}
}

func (s *searcher) solve(q parabola, at, earliest, k int) {
	s.best, s.path, s.bestPath = math.Inf(1), s.path[:0], s.bestPath[:0]
	s.place(q, at, earliest, k)
}

// place puts k more joinpoints after the one at at, the first no sooner than earliest.
func (s *searcher) place(q parabola, at, earliest, k int) {
	segments := s.segments[at*s.n:]
	if k == 0 {
		if sse := q.extend(&segments[s.n-1]).least(); sse < s.best {
			s.best, s.bestPath = sse, append(s.bestPath[:0], s.path...)
		}
		return
	}
	// bounds are the least errors that a model could have with its next joinpoint at each place.
	bounds, tail := s.bounds[k][:s.latest(k-1)+1], s.tail[k-1]
	likeliest, leastBound := earliest, math.Inf(1)
	for j := earliest; j < len(bounds); j++ {
		bound := q.extend(&segments[j]).least() + tail[j]
		if bounds[j] = bound; bound < leastBound {
			likeliest, leastBound = j, bound
		}
	}
	if leastBound >= s.best-s.tie {
		return
	}
	try := func(j int) {
		s.path = append(s.path, j)
		s.place(q.extend(&segments[j]), j, j+s.Between+1, k-1)
		s.path = s.path[:len(s.path)-1]
	}
	try(likeliest) // a good fit found early prunes the rest
	for j := earliest; j < len(bounds); j++ {
		if j != likeliest && bounds[j] < s.best-s.tie {
			try(j)
		}
	}
}
