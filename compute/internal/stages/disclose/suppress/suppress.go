// Package suppress chooses the cells to withhold, over all the series of a report at once.
//
// Every published count is a sum of atoms: the cases of one source, period and age, where the sources of a report
// do not overlap. So any change to the atoms keeps every relation between the counts. For each small count the
// package finds a move, a change of a few atoms by one case, that alters it and nothing that is published.
// Where there is none, it withholds the cells that the cheapest move alters. The table after the move is then
// as good an explanation of the report as the true one, which proves that the count cannot be worked out.
package suppress

import (
	"cmp"
	"slices"

	"oncocast/compute/internal/stages/disclose/relate"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// Series has a page, or is a leaf of one that has. Its counts are as recorded, before unknown ages are shared out.
type Series struct {
	relate.Series
	// Page is nil for a leaf.
	Page *Page
	// Shared has a leaf's counts after unknown ages are shared out.
	Shared series.Table
	Added
}

// Added says over what a series was summed, because the files lack it.
type Added struct{ Sexes, Sites, Countries bool }

// Pattern is what is withheld of a page.
type Pattern struct {
	// Rows has one for each period.
	Rows []Row
	// Alternatives lead to the other tables that the published figures allow, and on which the protection rests.
	Alternatives []Alternative
	// InDoubt are the periods in which the alternatives change any part of the series, be its own counts the same.
	InDoubt []series.Period
}

// Row marks the figures of a period that are withheld.
type Row struct {
	Ages  []bool
	Total bool
	// Rate is the standardised one, rounded to RateStep. That is zero if no withheld count enters it.
	Rate     result.Estimate
	RateStep float64
}

// Alternative is how another table differs from the true one.
type Alternative []Change

// Change adds cases to a cell. It is small, as a large report has millions.
type Change struct {
	Period, Age int16
	Cases       float32
}

// Choose gives a pattern for each series that has a page. It depends on the order of the series.
func Choose(threshold float64, all []Series) []Pattern {
	related := make([]relate.Series, len(all))
	for i, s := range all {
		related[i] = s.Series
	}
	within, patterns := relate.Within(related), make([]Pattern, len(all))
	for _, members := range clusters(within) {
		c := newCluster(threshold, all, members, within)
		c.protect()
		for _, t := range c.tables {
			patterns[t.index] = c.pattern(t)
		}
	}
	return patterns
}

// clusters groups the series that are linked, however distantly.
func clusters(within [][]int) (groups [][]int) {
	linked := make([][]int, len(within))
	for whole, parts := range within {
		for _, part := range parts {
			linked[whole], linked[part] = append(linked[whole], part), append(linked[part], whole)
		}
	}
	met := make([]bool, len(within))
	for first := range within {
		if met[first] {
			continue
		}
		members := []int{first}
		met[first] = true
		for next := 0; next < len(members); next++ {
			for _, other := range linked[members[next]] {
				if !met[other] {
					members, met[other] = append(members, other), true
				}
			}
		}
		slices.Sort(members)
		groups = append(groups, members)
	}
	return groups
}

// cluster is some linked series.
type cluster struct {
	threshold float64
	axes
	sources []*source
	// tables are in order of their number of sources.
	tables []*table
	partners
	// moves are those that the protection rests on.
	moves []move
	// stamp marks the atoms of the current target.
	stamp int32
	trial trial
}

func newCluster(threshold float64, all []Series, members []int, within [][]int) *cluster {
	c := &cluster{threshold: threshold, axes: newAxes(all, members)}
	c.takeApart(all, members, within)
	smallestFirst := func(a, b *table) int { return cmp.Or(len(a.sources)-len(b.sources), a.index-b.index) }
	slices.SortFunc(c.tables, smallestFirst)
	for _, s := range c.sources {
		slices.SortFunc(s.tables, smallestFirst)
	}
	c.partners = newPartners(c.sources)
	return c
}

// protect first looks at the counts alone, so that the choice of cells seldom hints at where a rate lies within its step.
func (c *cluster) protect() {
	views := c.views()
	c.cover(views)
	c.releaseLittleUsed()
	c.dropSpoiledMoves()
	c.cover(views)
	for _, t := range c.tables {
		for _, r := range t.rows {
			r.joinUnlikePair(c.threshold)
		}
	}
	c.trial.heedsRates = true
	// Withholding a cell may change the step of a rate, and so spoil an earlier move.
	for withheldMore := true; withheldMore; {
		c.dropSpoiledMoves()
		withheldMore = c.cover(views)
	}
	for _, m := range c.moves {
		c.try(m)
		c.trial.record()
	}
}

// cover finds a move for each small count that lacks one, and reports whether more had to be withheld.
func (c *cluster) cover(views []view) (withheldMore bool) {
	for t := range c.targets(views) {
		if !c.isProtected(t) && c.accept(c.cheapestMove(t)) {
			withheldMore = true
		}
	}
	return withheldMore
}

// releaseLittleUsed publishes again the cells that few moves alter, since cells that were withheld later may serve in their place.
func (c *cluster) releaseLittleUsed() {
	const few = 2
	uses := map[*cell]int{}
	for _, m := range c.moves {
		c.try(m)
		for _, r := range c.trial.rows {
			for _, a := range r.effect.altered {
				if !r.cells[a].small {
					uses[&r.cells[a]]++
				}
			}
		}
	}
	for count, moves := range uses {
		count.withheld = moves > few
	}
}

func (c *cluster) dropSpoiledMoves() {
	earlier := c.moves
	c.moves = nil
	for _, s := range c.sources {
		clear(s.moves)
	}
	for _, m := range earlier {
		c.try(m)
		if c.trial.cost(c.threshold, costOfCell) == 0 {
			c.keep(m)
		}
	}
}

// accept withholds what a move alters, and reports whether there was any such thing.
func (c *cluster) accept(m move) bool {
	c.try(m)
	c.keep(m)
	return c.trial.withhold(c.threshold)
}

func (c *cluster) keep(m move) {
	id := int32(len(c.moves))
	c.moves = append(c.moves, m)
	for _, s := range m {
		if ids := s.source.moves[s.period]; len(ids) == 0 || ids[len(ids)-1] != id {
			s.source.moves[s.period] = append(ids, id)
		}
	}
}

func (c *cluster) pattern(t *table) Pattern {
	var p Pattern
	for _, r := range t.rows {
		total := len(r.cells) - 1
		marked := Row{Ages: make([]bool, total), Total: r.cells[total].withheld, Rate: r.publishedRate(c.threshold), RateStep: r.usualStep(nil)}
		for a := range marked.Ages {
			marked.Ages[a] = r.cells[a].withheld
		}
		p.Rows, p.Alternatives = append(p.Rows, marked), append(p.Alternatives, r.alternatives...)
	}
	for e, period := range c.periods {
		if slices.ContainsFunc(t.sources, func(s *source) bool { return len(s.moves[e]) > 0 }) {
			p.InDoubt = append(p.InDoubt, period)
		}
	}
	return p
}
