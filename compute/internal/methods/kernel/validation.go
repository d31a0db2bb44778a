package kernel

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// validation scores bandwidths by how well each pair is predicted.
type validation struct {
	*regression
	// seen are the distances, with a pair's own infinite if it is left out. sorted is for counting neighbours.
	seen, sorted series.Grid
	// weights are the rows of matrix.
	weights series.Grid
	matrix  []float64
	// complete has the responses by pair, each row ending with a one. starts has the places of its rows.
	complete []float64
	starts   []int
	// near are the pairs of different curves, nearest first, and exponents minus half their squared distances.
	near      []couple
	exponents []float64
	// These are scratch space.
	nearWeights, sums, squares, totals []float64
	// These are shaped like chosen.
	scores, cells, selfWeights series.Grid
}

// couple is a pair of curves, with the two positions of their weight in the symmetric matrix.
type couple struct{ below, above int32 }

func newValidation(r *regression) *validation {
	n, rows, columns := len(r.from), 1, 1
	if r.Selector == localNeighbours {
		rows = n
	}
	if r.PerAge {
		columns = len(r.responses)
	}
	v := &validation{
		regression: r, seen: r.distances, sorted: make(series.Grid, n),
		matrix: make([]float64, n*n), totals: make([]float64, n), sums: make([]float64, len(r.responses)+1), squares: make([]float64, len(r.responses)),
		scores: series.NewGrid(rows, columns), cells: series.NewGrid(rows, columns), selfWeights: series.NewGrid(rows, columns),
	}
	v.weights = slices.Collect(slices.Chunk(v.matrix, n))
	v.complete = make([]float64, 0, n*len(v.sums))
	for i := range n {
		for _, ofAge := range r.responses {
			v.complete = append(v.complete, ofAge[i])
		}
		v.complete = append(v.complete, 1)
	}
	v.starts = fastmath.Starts(n, len(v.sums))
	if r.Selector == byGCV {
		v.orderCouples()
		return v
	}
	v.seen = make(series.Grid, n)
	for i, row := range r.distances {
		v.seen[i] = slices.Clone(row)
		v.seen[i][i] = math.Inf(1)
		v.sorted[i] = slices.Clone(v.seen[i])
		slices.Sort(v.sorted[i])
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
	v.weigh(b)
	plain := len(v.scores) == 1 && v.addCompleteAges()
	if !plain {
		for i, row := range v.weights {
			v.totals[i] = floats.Sum(row)
		}
	}
	for x := range v.responses {
		if !plain || v.known[x] != nil {
			v.addAge(x, v.column(x))
		}
	}
	for i, row := range v.scores {
		for x, n := range v.cells[i] {
			row[x] /= n * square(1-v.selfWeights[i][x]/n)
		}
	}
	return v.scores
}

func (v *validation) column(age int) int { return min(age, len(v.scores[0])-1) }

func (v *validation) orderCouples() {
	// Distances are not negative, so their bits order them. The low bits make room for the two indices.
	const indexBits = 12
	n := len(v.distances)
	keys := make([]uint64, 0, n*n/2)
	for i, row := range v.distances {
		for j, distance := range row[:i] {
			keys = append(keys, math.Float64bits(distance)&^(1<<(2*indexBits)-1)|uint64(i<<indexBits|j))
		}
	}
	slices.Sort(keys)
	v.near, v.exponents, v.nearWeights = make([]couple, len(keys)), make([]float64, len(keys)), make([]float64, len(keys))
	for k, key := range keys {
		i, j := int(key>>indexBits%(1<<indexBits)), int(key%(1<<indexBits))
		v.near[k], v.exponents[k] = couple{int32(i*n + j), int32(j*n + i)}, -square(v.distances[i][j])/2
	}
}

func (v *validation) weigh(b bandwidth) {
	if v.Selector == byGCV && v.Kernel == normal {
		v.weighCouples(b.Width)
		return
	}
	for i, row := range v.weights {
		v.Kernel.weigh(row, v.seen[i], b.among(v.sorted[i]))
	}
}

// weighCouples is for one width with no pair left out. The weights are then symmetric, and each curve is its own nearest.
func (v *validation) weighCouples(width float64) {
	scale := 1 / square(max(width, narrowest))
	reached := sort.Search(len(v.exponents), func(k int) bool { return !(scale*v.exponents[k] > -negligible/2) })
	weights := floats.ScaleTo(v.nearWeights[:reached], scale, v.exponents[:reached])
	fastmath.ExpTo(weights, weights)
	n, matrix := len(v.weights), v.matrix
	clear(matrix)
	for i := range n {
		matrix[i*n+i] = 1
	}
	for k, c := range v.near[:reached] {
		matrix[c.below], matrix[c.above] = weights[k], weights[k]
	}
}

func (v *validation) addAge(x, column int) {
	for i, weights := range v.weights {
		fitted, used := v.mean(x, weights, v.totals[i], v.seen[i], i)
		if !v.has(i, x) || math.IsNaN(fitted) {
			continue
		}
		row := min(i, len(v.scores)-1)
		v.scores[row][column] += square(v.responses[x][i] - fitted)
		v.cells[row][column]++
		if used > 0 {
			v.selfWeights[row][column] += weights[i] / used
		}
	}
}

// addCompleteAges is addAge for all ages with no missing value at once, given one row of
// scores. If a pair has no neighbours, it adds nothing and reports false.
func (v *validation) addCompleteAges() bool {
	squares, self := v.squares, 0.0
	sums := v.sums[:len(squares)]
	clear(squares)
	for i, weights := range v.weights {
		clear(v.sums)
		fastmath.AddRows(v.sums, v.complete, v.starts, weights)
		v.totals[i] = v.sums[len(squares)]
		if !(v.totals[i] > 0) {
			return false
		}
		perTotal := 1 / v.totals[i]
		for x, response := range v.complete[v.starts[i]:][:len(squares)] {
			squares[x] += square(response - sums[x]*perTotal)
		}
		self += weights[i] * perTotal
	}
	for x, sum := range squares {
		if column := v.column(x); v.known[x] == nil {
			v.scores[0][column] += sum
			v.cells[0][column] += float64(len(v.weights))
			v.selfWeights[0][column] += self
		}
	}
	return true
}
