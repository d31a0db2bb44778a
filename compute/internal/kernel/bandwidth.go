package kernel

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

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

// smoother is the settings of one regression.
type smoother struct {
	kernel     kernel
	selector   selector
	width      float64
	neighbours int
	// perAge gives each age its own bandwidth: the response is then a scalar, not a curve.
	perAge bool
}

// bandwidth is a width, or else a number of neighbours to reach.
type bandwidth struct {
	width      float64
	neighbours int
}

// among gives the width for a curve, from its sorted distances to the others.
// It falls midway between the last neighbour and the next curve.
func (b bandwidth) among(sorted []float64) float64 {
	if b.neighbours == 0 {
		return b.width
	}
	finite, _ := slices.BinarySearch(sorted, math.Inf(1))
	if b.neighbours < finite {
		return (sorted[b.neighbours-1] + sorted[b.neighbours]) / 2
	}
	return 2 * sorted[max(0, finite-1)]
}

func (r *regression) candidates() []bandwidth {
	var all []bandwidth
	switch r.selector {
	case fixedWidth:
		return []bandwidth{{width: r.width}}
	case fixedNeighbours:
		return []bandwidth{{neighbours: r.neighbours}}
	case globalNeighbours, localNeighbours:
		for k := 2; k <= max(2, len(r.from)/2); k++ {
			all = append(all, bandwidth{neighbours: k})
		}
	default:
		for _, width := range r.widthGrid() {
			all = append(all, bandwidth{width: width})
		}
	}
	return all
}

// widthGrid is the default grid of R's fda.usc, whose quantiles count the diagonal as infinite.
func (r *regression) widthGrid() []float64 {
	const points, lowest, highest, normalScale = 51, 0.025, 0.25, 0.66043
	var all []float64
	for i, row := range r.distances {
		all = append(append(append(all, row[:i]...), math.Inf(1)), row[i+1:]...)
	}
	slices.Sort(all)
	finite, _ := slices.BinarySearch(all, math.Inf(1))
	for i := finite; i < len(all); i++ {
		all[i] = 0
		if finite > 0 {
			all[i] = all[finite-1]
		}
	}
	scale := normalScale
	if r.kernel == quadratic {
		scale *= math.Sqrt(5) // for a kernel of the same variance
	}
	quantile := func(p float64) float64 { return scale * stat.Quantile(p, stat.LinInterp, all, nil) }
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
	for _, b := range candidates {
		scores := v.criterion(b)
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

// validation scores bandwidths by how well each pair is predicted.
type validation struct {
	*regression
	// seen are the distances, with a pair's own infinite if it is left out. sorted is for counting neighbours.
	seen, sorted series.Grid
	// These are shaped like chosen.
	scores, cells, selfWeights series.Grid
}

func newValidation(r *regression) *validation {
	rows, columns := 1, 1
	if r.selector == localNeighbours {
		rows = len(r.from)
	}
	if r.perAge {
		columns = len(r.responses)
	}
	v := &validation{regression: r, scores: series.NewGrid(rows, columns), cells: series.NewGrid(rows, columns), selfWeights: series.NewGrid(rows, columns)}
	for i, row := range r.distances {
		row = slices.Clone(row)
		if r.selector != byGCV {
			row[i] = math.Inf(1)
		}
		v.seen, v.sorted = append(v.seen, row), append(v.sorted, slices.Sorted(slices.Values(row)))
	}
	return v
}

// criterion is the mean squared residual over the square of 1 less the mean
// weight of a pair in its own fit, which is zero if it is left out.
// The next call overwrites the result.
func (v *validation) criterion(b bandwidth) series.Grid {
	for i := range v.scores {
		clear(v.scores[i])
		clear(v.cells[i])
		clear(v.selfWeights[i])
	}
	weights := make([]float64, len(v.from))
	for i, distances := range v.seen {
		v.kernel.weigh(weights, distances, b.among(v.sorted[i]))
		row, total := min(i, len(v.scores)-1), floats.Sum(weights)
		scores, cells, selfWeights := v.scores[row], v.cells[row], v.selfWeights[row]
		for x, responses := range v.responses {
			fitted, used := v.mean(x, weights, total, distances, i)
			if !v.has(i, x) || math.IsNaN(fitted) {
				continue
			}
			column := min(x, len(scores)-1)
			scores[column] += square(responses[i] - fitted)
			cells[column]++
			if used > 0 {
				selfWeights[column] += weights[i] / used
			}
		}
	}
	for i, row := range v.scores {
		for x, n := range v.cells[i] {
			row[x] /= n * square(1-v.selfWeights[i][x]/n)
		}
	}
	return v.scores
}

// sizes are the widths, or numbers of neighbours, used for a curve at the given distances.
func (r *regression) sizes(distances []float64) []float64 {
	var sizes []float64
	for _, b := range r.chosenFor(distances) {
		sizes = append(sizes, b.width+float64(b.neighbours))
	}
	return sizes
}

func (r *regression) describe(distances []float64) string {
	sizes := r.sizes(distances)
	text := fmt.Sprintf("%.3g", floats.Min(sizes))
	if floats.Max(sizes) > floats.Min(sizes) {
		text += fmt.Sprintf(" to %.3g", floats.Max(sizes))
	}
	if r.chosen[0][0].neighbours > 0 {
		return fmt.Sprintf("%s neighbours (%s) for the first step", text, r.selector)
	}
	return fmt.Sprintf("bandwidth %s (%s) for the first step", text, r.selector)
}
