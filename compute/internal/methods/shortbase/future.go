package shortbase

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/glm"
	"oncocast/compute/internal/numerics/sparse"
	"oncocast/internal/series"
)

// fullDriftYears pass before the drift is halved.
const fullDriftYears = 10

// futureCells are laid out by period and age, so that a draw takes a few operations on long vectors.
type futureCells struct {
	*form
	held           []int
	levels, slopes *predictor
	// driftTimes are the times with the years beyond fullDriftYears halved.
	driftTimes, population []float64
	// These are scratch space.
	changes, means []float64
}

func (f *form) futureCells(in *frame, future series.Table) *futureCells {
	ages, columns, cells := len(future.Ages), len(in.Fitted)+f.Extra, len(future.Periods)*len(future.Ages)
	c := &futureCells{
		form: f, held: in.Held, population: slices.Concat(future.Population...),
		changes: make([]float64, cells), means: make([]float64, cells),
	}
	levels, slopes := series.NewGrid(cells, columns), series.NewGrid(cells, columns)
	for p, period := range future.Periods {
		time := in.time(period)
		c.driftTimes = append(c.driftTimes, slices.Repeat([]float64{time - max(0, time-in.Reach-fullDriftYears)/2}, ages)...)
		for group, a := range in.Fitted {
			f.rows(in, group, time, levels[p*ages+a], slopes[p*ages+a])
		}
	}
	c.levels, c.slopes = newPredictor(levels, ages), newPredictor(slopes, ages)
	return c
}

// fill takes the rates of the ages that are held from heldRates.
func (c *futureCells) fill(means series.Grid, beta, heldRates []float64) {
	all := c.meansAt(c.levels.at(beta), c.slopes.at(beta))
	for p, row := range means {
		population := c.population[p*len(row):]
		copy(row, all[p*len(row):])
		for _, a := range c.held {
			row[a] = heldRates[a] * population[a]
		}
	}
}

// meansAt overwrites the levels.
func (c *futureCells) meansAt(levels, slopes []float64) []float64 {
	changes := c.changes[:len(levels)]
	fastmath.Mul(changes, slopes, c.driftTimes)
	switch {
	case c.Link == glm.Identity:
		for i, change := range changes {
			levels[i] += change
			if levels[i] < 0 {
				levels[i] = 0
			}
		}
		fastmath.Mul(c.means, levels, c.population)
	case c.PlugIn:
		// A fall goes into the exponent, and a rise becomes the factor 1 + rise.
		for i, change := range changes {
			if change < 0 {
				levels[i], changes[i] = levels[i]+change, 0
			}
		}
		fastmath.ExpTo(levels, levels)
		fastmath.MulLine(c.means, c.population, levels, changes, 1, 1)
	default:
		floats.Add(levels, changes)
		fastmath.ScaledExps(c.means, c.population, levels)
	}
	return c.means
}

// predictor is a design with a row for each period and age, in which few columns change between periods.
type predictor struct {
	// steady are the rows of the first period, without the columns that change.
	steady []sparse.Row
	// changing are those columns, whose values lie in matrix at starts.
	changing, starts []int
	matrix           []float64
	// These are scratch space.
	weights, values []float64
}

func newPredictor(rows series.Grid, ages int) *predictor {
	p := &predictor{values: make([]float64, len(rows))}
	column := make([]float64, len(rows))
	for j := range rows[0] {
		for i, row := range rows {
			column[i] = row[j]
		}
		if slices.Equal(column[ages:], column[:len(rows)-ages]) {
			continue
		}
		p.changing, p.starts, p.matrix = append(p.changing, j), append(p.starts, len(p.matrix)), append(p.matrix, column...)
		for _, row := range rows[:ages] {
			row[j] = 0
		}
	}
	var store sparse.Store
	for _, row := range rows[:ages] {
		p.steady = append(p.steady, store.NewRow(row))
	}
	p.weights = make([]float64, len(p.changing))
	return p
}

// at gives a value for each row, in a slice that the next call overwrites.
func (p *predictor) at(beta []float64) []float64 {
	for a, row := range p.steady {
		p.values[a] = row.Dot(beta)
	}
	for filled := len(p.steady); filled < len(p.values); filled *= 2 {
		copy(p.values[filled:], p.values[:filled])
	}
	if len(p.changing) > 0 {
		for k, j := range p.changing {
			p.weights[k] = beta[j]
		}
		fastmath.AddRows(p.values, p.matrix, p.starts, p.weights)
	}
	return p.values
}
