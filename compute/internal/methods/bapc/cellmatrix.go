package bapc

// cellMatrix has a sparse row for each cell. With evenly spaced data a row is three ones, for which its loops are quick.
type cellMatrix struct {
	ones [][walks]int32
	// rest is what the rows have besides.
	rest []element
}

type element struct {
	cell int
	term
}

// add appends a row of three terms or more.
func (m *cellMatrix) add(row []term) {
	var ones [walks]int32
	for k, t := range row {
		if k < walks {
			ones[k] = int32(t.index)
			t.weight--
		}
		if t.weight != 0 {
			m.rest = append(m.rest, element{len(m.ones), t})
		}
	}
	m.ones = append(m.ones, ones)
}

// times writes the product with x, which has a value for each cell.
func (m *cellMatrix) times(x, product []float64) {
	product = product[:len(m.ones)]
	for i := range m.ones {
		at := &m.ones[i]
		product[i] = x[at[0]] + x[at[1]] + x[at[2]]
	}
	for _, e := range m.rest {
		product[e.cell] += e.weight * x[e.index]
	}
}

// spread adds the product of the transpose with an amount for each cell.
func (m *cellMatrix) spread(amounts, over []float64) {
	for i, amount := range amounts[:len(m.ones)] {
		at := &m.ones[i]
		over[at[0]] += amount
		over[at[1]] += amount
		over[at[2]] += amount
	}
	for _, e := range m.rest {
		over[e.index] += e.weight * amounts[e.cell]
	}
}
