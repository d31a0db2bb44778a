package bapc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
	"oncocast/compute/internal/numerics/fastmath"
)

// bordered is a symmetric matrix [B C; C′ D], in which B has two diagonals on either side of the main
// one, C is mostly zero and D is small. The many cohorts make B, and the periods and ages the border.
type bordered struct {
	band, border int // the sizes of B and D
	// values has three elements for each row of B, from the diagonal leftwards, then D by rows, then the links.
	values []float64
	links  []link
	slots  map[link]int
}

// link is an element of C.
type link struct{ row, column int }

func newBordered(band, border int) *bordered {
	return &bordered{band: band, border: border, values: make([]float64, 3*band+border*border), slots: map[link]int{}}
}

// slot gives the place in values of element (i, j), for j ≤ i, and makes one if it is a new link.
func (m *bordered) slot(i, j int) int {
	switch {
	case i < m.band:
		return 3*i + i - j
	case j >= m.band:
		return 3*m.band + (i-m.band)*m.border + j - m.band
	}
	l := link{j, i - m.band}
	if _, known := m.slots[l]; !known {
		m.slots[l] = len(m.values)
		m.links, m.values = append(m.links, l), append(m.values, 0)
	}
	return m.slots[l]
}

func (m *bordered) corner() []float64     { return m.values[3*m.band:][:m.border*m.border] }
func (m *bordered) linkValues() []float64 { return m.values[3*m.band+m.border*m.border:] }

// tall is a dense matrix of C's shape, laid out for solveColumns.
type tall struct {
	values []float64
	// width is rounded up to whole vector registers.
	width int
}

func (m *bordered) newTall() tall {
	width := (m.border + 3) / 4 * 4
	return tall{make([]float64, (m.band+4)*width), width}
}

func (t tall) start(row int) int     { return (row + 2) * t.width }
func (t tall) row(row int) []float64 { return t.values[t.start(row):][:t.width] }

// line is the links of one row or column of C, as fastmath.AddRows takes them.
type line struct {
	links, starts []int
	weights       []float64
}

func (l *line) add(link, start int) {
	l.links, l.starts, l.weights = append(l.links, link), append(l.starts, start), append(l.weights, 0)
}

// addTo adds a multiple of the line's product with a matrix.
func (l *line) addTo(dst, matrix, linkValues []float64, multiple float64) {
	weights := l.weights[:len(l.links)]
	for i, k := range l.links {
		weights[i] = multiple * linkValues[k]
	}
	fastmath.AddRows(dst, matrix, l.starts, weights)
}

// factor is a bordered matrix after block elimination.
type factor struct {
	*bordered
	ofBand bandFactor
	// response is B⁻¹C, and schur the factor of D − C′B⁻¹C.
	response tall
	schur    *cholesky.Factor
	// rows lead into a matrix of D's shape, and columns and starts into a tall one.
	rows, columns []line
	starts        []int
	// cross and pulled are scratch space.
	cross  tall
	pulled []float64
}

// newFactor is for when the matrix has all its slots.
func (m *bordered) newFactor() *factor {
	f := &factor{
		bordered: m, ofBand: make(bandFactor, m.band), response: m.newTall(), schur: cholesky.New(m.border),
		rows: make([]line, m.band), columns: make([]line, m.border), cross: m.newTall(), pulled: make([]float64, m.border),
	}
	f.starts = fastmath.Starts(m.band+2, f.response.width)[2:]
	for k, l := range m.links {
		f.rows[l.row].add(k, l.column*m.border)
		f.columns[l.column].add(k, f.response.start(l.row))
	}
	return f
}

// factorise overwrites D, and reports whether the matrix was positive definite.
func (f *factor) factorise() bool {
	if !f.ofBand.factorise(f.values) {
		return false
	}
	response, values, corner := f.response, f.linkValues(), f.corner()
	clear(response.values)
	for k, l := range f.links {
		response.values[response.start(l.row)+l.column] = values[k] * f.ofBand[l.row].inverse
	}
	f.ofBand.solveColumns(response.values, response.width)
	for j := range f.columns {
		// What lies above the diagonal is not read, and fills a register.
		f.columns[j].addTo(corner[j*f.border:][:min(f.border, max(4, j+1))], response.values, values, -1)
	}
	return f.schur.Factorise(corner, 0)
}

func (f *factor) logDeterminant() float64 {
	return f.ofBand.logDeterminant() + f.schur.LogDeterminant()
}

// solve replaces v by its product with the inverse.
func (f *factor) solve(v []float64) {
	band, border := v[:f.band], v[f.band:]
	clear(f.pulled)
	fastmath.AddRows(f.pulled, f.response.values, f.starts, band)
	floats.Sub(border, f.pulled)
	f.schur.Solve(border)
	subtractLinks(band, f.links, f.linkValues(), border)
	f.ofBand.solveLower(band)
	f.ofBand.solveUpper(band)
}

// subtractLinks takes the product of C and border from band.
func subtractLinks(band []float64, links []link, values, border []float64) {
	values = values[:len(links)]
	for k, l := range links {
		band[l.row] -= values[k] * border[l.column]
	}
}

// invert writes the inverse's elements at the matrix's slots, apart from B's outer diagonal.
// It uses corner = (D − C′B⁻¹C)⁻¹, cross = −B⁻¹C·corner and band = B⁻¹ − cross·(B⁻¹C)′.
func (f *factor) invert(into []float64) {
	cross, values := f.cross, f.linkValues()
	corner, atLinks := into[3*f.band:][:f.border*f.border], into[len(into)-len(f.links):]
	f.schur.Invert(corner)
	clear(cross.values)
	for i := range f.rows {
		f.rows[i].addTo(cross.row(i)[:f.border], corner, values, -f.ofBand[i].inverse)
	}
	f.ofBand.solveColumns(cross.values, cross.width)
	for k, l := range f.links {
		atLinks[k] = cross.values[cross.start(l.row)+l.column]
	}
	f.ofBand.invert(into)
	for i := range f.band {
		into[3*i] -= floats.Dot(cross.row(i), f.response.row(i))
		into[3*i+1] -= floats.Dot(cross.row(i), f.response.row(i-1))
	}
}

// root is as much of a factor as drawing needs.
type root struct {
	ofBand     bandFactor
	links      []link
	linkValues []float64
	schur      cholesky.Triangle
}

func (f *factor) root() root {
	return root{slices.Clone(f.ofBand), f.links, slices.Clone(f.linkValues()), f.schur.Triangle()}
}

// correlate turns standard normal noise into a draw with the inverse as its covariance.
func (r root) correlate(noise, draw []float64) {
	band, border := draw[:len(r.ofBand)], draw[len(r.ofBand):]
	copy(border, noise[len(band):])
	r.schur.SolveUpper(border)
	clear(band)
	subtractLinks(band, r.links, r.linkValues, border)
	r.ofBand.solveLower(band)
	for i, row := range r.ofBand {
		band[i] += noise[i] * math.Sqrt(row.inverse)
	}
	r.ofBand.solveUpper(band)
}
