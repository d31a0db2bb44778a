package datasets

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/series"
)

// LikelyTotals finds the sites among some series that seem to hold others of them, and likewise the countries.
// It is a suggestion for the user to check: counts cannot prove that one site lies within another.
func (d *Dataset) LikelyTotals(keys []series.Key) (countries, sites []Total) {
	tables, unknownAges := map[series.Key]series.Table{}, map[series.Key]bool{}
	for _, key := range keys {
		if r := d.inCountry(key, Request{}); !r.Failed() {
			tables[key], unknownAges[key] = r.Series.Observed, r.UnknownAge > 0
		}
	}
	return nesting{d.countries, tables, unknownAges}.totals(), nesting{d.sites, tables, unknownAges}.totals()
}

type nesting struct {
	dimension
	tables      map[series.Key]series.Table
	unknownAges map[series.Key]bool
}

// totals takes the largest parts first. It passes over one that lies within another part, or that would make the parts exceed the total.
func (n nesting) totals() (totals []Total) {
	size := map[string]float64{}
	var names []string
	for key, table := range n.tables {
		names = append(names, n.of(key))
		for _, row := range table.Cases {
			size[n.of(key)] += math.Round(floats.Sum(slices.DeleteFunc(slices.Clone(row), series.IsMissing)))
		}
	}
	names = distinct(names)
	slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(size[b], size[a]) })
	for i, name := range names {
		total := Total{Name: name}
		for _, part := range names[i+1:] {
			counted := slices.ContainsFunc(total.Parts, func(other string) bool { return n.holds(other, part) })
			if !counted && n.holds(name, part) && n.compare(name, append(slices.Clone(total.Parts), part)).fits {
				total.Parts = append(total.Parts, part)
			}
		}
		if total.Parts != nil {
			totals = append(totals, total)
		}
	}
	return totals
}

// holds needs the part not to exceed the total. If it lies within the total, each of its cases is also one of the
// total's, so the regression of the total's Poisson noise on the part's has a slope of one. That must be shown, unless the total's name says "all".
func (n nesting) holds(total, part string) bool {
	c := n.compare(total, []string{part})
	slope := c.products / c.ofParts
	standardError := math.Sqrt(max(0, c.ofTotal/c.ofParts-slope*slope) / c.cells)
	// Neighbouring second differences overlap, so they count as about half as many.
	margin := 3*math.Sqrt2*standardError + 0.05
	named := vocabulary.Read(total).Has(vocabulary.Total)
	return c.fits && !(slope < 1-margin) && (named || c.cells >= 30 && slope > max(margin, 0.7))
}

// comparison sums the squares and products of second differences over time, in units of the total's Poisson noise.
type comparison struct {
	// fits says that there are cells to compare, and that a remainder could be worked out.
	fits                              bool
	cells, ofTotal, ofParts, products float64
}

func (n nesting) compare(total string, parts []string) (c comparison) {
	for _, key := range slices.SortedFunc(maps.Keys(n.tables), series.Key.Compare) {
		whole := n.tables[key]
		if n.of(key) != total {
			continue
		}
		sum, found := series.NewGrid(len(whole.Periods), len(whole.Ages)), false
		unknownAges := n.unknownAges[key]
		for _, part := range n.keys(key, parts) {
			if table := n.tables[part]; slices.Equal(table.Ages, whole.Ages) && slices.Equal(table.Periods, whole.Periods) {
				sum.Add(table.Cases)
				found, unknownAges = true, unknownAges || n.unknownAges[part]
			}
		}
		if found && !c.add(whole, sum, unknownAges) {
			return comparison{}
		}
	}
	return c
}

func (c *comparison) add(whole series.Table, parts series.Grid, unknownAges bool) bool {
	total := whole.Cases
	for p, row := range total {
		if _, exceeds := assemble.FindExcess(row, parts[p], whole.Ages, series.AllAges, unknownAges); exceeds {
			return false
		}
		if p < 2 {
			continue
		}
		for a := range row {
			bend := func(g series.Grid) float64 { return (g[p][a] - 2*g[p-1][a] + g[p-2][a]) / math.Sqrt(total[p-1][a]+1) }
			if x, y := bend(parts), bend(total); !series.IsMissing(x + y) {
				c.cells, c.ofParts, c.ofTotal, c.products = c.cells+1, c.ofParts+x*x, c.ofTotal+y*y, c.products+x*y
			}
		}
	}
	c.fits = true
	return true
}
