package kernel

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// validation scores bandwidths by how well each pair is predicted.
type validation struct {
	*regression
	// seen are the distances, with a pair's own infinite if it is left out.
	seen series.Grid
	// around has each pair's neighbourhood, unless the criterion is smooth.
	around []neighbourhood
	// weights are the rows of matrix.
	weights series.Grid
	matrix  []float64
	// exponents are then minus half the squared distances from each curve to those before it.
	exponents []float64
	// These are scratch space.
	triangle, squares, totals []float64
	// These are shaped like chosen.
	scores, cells, selfWeights series.Grid
}

func newValidation(r *regression) *validation {
	n, rows, columns := len(r.from), 1, 1
	if r.Selector == localNeighbours {
		rows = n
	}
	if r.PerAge {
		columns = len(r.responses)
	}
	v := &validation{
		regression: r, seen: r.distances,
		matrix: make([]float64, n*n), totals: make([]float64, n), squares: make([]float64, len(r.responses)),
		scores: series.NewGrid(rows, columns), cells: series.NewGrid(rows, columns), selfWeights: series.NewGrid(rows, columns),
	}
	v.weights = slices.Collect(slices.Chunk(v.matrix, n))
	if v.smooth() {
		v.exponents, v.triangle = make([]float64, 0, n*(n-1)/2), make([]float64, n*(n-1)/2)
		for i, row := range r.distances {
			for _, distance := range row[:i] {
				v.exponents = append(v.exponents, -square(distance)/2)
			}
		}
		return v
	}
	v.seen, v.around = series.NewGrid(n, n), make([]neighbourhood, n)
	for i, row := range v.seen {
		copy(row, r.distances[i])
		if r.Selector != byGCV {
			row[i] = math.Inf(1)
		}
		v.around[i].kernel = r.Kernel
		v.around[i].moveTo(row)
		v.around[i].sort()
	}
	return v
}

// criterion is the mean squared residual over the square of 1 less the mean
// weight of a pair in its own fit, which is zero if it is left out.
// The next call overwrites the result.
func (v *validation) criterion(b bandwidth) series.Grid {
	v.clear()
	v.weigh(b)
	plain := v.addCompleteAges()
	if !plain {
		v.clear()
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

func (v *validation) clear() {
	for i := range v.scores {
		clear(v.scores[i])
		clear(v.cells[i])
		clear(v.selfWeights[i])
	}
}

func (v *validation) column(age int) int { return min(age, len(v.scores[0])-1) }

// smooth says that the criterion is a smooth function of one width. No pair is left out, so each curve is its own nearest.
func (v *validation) smooth() bool { return v.Selector == byGCV && v.Kernel == normal }

func (v *validation) weigh(b bandwidth) {
	if !v.smooth() {
		for i, row := range v.weights {
			v.around[i].weigh(row, b)
		}
		return
	}
	// The weights are symmetric.
	triangle, n := v.triangle, len(v.weights)
	fastmath.ExpTo(triangle, floats.ScaleTo(triangle, 1/square(max(b.Width, narrowest)), v.exponents))
	for i, row := range v.weights {
		triangle = triangle[copy(row[:i], triangle):]
		row[i] = 1
		column := v.matrix[i:]
		for j, weight := range row[:i] {
			column[j*n] = weight
		}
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

// addCompleteAges is addAge for all ages with no missing value at once. If a pair has no neighbours, it stops and reports false.
func (v *validation) addCompleteAges() bool {
	squares, self, pairs := v.squares, 0.0, 0.0
	clear(squares)
	for i, weights := range v.weights {
		sums, total := v.weightedSums(weights)
		if !(total > 0) {
			return false
		}
		v.totals[i] = total
		perTotal, sums := 1/total, sums[:len(squares)]
		for x, response := range v.byPair[v.starts[i]:][:len(squares)] {
			squares[x] += square(response - sums[x]*perTotal)
		}
		self, pairs = self+weights[i]*perTotal, pairs+1
		if len(v.scores) > 1 || i == len(v.weights)-1 {
			v.addSquares(min(i, len(v.scores)-1), self, pairs)
			self, pairs = 0, 0
		}
	}
	return true
}

// addSquares moves the squares of some pairs into a row of the scores.
func (v *validation) addSquares(row int, self, pairs float64) {
	scores, cells, selfWeights := v.scores[row], v.cells[row], v.selfWeights[row]
	for x, sum := range v.squares {
		if column := min(x, len(scores)-1); v.known[x] == nil {
			scores[column] += sum
			cells[column] += pairs
			selfWeights[column] += self
		}
	}
	clear(v.squares)
}
