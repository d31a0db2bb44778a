package bapc

// cellMatrix has a sparse row for each cell. With evenly spaced data a row is three ones, for which its loops are quick.
type cellMatrix struct {
	ones [][walks]int32
	// rest is what the rows have besides.
	rest elements
}

type element struct {
	cell int
	term
}

type elements []element

func (all elements) times(x, product []float64) {
	for _, e := range all {
		product[e.cell] += e.weight * x[e.index]
	}
}

func (all elements) spread(amounts, over []float64) {
	for _, e := range all {
		over[e.index] += e.weight * amounts[e.cell]
	}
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
	m.rest.times(x, product)
}

// spread adds the product of the transpose with an amount for each cell.
func (m *cellMatrix) spread(amounts, over []float64) {
	for i, amount := range amounts[:len(m.ones)] {
		at := &m.ones[i]
		over[at[0]] += amount
		over[at[1]] += amount
		over[at[2]] += amount
	}
	m.rest.spread(amounts, over)
}

// runMatrix is a quicker cellMatrix for rows that index the field. The cells of an age follow each other along the cohorts and the periods.
type runMatrix struct {
	runs []run
	rest elements
}

// run is some cells with the same age, and a cohort and a period that rise by one from each to the next.
type run struct{ cohort, period, age, cells int }

func (m *cellMatrix) inRuns() runMatrix {
	var runs []run
	for _, ones := range m.ones {
		next := run{int(ones[0]), int(ones[1]), int(ones[2]), 1}
		if len(runs) > 0 && runs[len(runs)-1].leadsTo(next) {
			runs[len(runs)-1].cells++
		} else {
			runs = append(runs, next)
		}
	}
	return runMatrix{runs, m.rest}
}

func (r run) leadsTo(next run) bool {
	return next.age == r.age && next.cohort == r.cohort+r.cells && next.period == r.period+r.cells
}

func (m *runMatrix) times(x, product []float64) {
	remaining := product
	for _, r := range m.runs {
		sums, periods, age := remaining[:r.cells], x[r.period:][:r.cells], x[r.age]
		for i, cohort := range x[r.cohort:][:r.cells] {
			sums[i] = cohort + periods[i] + age
		}
		remaining = remaining[r.cells:]
	}
	m.rest.times(x, product)
}

func (m *runMatrix) spread(amounts, over []float64) {
	remaining := amounts
	for _, r := range m.runs {
		cohorts, periods, sum := over[r.cohort:][:r.cells], over[r.period:][:r.cells], 0.0
		for i, amount := range remaining[:r.cells] {
			cohorts[i] += amount
			periods[i] += amount
			sum += amount
		}
		over[r.age] += sum
		remaining = remaining[r.cells:]
	}
	m.rest.spread(amounts, over)
}
