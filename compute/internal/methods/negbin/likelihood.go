package negbin

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
)

// likelihood is the negative-binomial one of a design.
type likelihood struct {
	cells  []observation
	tensor *tensorSums
	// byCell is the design, with its rows at cellStarts. byColumn is its transpose.
	byCell, byColumn         []float64
	cellStarts, columnStarts []int
	counts, personYears      []float64
	// means belong to the coefficients that loss saw last.
	means []float64
	// weights and scores are each cell's observed information and score for its log rate.
	weights, scores []float64
}

// expansion is minus the log-likelihood to second order about some coefficients, without the terms that are free of them.
type expansion struct {
	beta               []float64
	theta, loss        float64
	score, information []float64
}

func newExpansion(n int) *expansion {
	return &expansion{beta: make([]float64, n), score: make([]float64, n), information: make([]float64, n*n)}
}

func (e *expansion) set(to *expansion) {
	e.theta, e.loss = to.theta, to.loss
	copy(e.beta, to.beta)
	copy(e.score, to.score)
	copy(e.information, to.information)
}

func newLikelihood(d design) *likelihood {
	cells, n := d.observations(), d.columns()
	perCell := make([]float64, len(cells))
	l := &likelihood{
		cells: cells, tensor: newTensorSums(d.margins), byCell: make([]float64, len(cells)*n), byColumn: make([]float64, len(cells)*n),
		cellStarts: fastmath.Starts(len(cells), n), columnStarts: fastmath.Starts(n, len(cells)),
		means: perCell, weights: slices.Clone(perCell), scores: slices.Clone(perCell),
	}
	for i, c := range cells {
		l.counts, l.personYears = append(l.counts, c.count), append(l.personYears, c.personYears)
		row := l.byCell[i*n:][:n]
		c.row.AddTo(row, 1)
		for j, value := range row {
			l.byColumn[l.columnStarts[j]+i] = value
		}
	}
	return l
}

// loss is that of an expansion.
func (l *likelihood) loss(beta []float64, theta float64) float64 {
	logRates := l.means
	clear(logRates)
	fastmath.AddRows(logRates, l.byColumn, l.columnStarts, beta)
	sum, dispersion := -floats.Dot(l.counts, logRates), 1/theta
	fastmath.ScaledExps(l.means, l.personYears, logRates)
	for i, mean := range l.means {
		sum += (l.counts[i] + theta) * math.Log1p(mean*dispersion)
	}
	return sum
}

// differentiate completes the expansion whose loss was taken last.
func (l *likelihood) differentiate(e *expansion) {
	l.weigh(e.theta)
	l.sum(e)
}

// weigh sets the weights and scores at the means.
func (l *likelihood) weigh(theta float64) {
	for i, mu := range l.means {
		y, inverse := l.counts[i], 1/(theta+mu)
		shrink := theta * inverse
		l.weights[i], l.scores[i] = mu*shrink*(y+theta)*inverse, (y-mu)*shrink
	}
}

// sum sets the score, and the lower triangle of X′WX, from those of the cells.
func (l *likelihood) sum(e *expansion) {
	clear(e.score)
	clear(e.information)
	fastmath.AddRows(e.score, l.byCell, l.cellStarts, l.scores)
	if l.tensor != nil {
		l.tensor.addTo(e.information, l.cells, l.weights)
		return
	}
	for i, c := range l.cells {
		c.row.AddSquareTo(e.information, len(e.score), l.weights[i])
	}
}
