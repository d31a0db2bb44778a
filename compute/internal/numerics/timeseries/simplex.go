package timeseries

type point [3]float64

type vertex struct {
	point
	value float64
}

func lower(a, b vertex) vertex {
	if b.value < a.value {
		return b
	}
	return a
}

// objective is a function to minimise. four is nil unless four values take little longer than one.
type objective struct {
	one  func(point) float64
	four func([4]vertex) [4]float64
}

// evaluate sets the values of the vertices.
func (o objective) evaluate(vertices []vertex) {
	for from := 0; from < len(vertices); from += 4 {
		run := vertices[from:min(from+4, len(vertices))]
		if o.four == nil {
			for i := range run {
				run[i].value = o.one(run[i].point)
			}
			continue
		}
		var batch [4]vertex
		copy(batch[:], run)
		values := o.four(batch)
		for i := range run {
			run[i].value = values[i]
		}
	}
}

// The moves of the worst vertex.
const (
	reflect = iota
	expand
	contractOutside
	contractInside
)

func between(from, to point, share float64) point {
	for i := range from {
		from[i] += share * (to[i] - from[i])
	}
	return from
}

// nelderMead minimises a positive function of the first n coordinates, which have a scale of about one.
// Gonum's spends longer on a step than a smoother's likelihood takes. It is 11 times as slow (BenchmarkSimplex), which would add a third to a build.
func nelderMead(f objective, start vertex, n int) vertex {
	const (
		firstStep = 0.1
		tolerance = 1e-5
		// A simplex wider than this may have equal values only because it straddles the minimum.
		widest   = 0.02
		maxSteps = 300
	)
	var store [len(point{}) + 1]vertex
	simplex := store[:n+1]
	simplex[n] = start
	for i := range n {
		simplex[i].point = start.point
		simplex[i].point[i] += firstStep
	}
	f.evaluate(simplex[:n])
	for range maxSteps {
		sortVertices(simplex)
		best, worst := simplex[0], simplex[n]
		centre := centroid(simplex[:n])
		if worst.value-best.value <= tolerance*best.value && (n > 1 || max(centre[0]-worst.point[0], worst.point[0]-centre[0]) < widest) {
			break
		}
		mirror := between(centre, worst.point, -1)
		moves := [4]vertex{
			reflect: {point: mirror}, expand: {point: between(centre, worst.point, -2)},
			contractOutside: {point: between(centre, mirror, 0.5)}, contractInside: {point: between(centre, worst.point, 0.5)},
		}
		// A step tries one move or two, and it may be quicker to have all four ready.
		var values [4]float64
		if f.four != nil {
			values = f.four(moves)
		}
		try := func(move int) vertex {
			if f.four == nil {
				values[move] = f.one(moves[move].point)
			}
			return vertex{moves[move].point, values[move]}
		}
		reflected := try(reflect)
		switch {
		case reflected.value < best.value:
			simplex[n] = lower(reflected, try(expand))
		case reflected.value < simplex[n-1].value:
			simplex[n] = reflected
		default:
			nearer, contraction := worst, contractInside
			if reflected.value < worst.value {
				nearer, contraction = reflected, contractOutside
			}
			simplex[n] = try(contraction)
			if simplex[n].value >= nearer.value {
				for i := 1; i <= n; i++ {
					simplex[i].point = between(best.point, simplex[i].point, 0.5)
				}
				f.evaluate(simplex[1:])
			}
		}
	}
	sortVertices(simplex)
	return simplex[0]
}

func sortVertices(simplex []vertex) {
	for i := range simplex {
		for j := i; j > 0 && simplex[j].value < simplex[j-1].value; j-- {
			simplex[j], simplex[j-1] = simplex[j-1], simplex[j]
		}
	}
}

func centroid(face []vertex) point {
	var centre point
	for _, v := range face {
		for i := range centre {
			centre[i] += v.point[i] / float64(len(face))
		}
	}
	return centre
}
