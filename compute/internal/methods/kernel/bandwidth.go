package kernel

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/rank"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// selector is a way to choose bandwidths.
type selector string

const (
	fixedWidth       selector = "fixed"
	byGCV            selector = "gcv"
	byLeaveOneOut    selector = "cv"
	fixedNeighbours  selector = "knn"
	globalNeighbours selector = "knn-global"
	localNeighbours  selector = "knn-local"
)

const defaultNeighbours = 5

// smoother is the settings of one regression.
type smoother struct {
	Kernel     kernel
	Selector   selector
	Width      float64
	Neighbours int
	// PerAge gives each age its own bandwidth: the response is then a scalar, not a curve.
	PerAge bool
}

// bandwidth is a width, or else a number of neighbours to reach.
type bandwidth struct {
	Width      float64
	Neighbours int
}

func (r *regression) candidates() []bandwidth {
	var all []bandwidth
	switch r.Selector {
	case fixedWidth:
		return []bandwidth{{Width: r.Width}}
	case fixedNeighbours:
		return []bandwidth{{Neighbours: cmp.Or(r.Neighbours, defaultNeighbours)}}
	case globalNeighbours, localNeighbours:
		for k := 2; k <= max(2, len(r.from)/2); k++ {
			all = append(all, bandwidth{Neighbours: k})
		}
	default:
		for _, width := range r.widthGrid() {
			all = append(all, bandwidth{Width: width})
		}
	}
	return all
}

// widthGrid is the default grid of R's fda.usc, whose quantiles count the diagonal as infinite.
func (r *regression) widthGrid() []float64 {
	const points, lowest, highest, normalScale = 51, 0.025, 0.25, 0.66043
	n, furthest := len(r.distances), 0.0
	between := make([]float64, 0, n*(n-1)/2+1)
	for i, row := range r.distances {
		for _, distance := range row[:i] {
			if !math.IsInf(distance, 1) {
				between, furthest = append(between, distance), max(furthest, distance)
			}
		}
	}
	between = append(between, furthest)
	scale := normalScale
	if r.Kernel == quadratic {
		scale *= math.Sqrt(5) // for a kernel of the same variance
	}
	// Among all n² distances in order, each of those between curves comes twice.
	quantile := func(p float64) float64 {
		whole, part := math.Modf(max(0, p*float64(n*n)-1))
		at, next := rank.Pair(between, min(int(whole)/2, len(between)-1))
		if int(whole)%2 == 0 {
			next = at
		}
		return scale * (at + part*(next-at))
	}
	return floats.Span(make([]float64, points), quantile(lowest), quantile(highest))
}

// choose takes for each row and column of the criterion the first candidate that
// minimises it. A pair that lacks an age takes there the best for the other pairs.
func (r *regression) choose(candidates []bandwidth) [][]bandwidth {
	v := newValidation(r)
	rows, columns := len(v.scores), len(v.scores[0])
	// An extra row is for the sums over the others.
	chosen, least := make([][]bandwidth, rows+1), make(series.Grid, rows+1)
	for i := range chosen {
		chosen[i], least[i] = make([]bandwidth, columns), slices.Repeat([]float64{math.Inf(1)}, columns)
	}
	offer := func(i, x int, b bandwidth, score float64) {
		if score < least[i][x] {
			chosen[i][x], least[i][x] = b, score
		}
	}
	interpolated := v.interpolate(candidates)
	for c, b := range candidates {
		var scores series.Grid
		if interpolated != nil {
			scores = interpolated[c : c+1]
		} else {
			scores = v.criterion(b)
		}
		for x := range columns {
			sum := 0.0
			for i, row := range scores {
				if offer(i, x, b, row[x]); row[x] < math.Inf(1) {
					sum += row[x]
				}
			}
			offer(rows, x, b, sum)
		}
	}
	for i := range rows {
		for x, score := range least[i] {
			if math.IsInf(score, 1) {
				chosen[i][x] = chosen[rows][x]
			}
		}
	}
	return chosen[:rows]
}

// sizes are the widths, or numbers of neighbours, used for a curve at the given distances.
func (r *regression) sizes(distances []float64) []float64 {
	var sizes []float64
	for _, b := range r.chosenFor(distances) {
		sizes = append(sizes, b.Width+float64(b.Neighbours))
	}
	return sizes
}

func (r *regression) describe(distances []float64) note.Note {
	sizes := r.sizes(distances)
	least, most := floats.Min(sizes), floats.Max(sizes)
	size := note.New("verbatim", note.Number("text", "%.3g", least))
	if most > least {
		size = note.New("size_range", note.Number("least", "%.3g", least), note.Number("most", "%.3g", most))
	}
	if r.chosen[0][0].Neighbours > 0 {
		return note.New("first_neighbours", note.Nested("size", size), note.Text("selector", r.Selector))
	}
	return note.New("first_bandwidth", note.Nested("size", size), note.Text("selector", r.Selector))
}
