package glm

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
)

// cell is a row that carries information, with its state at the current coefficients.
type cell struct {
	row                     []float64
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
	m.columns = independentColumns(m.cells, columns)
	if len(m.columns) == 0 {
		return nil, ErrNoData
	}
	if len(m.columns) < columns {
		for i := range m.cells {
			m.cells[i].row = m.reduce(m.cells[i].row)
		}
	}
	m.beta = make([]float64, len(m.columns))
	return m, nil
}

// reduce drops the entries of aliased columns.
func (m *model) reduce(full []float64) []float64 {
	reduced := make([]float64, len(m.columns))
	for k, j := range m.columns {
		reduced[k] = full[j]
	}
	return reduced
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
			column[i] = cells[i].row[j]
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
	for i := range m.cells {
		c := &m.cells[i]
		c.eta = dot(c.row, beta)
		c.rate = m.link.Rate(c.eta)
		if !(c.rate > 0) || math.IsInf(c.rate, 0) {
			return false
		}
	}
	return true
}

// dot is inlined, which beats floats.Dot on the two-column rows of a bootstrap.
func dot(x, y []float64) float64 {
	sum := 0.0
	for i, value := range x {
		sum += value * y[i]
	}
	return sum
}
