package suppress

import (
	"math"
	"slices"

	"oncocast/internal/series"
)

// What it costs to withhold a figure. A larger count costs more, and so does a series' first withheld rate, which withholds its trend too.
const (
	costOfCell     = 1.0
	costOfTotal    = 8.0
	costOfRate     = 10.0
	costOfFirstGap = 20.0
	// costOfPercent is that of rounding a rate to one part in a hundred.
	costOfPercent = 0.5
	// impossible is the cost of a table that a reader could rule out.
	impossible = 1e6
)

// move adds cases to some atoms, and takes them from others.
type move []step

type step struct {
	place
	cases float64
}

// effect is what a move does to the cells of a row.
type effect struct {
	recorded, published []float64
	// touched are the columns that have a step, and altered those whose published counts change.
	touched, altered []int
}

// trial is a move that is applied to the tables tentatively.
type trial struct {
	rows []*row
	// effects has one for each of rows, and spare ones.
	effects  []*effect
	negative int
	// heedsRates says that a move must keep the standardised rates, and not the counts alone.
	heedsRates bool
}

func (c *cluster) try(m move) {
	t := &c.trial
	for _, r := range t.rows {
		r.effect = nil
	}
	t.rows, t.negative = t.rows[:0], m.negative()
	for _, s := range m {
		for _, holder := range s.source.tables {
			if at := holder.rowAt[s.period]; at >= 0 {
				t.add(holder.rows[at], s)
			}
		}
		for _, r := range s.source.lent[s.period] {
			t.add(r, s)
		}
	}
	for _, r := range t.rows {
		r.markAltered(m)
	}
}

// negative is the number of atoms that cannot take their step.
func (m move) negative() (atoms int) {
	for _, s := range m {
		if a := s.atom(); a.isFixed() || s.cases < 0 && !a.canTake(m.sumAt(s.place)) {
			atoms++
		}
	}
	return atoms
}

func (m move) sumAt(at place) (cases float64) {
	for _, s := range m {
		if s.place == at {
			cases += s.cases
		}
	}
	return cases
}

func (t *trial) add(r *row, s step) {
	column := r.table.columnAt[s.age]
	if column < 0 {
		return
	}
	if r.effect == nil {
		if len(t.effects) == len(t.rows) {
			t.effects = append(t.effects, new(effect))
		}
		r.effect, t.rows = t.effects[len(t.rows)], append(t.rows, r)
		r.effect.reset(len(r.cells))
	}
	scale := r.scale
	if r.mixed {
		scale = s.source.scales[s.period]
	}
	if !slices.Contains(r.effect.touched, column) {
		r.effect.touched = append(r.effect.touched, column)
	}
	r.effect.recorded[column] += s.cases
	r.effect.recorded[len(r.cells)-1] += s.cases
	r.effect.published[column] += s.cases * scale
}

func (e *effect) reset(cells int) {
	e.recorded, e.published = zeros(e.recorded, cells), zeros(e.published, cells)
	e.touched, e.altered = e.touched[:0], e.altered[:0]
}

func zeros(old []float64, length int) []float64 { return append(old[:0], make([]float64, length)...) }

func (r *row) markAltered(m move) {
	e, total := r.effect, len(r.cells)-1
	// Another number of cases takes another share of those of unknown age, at every age.
	rescaled := r.scale != 1 && e.recorded[total] != 0 || r.mixed && r.changesTerm(m, total)
	if rescaled {
		e.touched = e.touched[:0]
		for a := range total {
			e.touched = append(e.touched, a)
		}
	}
	for _, a := range e.touched {
		if r.cells[a].known && (e.recorded[a] != 0 || rescaled || r.mixed && r.changesTerm(m, a)) {
			e.altered = append(e.altered, a)
		}
	}
	if r.cells[total].known && e.recorded[total] != 0 {
		e.altered = append(e.altered, total)
	}
}

// changesTerm reports whether a move changes any series that was added to others to make a cell or total.
func (r *row) changesTerm(m move, column int) bool {
	t, net := r.table, map[series.Key]float64{}
	for _, s := range m {
		at := t.columnAt[s.age]
		inRow := t.rowAt[s.period] == r.index && t.holds(s.source) || slices.Contains(s.source.lent[s.period], r)
		if inRow && at >= 0 && (at == column || column == len(t.ages)) {
			net[t.termOf(s.source)] += s.cases
		}
	}
	for _, cases := range net {
		if cases != 0 {
			return true
		}
	}
	return false
}

// outgrows reports whether the move takes a small count up to the threshold.
func (r *row) outgrows(column int, threshold float64) bool {
	return r.cells[column].small && r.cells[column].recorded+r.effect.recorded[column] > threshold-dust
}

// cost is that of withholding all that the move alters. It may stop short once that reaches a bound.
func (t *trial) cost(threshold, bound float64) float64 {
	cost := impossible * float64(t.negative)
	for _, r := range t.rows {
		for _, a := range r.effect.altered {
			switch {
			case r.outgrows(a, threshold):
				cost += impossible
			case !r.cells[a].withheld:
				cost += r.costOf(a)
			}
		}
	}
	for _, r := range t.rows {
		if cost < bound && t.heedsRates {
			cost += r.costOfStep(r.coarserStep(threshold))
		}
	}
	return cost
}

func (r *row) costOf(column int) float64 {
	cases := r.cells[column].recorded
	// Figures by sex are worth more than their sum.
	if r.table.Sex == "both" {
		cases /= 4
	}
	if column < len(r.cells)-1 {
		return costOfCell + math.Log2(1+cases)/10
	}
	return costOfTotal*math.Log2(2+cases) + r.table.costOfGap()
}

func (t *table) costOfGap() float64 {
	if t.hasGap {
		return 0
	}
	return costOfFirstGap
}

// withhold reports whether any figure that the move alters was still published.
func (t *trial) withhold(threshold float64) (more bool) {
	for _, r := range t.rows {
		if step := r.coarserStep(threshold); t.heedsRates && step > r.leastStep {
			r.leastStep, more = step, true
		}
		for _, a := range r.effect.altered {
			if !r.cells[a].withheld {
				r.cells[a].withheld, more = true, true
			}
		}
		r.table.hasGap = r.table.hasGap || r.lacksRate(threshold)
	}
	return more
}

// record notes what the move does to each table, with the first row that it changes there.
func (t *trial) record() {
	changes, first := map[*table]Alternative{}, map[*table]*row{}
	for _, r := range t.rows {
		for a, cases := range r.effect.published {
			if math.Abs(cases) > dust {
				changes[r.table] = append(changes[r.table], Change{int16(r.index), int16(a), float32(cases)})
			}
		}
		r.widen()
		if first[r.table] == nil {
			first[r.table] = r
		}
	}
	for table, alternative := range changes {
		if r := first[table]; !slices.ContainsFunc(r.alternatives, func(other Alternative) bool { return slices.Equal(other, alternative) }) {
			r.alternatives = append(r.alternatives, alternative)
		}
	}
}
