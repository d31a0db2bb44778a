package suppress

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// Page is the observed figures that a series would publish.
type Page struct {
	// Counts are those of its cells, as recorded.
	Counts series.Table
	rows   []*row
}

// row is one period of a page.
type row struct {
	table *table
	index int
	// cells are by age, and then the total.
	cells  []cell
	filled bool
	sharing
	rate result.Estimate
	// leastStep is set where the rate is rounded further than usual for the sake of a move.
	leastStep float64
	// wider is how much further the limits of the rate lie in any alternative.
	wider        struct{ below, above float64 }
	alternatives []Alternative
	// effect is that of the move on trial, or nil.
	effect *effect
}

type cell struct {
	// recorded is before unknown ages are shared out. A total has them in any case.
	recorded, published float64
	// weight is what one case adds to the standardised rate.
	weight float64
	// known is false for a count that is missing, and for the zero of an age at which nobody lived.
	known, small, withheld bool
}

// sharing says how the published counts of a period follow from the recorded ones.
type sharing struct {
	// mixed says that they are a sum of series, each of which had its own unknown ages shared out.
	mixed bool
	// Otherwise they are scale times as large.
	scale float64
}

// NewPage takes a result without fits. Recorded has the series' counts before unknown ages are shared out, or is zero if none were.
func NewPage(r *result.Result, recorded series.Table) *Page {
	counts := series.Table{Ages: r.AgeGroups, Cases: series.NewGrid(len(r.Observed), len(r.AgeGroups)), Population: series.NewGrid(len(r.Observed), len(r.AgeGroups))}
	for p, o := range r.Observed {
		counts.Periods = append(counts.Periods, o.Period)
		for a, c := range o.ByAge {
			counts.Cases[p][a], counts.Population[p][a] = c.Cases, c.PersonYears
		}
	}
	published := counts.Cases
	if recorded.Ages != nil {
		counts.Cases = recorded.CasesIn(counts.Periods, counts.Ages)
	}
	page := &Page{Counts: counts}
	for p, o := range r.Observed {
		next := &row{index: p, filled: o.Filled, rate: o.Standardised}
		for a, c := range o.ByAge {
			if series.IsMissing(counts.Cases[p][a] + c.Cases) {
				counts.Cases[p][a] = c.Cases
			}
			next.cells = append(next.cells, newCell(c, counts.Cases[p][a]))
		}
		next.cells, next.sharing = append(next.cells, newCell(o.Cell, o.Cases)), sharingOf(counts.Cases[p], published[p])
		page.rows = append(page.rows, next)
	}
	return page
}

func newCell(c result.Cell, recorded float64) cell {
	return cell{recorded: recorded, published: c.Cases, weight: c.CaseWeight, known: !series.IsMissing(c.Cases) && (c.PersonYears > 0 || c.Cases > 0)}
}

func sharingOf(recorded, published []float64) sharing {
	recorded, published = slices.DeleteFunc(slices.Clone(recorded), series.IsMissing), slices.DeleteFunc(slices.Clone(published), series.IsMissing)
	if len(recorded) != len(published) || floats.EqualApprox(recorded, published, dust) {
		return sharing{scale: 1}
	}
	scale := floats.Sum(published) / floats.Sum(recorded)
	if math.IsInf(scale, 0) {
		return sharing{mixed: true, scale: floats.Sum(published)}
	}
	floats.Scale(scale, recorded)
	return sharing{mixed: !floats.EqualApprox(recorded, published, dust), scale: scale}
}

// table is a page within its cluster.
type table struct {
	series.Key
	// index is that of its series.
	index int
	rows  []*row
	Added
	// periods and ages have the slots of each row and column, and rowAt and columnAt the reverse.
	periods, ages   []run
	rowAt, columnAt []int
	// sources add up to it, and parts are the tables within it.
	sources []*source
	parts   []*table
	size    float64
	// hasGap says that a standardised rate is withheld, so that the series' trend is too.
	hasGap bool
}

func (c *cluster) newTable(index int, s Series) *table {
	t := &table{Key: s.Key, index: index, rows: s.Page.rows, Added: s.Added, periods: runsWithin(c.periods, s.Counts.Periods), ages: runsWithin(c.ages, s.Counts.Ages)}
	t.rowAt, t.columnAt = owners(t.periods, len(c.periods)), owners(t.ages, len(c.ages))
	for _, r := range t.rows {
		// A sum is in proportion to its recorded counts if all but one of its terms are zero.
		r.table, r.mixed = t, r.mixed || r.scale != 1 && s.Added != Added{}
		for a := range r.cells {
			count := &r.cells[a]
			count.small = count.known && count.recorded < c.threshold-dust
			count.withheld = count.small
		}
		if total := r.total(); total.known {
			t.size += total.recorded
		}
		t.hasGap = t.hasGap || r.lacksRate(c.threshold)
	}
	return t
}

func (r *row) total() *cell { return &r.cells[len(r.cells)-1] }

// termOf names the series of the files in which a source had its unknown ages shared out, before that was added to others.
func (t *table) termOf(s *source) series.Key {
	var term series.Key
	if t.Sexes {
		term.Sex = s.Sex
	}
	if t.Sites {
		term.Site = s.Site
	}
	if t.Countries {
		term.Country = s.Country
	}
	return term
}

func (t *table) allAges() run { return run{t.ages[0].from, t.ages[len(t.ages)-1].end} }

func (t *table) holds(s *source) bool {
	_, found := slices.BinarySearchFunc(t.sources, s.id, func(own *source, id int) int { return own.id - id })
	return found
}

// cellAt is nil where the table has no count.
func (t *table) cellAt(period, age int) *cell {
	if t.rowAt[period] < 0 || t.columnAt[age] < 0 {
		return nil
	}
	if count := &t.rows[t.rowAt[period]].cells[t.columnAt[age]]; count.known {
		return count
	}
	return nil
}
