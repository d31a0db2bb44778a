package suppress

import (
	"iter"
	"slices"
)

// target is the atoms of a small count. They may be used until the next is asked for.
type target []place

// targets yields the small counts, those first whose protection withholds most and so does most for the others.
func (c *cluster) targets(views []view) iter.Seq[target] {
	return func(yield func(target) bool) {
		for _, kind := range []func(view, *row) []target{c.smallTotals, c.smallTogether, c.smallCells} {
			for _, v := range views {
				for _, r := range v.rows {
					if v.whereMixed && !r.mixed {
						continue
					}
					for _, t := range kind(v, r) {
						if slices.ContainsFunc(t, func(at place) bool { return !at.atom().isFixed() }) && !yield(t) {
							return
						}
					}
				}
			}
		}
	}
}

func (c *cluster) isSmall(places []place) bool {
	cases := sumOf(places)
	return cases > -dust && cases < c.threshold-dust
}

// inCell gives the atoms of a view in one cell.
func (c *cluster) inCell(v view, r *row, column int) []place {
	periods, ages := v.periods[r.index], v.ages[column]
	found := c.places(nil, v.rest, r, periods, ages)
	for _, part := range v.less {
		for p := periods.from; p < periods.end; p++ {
			for a := ages.from; a < ages.end; a++ {
				if part.cellAt(p, a) == nil {
					found = c.places(found, v.within(part), r, run{p, p + 1}, run{a, a + 1})
				}
			}
		}
	}
	return found
}

// within gives the sources of a part that the view's table has too.
func (v view) within(part *table) []*source {
	return slices.DeleteFunc(slices.Clone(part.sources), func(s *source) bool { return !v.holds(s) })
}

// smallCells are those of a view, each alone and with the small cells of the parts.
func (c *cluster) smallCells(v view, r *row) (targets []target) {
	for column, ages := range v.ages {
		if !r.cells[column].known || v.own && !r.cells[column].small {
			continue
		}
		places := c.inCell(v, r, column)
		if v.own || c.isSmall(places) {
			targets = append(targets, places)
			targets = append(targets, c.withSmallParts(v, r, ages, places)...)
		}
	}
	return targets
}

// smallTogether is the sum of a row's small cells, which is its total less the others.
func (c *cluster) smallTogether(v view, r *row) []target {
	var together []place
	for column := range v.ages {
		if !r.cells[column].known || v.own && !r.cells[column].small {
			continue
		}
		if places := c.inCell(v, r, column); c.isSmall(places) {
			together = append(together, places...)
		}
	}
	if !r.total().known || !c.isSmall(together) {
		return nil
	}
	return []target{together}
}

func (c *cluster) smallTotals(v view, r *row) []target {
	if !r.total().known || v.own && !r.total().small {
		return nil
	}
	var places []place
	for column := range v.ages {
		places = append(places, c.inCell(v, r, column)...)
	}
	if !v.own && !c.isSmall(places) {
		return nil
	}
	return append([]target{places}, c.withSmallParts(v, r, v.allAges(), places)...)
}

// withSmallParts is what is left when only the parts that are not small are taken away, if that is small still.
func (c *cluster) withSmallParts(v view, r *row, ages run, left []place) []target {
	periods, places := v.periods[r.index], slices.Clone(left)
	for _, part := range v.less {
		if count := part.cellOver(periods, ages); count != nil && count.small {
			places = c.places(places, v.within(part), r, periods, ages)
		}
	}
	if len(places) == len(left) || !c.isSmall(places) {
		return nil
	}
	return []target{places}
}

// cellOver is the cell or total that has just those slots, or nil.
func (t *table) cellOver(periods, ages run) *cell {
	r, column := t.rowAt[periods.from], t.columnAt[ages.from]
	switch {
	case r < 0 || column < 0 || t.periods[r] != periods:
		return nil
	case t.ages[column] == ages:
		return &t.rows[r].cells[column]
	case t.allAges() == ages:
		return t.rows[r].total()
	}
	return nil
}

// isProtected reports whether a move that was kept changes a target. It leaves the target's atoms stamped.
func (c *cluster) isProtected(t target) bool {
	c.stamp++
	for _, at := range t {
		at.atom().stamp = c.stamp
	}
	for i, at := range t {
		sameAsBefore := i > 0 && t[i-1].source == at.source && t[i-1].period == at.period
		if !sameAsBefore && slices.ContainsFunc(at.source.moves[at.period], func(id int32) bool { return c.changesTarget(c.moves[id]) }) {
			return true
		}
	}
	return false
}

func (c *cluster) changesTarget(m move) bool {
	sum := 0.0
	for _, s := range m {
		if s.atom().stamp == c.stamp {
			sum += s.cases
		}
	}
	return sum != 0
}
