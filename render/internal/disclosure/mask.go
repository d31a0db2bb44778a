package disclosure

import (
	"math"
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
)

// rowMask marks the counts of one period that are withheld.
type rowMask struct {
	total bool
	ages  []bool
}

func (m rowMask) any() bool { return m.total || slices.Contains(m.ages, true) }

// mask has a row for each of r.Observed.
func (g *Gate) mask(index int, r *compute.Result) []rowMask {
	cached := &g.masks[index]
	cached.once.Do(func() {
		cached.rows = make([]rowMask, len(r.Observed))
		for p, o := range r.Observed {
			row := rowMask{total: g.small(o.Cell), ages: make([]bool, len(o.ByAge))}
			for a, cell := range o.ByAge {
				row.ages[a] = g.small(cell)
			}
			cached.rows[p] = row
		}
		for _, split := range g.series[index].Splits {
			g.maskSum(cached.rows, r, split)
		}
		for p, o := range r.Observed {
			g.complement(&cached.rows[p], o)
		}
	})
	return cached.rows
}

// telling is false for a count that is not known, and for the zero of an age at which nobody lived.
func telling(c compute.Cell) bool {
	return !series.IsMissing(c.Cases) && (c.PersonYears > 0 || c.Cases > 0)
}

func (g *Gate) small(c compute.Cell) bool { return telling(c) && c.Cases < g.threshold }

// safeSum reports whether the sum of n withheld counts may be known. It must not be
// small itself, nor so large that each count is the largest that is withheld.
func (g *Gate) safeSum(n int, sum float64) bool {
	return n == 0 || n > 1 && sum >= g.threshold && sum != float64(n)*(g.threshold-1)
}

// complement withholds further counts, smallest first, until no total less the published counts gives a small one away.
func (g *Gate) complement(row *rowMask, o compute.Observation) {
	cover := func(counted func(compute.Cell) bool) (covered bool) {
		for {
			n, sum, next := 0, 0.0, -1
			for a, cell := range o.ByAge {
				switch {
				case !telling(cell) || !counted(cell):
				case row.ages[a]:
					n, sum = n+1, sum+cell.Cases
				case next < 0 || cell.Cases < o.ByAge[next].Cases:
					next = a
				}
			}
			if g.safeSum(n, sum) || next < 0 {
				return g.safeSum(n, sum) || n > 1 && sum >= g.threshold
			}
			row.ages[next] = true
		}
	}
	if !series.IsMissing(o.Standardised.Value) {
		cover(func(c compute.Cell) bool { return c.CaseWeight > 0 })
	}
	if !series.IsMissing(o.Cases) && !cover(func(compute.Cell) bool { return true }) {
		row.total = true
	}
	for a, cell := range o.ByAge {
		row.ages[a] = row.ages[a] || row.total && telling(cell)
	}
}

// remainder is what is left of a sum when its published parts are taken away.
type remainder struct {
	left       float64
	seen       int // parts that have this cell
	withheld   int
	anyUnknown bool
}

func (r *remainder) take(part compute.Cell, withheld bool) {
	r.seen++
	switch {
	case withheld:
		r.withheld++
	case series.IsMissing(part.Cases):
		r.anyUnknown = true
	default:
		r.left -= part.Cases
	}
}

// maskSum withholds the counts of a sum from which those of a part could be had by subtraction.
func (g *Gate) maskSum(rows []rowMask, sum *compute.Result, split Split) {
	totals, cells := make([]remainder, len(rows)), make([][]remainder, len(rows))
	for p, o := range sum.Observed {
		totals[p].left, cells[p] = o.Cases, make([]remainder, len(o.ByAge))
		for a, cell := range o.ByAge {
			cells[p][a].left = cell.Cases
		}
	}
	for _, index := range split.Parts {
		part := g.series[index].Outline()
		mask := g.mask(index, part)
		for q, o := range part.Observed {
			p := slices.IndexFunc(sum.Observed, func(other compute.Observation) bool { return other.Period == o.Period })
			if p < 0 {
				continue
			}
			if part.Ages == sum.Ages {
				totals[p].take(o.Cell, mask[q].total)
			}
			for b, ages := range part.AgeGroups {
				if a := slices.Index(sum.AgeGroups, ages); a >= 0 {
					cells[p][a].take(o.ByAge[b], mask[q].ages[b])
				}
			}
		}
	}
	for p, o := range sum.Observed {
		rows[p].total = rows[p].total || telling(o.Cell) && g.reveals(totals[p], split)
		for a, cell := range o.ByAge {
			// Within a row, a part's withheld counts protect one another only while nothing more is known of any.
			rows[p].ages[a] = rows[p].ages[a] || telling(cell) && (cells[p][a].withheld > 0 || g.reveals(cells[p][a], split))
		}
	}
}

func (g *Gate) reveals(r remainder, split Split) bool {
	hidden := r.withheld
	if !split.Complete || r.seen < len(split.Parts) || r.anyUnknown {
		hidden++
	}
	switch {
	case r.seen == 0:
		return false
	case hidden == 0:
		// A publisher's own sum may hold a few cases that are in no part, as of unknown sex.
		return math.Round(r.left) > 0 && r.left < g.threshold
	case r.withheld == 0:
		return r.left < g.threshold
	}
	return !g.safeSum(hidden, r.left)
}
