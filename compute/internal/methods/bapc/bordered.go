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
	// links are the rows in which each column of C is not zero, in order. firstLinks counts those of the columns before.
	links      [][]int
	firstLinks []int
}

// newBordered takes for each column of C the rows that are not zero, in any order and with repeats.
func newBordered(band int, links [][]int) *bordered {
	m := &bordered{band: band, border: len(links), firstLinks: []int{0}}
	for j, rows := range links {
		m.links = append(m.links, slices.Compact(slices.Sorted(slices.Values(rows))))
		m.firstLinks = append(m.firstLinks, m.firstLinks[j]+len(m.links[j]))
	}
	m.values = make([]float64, 3*band+m.border*m.border+m.firstLinks[m.border])
	return m
}

// slot gives the place in values of element (i, j), for j ≤ i.
func (m *bordered) slot(i, j int) int {
	switch {
	case i < m.band:
		return 3*i + i - j
	case j >= m.band:
		return 3*m.band + (i-m.band)*m.border + j - m.band
	}
	return 3*m.band + m.border*m.border + m.firstLinks[i-m.band] + slices.Index(m.links[i-m.band], j)
}

func (m *bordered) corner() []float64     { return m.values[3*m.band:][:m.border*m.border] }
func (m *bordered) linkValues() []float64 { return m.values[3*m.band+m.border*m.border:] }

// tall is a dense matrix of C's shape, laid out for fastmath.Recur.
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

// factor is a bordered matrix after block elimination.
type factor struct {
	*bordered
	ofBand bandFactor
	sweeps sweeps
	// response is −B⁻¹C, and schur the factor of D − C′B⁻¹C.
	response tall
	schur    *cholesky.Factor
	// starts are the places of the rows in a tall matrix. For each link, linkStarts has that of its row, and places its own.
	starts, linkStarts, places []int
	// rows are the links of each row of C.
	rows []linkRow
	// dense is C. It and the rest are scratch space.
	dense, cross        tall
	eliminated, weights []float64
}

// linkRow has the number of each link, and the place of its column's row in a matrix of D's shape.
type linkRow struct{ links, starts []int }

func (m *bordered) newFactor() *factor {
	f := &factor{
		bordered: m, ofBand: make(bandFactor, m.band), sweeps: sweeps{make([][3]float64, m.band), make([][3]float64, m.band)},
		response: m.newTall(), schur: cholesky.New(m.border), rows: make([]linkRow, m.band),
		dense: m.newTall(), cross: m.newTall(), eliminated: make([]float64, m.border), weights: make([]float64, m.border),
	}
	f.starts = fastmath.Starts(m.band+2, f.response.width)[2:]
	for j, rows := range m.links {
		for _, i := range rows {
			f.rows[i] = linkRow{append(f.rows[i].links, len(f.places)), append(f.rows[i].starts, j*m.border)}
			f.linkStarts, f.places = append(f.linkStarts, f.starts[i]), append(f.places, f.starts[i]+j)
		}
	}
	return f
}

// factorise overwrites D, and reports whether the matrix was positive definite.
func (f *factor) factorise() bool {
	if !f.ofBand.factorise(f.values) {
		return false
	}
	f.sweeps.set(f.ofBand)
	dense, values, corner := f.dense.values, f.linkValues()[:len(f.places)], f.corner()
	for k, place := range f.places {
		dense[place] = values[k]
	}
	f.sweeps.solve(f.response, f.dense)
	for j, first := range f.firstLinks[:f.border] {
		// What lies above the diagonal is not read, and fills a register.
		row := corner[j*f.border:][:min(f.border, max(4, j+1))]
		fastmath.AddRows(row, f.response.values, f.linkStarts[first:], values[first:f.firstLinks[j+1]])
	}
	return f.schur.Factorise(corner, 0)
}

func (f *factor) logDeterminant() float64 {
	return f.ofBand.logDeterminant() + f.schur.LogDeterminant()
}

// startSolving gives the product of v, the inverse and v. It leaves v ready for finishSolving.
func (f *factor) startSolving(v []float64) float64 {
	band, border := v[:f.band], v[f.band:]
	clear(f.eliminated)
	fastmath.AddRows(f.eliminated, f.response.values, f.starts, band)
	floats.Add(border, f.eliminated)
	f.schur.SolveLower(border)
	return f.ofBand.quadratic(band) + floats.Dot(border, border)
}

// finishSolving leaves the product of the inverse and the v that startSolving was given.
func (f *factor) finishSolving(v []float64) {
	band, border := v[:f.band], v[f.band:]
	f.schur.SolveUpper(border)
	subtractLinks(band, f.links, f.linkValues(), border)
	f.ofBand.solveLower(band)
	f.ofBand.solveUpper(band)
}

// subtractLinks takes the product of C and border from band.
func subtractLinks(band []float64, links [][]int, values, border []float64) {
	for j, rows := range links {
		column, multiple := values[:len(rows)], border[j]
		for k, i := range rows {
			band[i] -= column[k] * multiple
		}
		values = values[len(rows):]
	}
}

// invert writes the inverse's elements at the matrix's slots, apart from B's outer diagonal.
// It uses corner = (D − C′B⁻¹C)⁻¹, cross = −B⁻¹C·corner and band = B⁻¹ + cross·(−B⁻¹C)′.
func (f *factor) invert(into []float64) {
	cross, values := f.cross, f.linkValues()
	corner, atLinks := into[3*f.band:][:f.border*f.border], into[len(into)-len(f.places):]
	f.schur.Invert(corner)
	clear(cross.values)
	for i, row := range f.rows {
		weights := f.weights[:len(row.links)]
		for n, k := range row.links {
			weights[n] = values[k]
		}
		fastmath.AddRows(cross.row(i)[:f.border], corner, row.starts, weights)
	}
	f.sweeps.solve(cross, cross)
	for k, place := range f.places {
		atLinks[k] = cross.values[place]
	}
	f.ofBand.invert(into)
	for i := range f.band {
		into[3*i] += floats.Dot(cross.row(i), f.response.row(i))
		into[3*i+1] += floats.Dot(cross.row(i), f.response.row(i-1))
	}
}

// root is as much of a factor as drawing needs.
type root struct {
	ofBand     bandFactor
	links      [][]int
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
