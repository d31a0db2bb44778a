package timeseries

// point is a struct, as the compiler keeps no array in registers.
type point struct{ x, y, z float64 }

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

// objective is a function to minimise.
type objective interface {
	// evaluate sets the values of the vertices.
	evaluate([]vertex)
	// vectorised says that four values take little longer than one.
	vectorised() bool
}

// The moves of the worst vertex.
const (
	reflect = iota
	expand
	contractOutside
	contractInside
)

func between(from, to point, share float64) point {
	return point{from.x + share*(to.x-from.x), from.y + share*(to.y-from.y), from.z + share*(to.z-from.z)}
}

// nelderMead minimises a positive function of the first n coordinates, which have a scale of about one.
// Gonum's spends longer on a step than a smoother's likelihood takes (BenchmarkSimplex). With it, a build with all methods takes 24% longer.
func nelderMead(f objective, start vertex, n int) vertex {
	const (
		firstStep = 0.1
		tolerance = 1e-5
		// A simplex wider than this may have equal values only because it straddles the minimum.
		widest   = 0.02
		maxSteps = 300
	)
	store := [8]vertex{start, start, start, start}
	store[0].x += firstStep
	store[1].y += firstStep
	store[2].z += firstStep
	simplex, moves := store[:n+1], store[4:]
	simplex[n] = start
	f.evaluate(simplex[:n])
	// A step tries one move or two, and it may be quicker to have all four ready.
	eager := f.vectorised()
	try := func(move int) vertex {
		if !eager {
			f.evaluate(moves[move : move+1])
		}
		return moves[move]
	}
	for range maxSteps {
		sortVertices(simplex)
		best, worst := simplex[0], simplex[n]
		centre := centroid(simplex[:n])
		if worst.value-best.value <= tolerance*best.value && (n > 1 || max(centre.x-worst.x, worst.x-centre.x) < widest) {
			break
		}
		mirror := between(centre, worst.point, -1)
		moves[reflect].point, moves[expand].point = mirror, between(centre, worst.point, -2)
		moves[contractOutside].point, moves[contractInside].point = between(centre, mirror, 0.5), between(centre, worst.point, 0.5)
		if eager {
			f.evaluate(moves)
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

func centroid(face []vertex) (centre point) {
	n := float64(len(face))
	for _, v := range face {
		centre = point{centre.x + v.x/n, centre.y + v.y/n, centre.z + v.z/n}
	}
	return centre
}
