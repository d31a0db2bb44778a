package disclosure

import (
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
