package glm

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/sparse"
)

// cell is a row that carries information, with its state at the current coefficients.
type cell struct {
	// dense is the row in the caller's design, and row is its independent columns.
	dense                   []float64
	row                     sparse.Row
	count, exposure, weight float64
	eta, rate               float64
}

func (c *cell) mean() float64 { return c.exposure * c.rate }

// model is a Problem reduced to its informative rows and independent columns.
type model struct {
	family
	link    Link
	cells   []cell
	columns []int // positions in the caller's design
	beta    []float64
	// These are scratch space for fitting.
	system *normalEquations
	rates  []float64
}

func newModel(p Problem) (*model, error) {
	rows, columns := p.X.Dims()
	if len(p.Counts) != rows || p.Exposure != nil && len(p.Exposure) != rows ||
		p.Weights != nil && len(p.Weights) != rows || p.Start != nil && len(p.Start) != columns {
		return nil, errors.New("the lengths of the inputs do not match the design")
	}
	m := &model{family: family{p.Theta}, link: p.Link, cells: make([]cell, 0, rows)}
	for i := range rows {
		c, err := p.cell(i)
		if err != nil {
			return nil, err
		}
		if !math.IsNaN(c.count) && c.exposure > 0 && c.weight > 0 {
			m.cells = append(m.cells, c)
		}
	}
	if m.keep(usedColumns(m.cells, columns)); !m.wellConditioned() {
		m.keep(independentColumns(m.cells, columns))
	}
	if len(m.columns) == 0 {
		return nil, ErrNoData
	}
	return m, nil
}

// keep reduces the model to some of the design's columns.
func (m *model) keep(columns []int) {
	m.columns, m.beta, m.system = columns, make([]float64, len(columns)), newNormalEquations(len(columns))
	var store sparse.Store
	reduced := make([]float64, len(columns))
	for i := range m.cells {
		c := &m.cells[i]
		if len(columns) == len(c.dense) {
			c.row = store.NewRow(c.dense)
			continue
		}
		for k, j := range columns {
			reduced[k] = c.dense[j]
		}
		c.row = store.NewRow(reduced)
	}
}

// usedColumns are those that are not zero throughout.
func usedColumns(cells []cell, columns int) []int {
	used := make([]int, 0, columns)
	for j := range columns {
		for i := range cells {
			if cells[i].dense[j] != 0 {
				used = append(used, j)
				break
			}
		}
	}
	return used
}

// wellConditioned spares most designs the cost of independentColumns. It
// works on X'X, in which rounding hides anything finer than the square root of the precision.
func (m *model) wellConditioned() bool {
	const leastShare = 1e-3 // of a column's length that the earlier ones leave
	system := m.system
	for i := range m.cells {
		system.add(m.cells[i].row, 1, 0)
	}
	ok := system.factor.Factorise(system.left, 0)
	for j := 0; ok && j < system.size; j++ {
		ok = system.factor.Diagonal(j) > leastShare*math.Sqrt(system.left[j*system.size+j])
	}
	return ok
}

// independentColumns runs Gram-Schmidt from the left, so of two aliased columns
// the later one goes. Pivoting on size would make that choice depend on scale.
func independentColumns(cells []cell, columns int) []int {
	const tolerance = 1e-9
	n := len(cells)
	basis := make([]float64, n*columns)
	kept := make([]int, 0, columns)
	for j := range columns {
		column := basis[len(kept)*n:][:n]
		for i := range cells {
			column[i] = cells[i].dense[j]
		}
		before := math.Sqrt(floats.Dot(column, column))
		for k := range kept {
			unit := basis[k*n:][:n]
			floats.AddScaled(column, -floats.Dot(column, unit), unit)
		}
		if after := math.Sqrt(floats.Dot(column, column)); after > tolerance*before {
			floats.Scale(1/after, column)
			kept = append(kept, j)
		}
	}
	return kept
}

// moveTo sets the cells' state for beta, and reports whether every mean is positive and finite.
func (m *model) moveTo(beta []float64) bool {
	if _, isLog := m.link.(Log); isLog {
		return m.moveUnderLogLink(beta)
	}
	for i := range m.cells {
		c := &m.cells[i]
		c.eta = c.row.Dot(beta)
		c.rate = m.link.Rate(c.eta)
		if !(c.rate > 0) || math.IsInf(c.rate, 0) {
			return false
		}
	}
	return true
}

// moveUnderLogLink takes all the exponentials in one run, which is many times as fast.
func (m *model) moveUnderLogLink(beta []float64) bool {
	if m.rates == nil {
		m.rates = make([]float64, len(m.cells))
	}
	for i := range m.rates {
		m.cells[i].eta = m.cells[i].row.Dot(beta)
		m.rates[i] = m.cells[i].eta
	}
	fastmath.ExpTo(m.rates, m.rates)
	for i, rate := range m.rates {
		m.cells[i].rate = rate
		if !(rate > 0) || m.cells[i].eta > fastmath.LargestExponent {
			return false
		}
	}
	return true
}
