// Package segmented fits continuous piecewise-linear regressions whose
// joinpoints lie on observations (Kim, Fay, Feuer and Midthune 2000).
package segmented

import (
	"math"
	"slices"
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
// The result is that of trying every placing, but most are never visited. The best
// fit to a tail of the series bounds from below what any placing that has a joinpoint
// at the start of that tail can achieve. Until it is needed, that of unconnected lines stands in for it.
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
	segments []segment // [from*n+to]
	// lines are the errors of a straight line through the same observations.
	lines []float64
	// tail is indexed [k][i]. It is at most the least error after observation i with k more joinpoints, and equals it if exact.
	tail   series.Grid
	exact  []bool      // [k*n+i]
	bounds series.Grid // scratch space for each k
	tie    float64     // differences below this are rounding
}

// incumbent is the best placing so far. Its joinpoints are indexed by how many follow them, and are nil if they are not wanted.
type incumbent struct {
	sse              float64
	joinpoints, path []int
}

func (s *searcher) search(data Data, rules Rules) []Model {
	first := s.prepare(data, rules)
	models := make([]Model, rules.limit(s.n)+1)
	for k := range models {
		models[k], _ = s.best(first, k, math.Inf(1), data.meanWeight())
	}
	return models
}

// best gives the model with k joinpoints, unless its error is no less than the ceiling. The unit is the mean weight.
func (s *searcher) best(first parabola, k int, ceiling, unit float64) (model Model, found bool) {
	best := incumbent{sse: ceiling / unit}
	if k > 0 {
		best.joinpoints, best.path = make([]int, k), make([]int, k)
	}
	s.place(first, 0, s.ToEnd, k, &best)
	slices.Reverse(best.joinpoints)
	return Model{best.joinpoints, max(0, best.sse) * unit}, best.sse < ceiling/unit
}

// prepare returns the parabola of the first observation.
func (s *searcher) prepare(data Data, rules Rules) parabola {
	s.Rules, s.n = rules, len(data.X)
	limit := rules.limit(s.n)
	first := s.tabulate(data)
	if len(s.tail) <= limit || len(s.tail[0]) != s.n {
		s.tail, s.bounds, s.exact = series.NewGrid(limit+1, s.n), series.NewGrid(limit+1, s.n), make([]bool, (limit+1)*s.n)
	}
	clear(s.exact)
	for k := range limit {
		for i := s.ToEnd; i <= s.latest(k); i++ {
			s.tail[k][i] = s.unconnected(i, k)
		}
	}
	return first
}

// unconnected is the least error after observation i of k + 1 lines that need not meet, given those of k lines.
func (s *searcher) unconnected(i, k int) float64 {
	lines := s.lines[i*s.n:][:s.n]
	if k == 0 {
		return lines[s.n-1]
	}
	least, earliest := math.Inf(1), i+s.Between+1
	tails := s.tail[k-1][earliest : s.latest(k-1)+1]
	for j, line := range lines[earliest:][:len(tails)] {
		if sse := line + tails[j]; sse < least {
			least = sse
		}
	}
	return least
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
		s.segments, s.lines = make([]segment, s.n*s.n), make([]float64, s.n*s.n)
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
			s.lines[from*s.n+to] = 0
			if to > from+2 {
				s.lines[from*s.n+to] = rr - (r*r*dd-2*r*dr*d+dr*dr*count)/(count*dd-d*d) - s.tie
			}
		}
	}
	return parabola{weights[0], weights[0] * residuals[0], weights[0] * residuals[0] * residuals[0]}
}

// sharpen makes a tail exact, or else shows that it is no less than the ceiling.
func (s *searcher) sharpen(i, k int, ceiling float64) {
	if s.exact[k*s.n+i] {
		return
	}
	best := incumbent{sse: ceiling}
	s.place(parabola{}, i, i+s.Between+1, k, &best)
	s.tail[k][i], s.exact[k*s.n+i] = best.sse, best.sse < ceiling
}

// place puts k more joinpoints after the one at at, the first no sooner than earliest.
func (s *searcher) place(q parabola, at, earliest, k int, best *incumbent) {
	segments := s.segments[at*s.n:]
	if k == 0 {
		if sse := q.extend(&segments[s.n-1]).least(); sse < best.sse {
			best.sse = sse
			copy(best.joinpoints, best.path)
		}
		return
	}
	// heads are the least errors up to each place for the next joinpoint.
	heads, tail := s.bounds[k][:s.latest(k-1)+1], s.tail[k-1]
	promising := func(j int) bool { return heads[j]+tail[j] < best.sse-s.tie }
	likeliest, leastBound := earliest, math.Inf(1)
	for j := earliest; j < len(heads); j++ {
		heads[j] = q.extend(&segments[j]).least()
		if bound := heads[j] + tail[j]; bound < leastBound {
			likeliest, leastBound = j, bound
		}
	}
	try := func(j int) {
		s.sharpen(j, k-1, best.sse-heads[j])
		if !promising(j) {
			return
		}
		if best.path != nil {
			best.path[k-1] = j
		}
		s.place(q.extend(&segments[j]), j, j+s.Between+1, k-1, best)
	}
	if leastBound >= best.sse-s.tie {
		return
	}
	try(likeliest) // a good fit found early prunes the rest
	for j := earliest; j < len(heads); j++ {
		if j != likeliest && promising(j) {
			try(j)
		}
	}
}
