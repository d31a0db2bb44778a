package suppress

import (
	"cmp"
	"math"
	"slices"

	"oncocast/internal/series"
)

// peeler subtracts from each series those nested in it, the innermost first, to leave sources that do not overlap.
type peeler struct {
	*cluster
	all    []Series
	within [][]int
	// holders is the reverse of within.
	holders  map[int][]int
	sourceOf map[int]*source
	tableOf  map[int]*table
}

// takeApart sets up the sources and the tables.
func (c *cluster) takeApart(all []Series, members []int, within [][]int) {
	p := peeler{c, all, within, map[int][]int{}, map[int]*source{}, map[int]*table{}}
	for _, i := range members {
		p.sourceOf[i] = c.newSource(all[i])
		if all[i].Page != nil {
			p.tableOf[i] = c.newTable(i, all[i])
			c.tables = append(c.tables, p.tableOf[i])
		}
		for _, part := range within[i] {
			p.holders[part] = append(p.holders[part], i)
		}
	}
	// Series in wide groups come late, to be fitted into the room that the others leave.
	order := slices.Clone(members)
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(len(within[a])-len(within[b]), len(all[b].Counts.Ages)-len(all[a].Counts.Ages))
	})
	for _, i := range order {
		p.peel(i)
	}
	for _, i := range members {
		p.register(i)
	}
	for _, t := range c.tables {
		for _, part := range within[t.index] {
			if p.tableOf[part] != nil {
				t.parts = append(t.parts, p.tableOf[part])
			}
		}
	}
}

func (p peeler) sourcesOf(indices []int) []*source {
	sources := make([]*source, len(indices))
	for i, index := range indices {
		sources[i] = p.sourceOf[index]
	}
	return sources
}

// terms are the series that add up to one, but for what is left over.
func (p peeler) terms(i int) []int {
	if len(p.all[i].Leaves) > 0 {
		return p.all[i].Leaves
	}
	return slices.DeleteFunc(slices.Clone(p.within[i]), func(part int) bool {
		return slices.ContainsFunc(p.holders[part], func(holder int) bool { return slices.Contains(p.within[i], holder) })
	})
}

func (p peeler) peel(i int) {
	own, counts := p.sourceOf[i], p.coarsen(p.all[i].Counts)
	inner, terms := p.sourcesOf(p.within[i]), p.sourcesOf(p.terms(i))
	bands := runsWithin(p.ages, counts.Ages)
	// complete are the atoms where every term has a count, with the cases of the series there and those left over.
	var complete, scratch []place
	var whole, left float64
	for q, periods := range runsWithin(p.periods, counts.Periods) {
		var r *row
		if t := p.tableOf[i]; t != nil {
			r = t.rows[q]
		}
		for a, ages := range bands {
			cases := counts.Cases[q][a]
			if series.IsMissing(cases) {
				continue
			}
			scratch = p.places(scratch[:0], inner, r, periods, ages)
			rest, slots := cases-sumOf(scratch), p.places(nil, []*source{own}, nil, periods, ages)
			p.spread(i, rest, slots, cases == 0 && counts.Population[q][a] == 0)
			scratch = p.places(scratch[:0], terms, r, periods, ages)
			if !slices.ContainsFunc(scratch, func(at place) bool { return !at.atom().present }) {
				complete, whole, left = append(complete, slots...), whole+cases, left+math.Abs(rest)
			}
		}
	}
	if p.isResidual(i, whole, left) {
		for _, at := range complete {
			at.atom().markResidual()
		}
	}
}

// markResidual forgets what rounding has left.
func (a *atom) markResidual() {
	a.residual = true
	if math.Abs(a.cases) < 0.5 {
		a.cases = 0
	}
}

// spread puts the cases of a cell into its slots. Any way would do that leaves no series with more than one that holds it.
func (p peeler) spread(i int, cases float64, slots []place, unpeopled bool) {
	for n, at := range slots {
		share := cases
		if n < len(slots)-1 {
			share = max(0, min(cases, p.room(i, at)))
		}
		*at.atom() = atom{cases: share, present: true, residual: unpeopled}
		at.source.size, cases = at.source.size+share, cases-share
	}
}

func (p peeler) room(i int, at place) float64 {
	room := math.Inf(1)
	for _, holder := range p.holders[i] {
		t := p.tableOf[holder]
		if t == nil || t.cellAt(at.period, at.age) == nil {
			continue
		}
		taken := p.places(nil, p.sourcesOf(p.within[holder]), nil, t.periods[t.rowAt[at.period]], t.ages[t.columnAt[at.age]])
		room = min(room, t.cellAt(at.period, at.age).recorded-sumOf(taken))
	}
	return room
}

// isResidual reports whether what a series has beyond its terms is zero or a few unallocated cases, and no series in its own right.
func (p peeler) isResidual(i int, whole, left float64) bool {
	s, terms := p.all[i], p.terms(i)
	sexes := 0
	for _, term := range terms {
		if other := p.all[term]; other.Country == s.Country && other.Site == s.Site && other.Sex != s.Sex {
			sexes++
		}
	}
	switch {
	case len(s.Leaves) > 0 || sexes > 1:
		return true
	case len(terms) == 0:
		return !p.isShown(i) && (left == 0 || p.isScrap(i, left))
	case sexes == 1:
		return left < dust
	}
	return p.isStray(i, left, whole)
}

// isStray reports whether some cases are too few to be a series of their own: under one a period, and a hundredth of a whole.
func (p peeler) isStray(i int, cases, whole float64) bool {
	return cases < float64(len(p.all[i].Counts.Periods)) && cases <= whole/100
}

func (p peeler) isShown(i int) bool {
	return p.tableOf[i] != nil || slices.ContainsFunc(p.holders[i], func(holder int) bool { return slices.Equal(p.all[holder].Leaves, []int{i}) })
}

// isScrap reports whether a leaf is the remainder of a total, and negligible in every page that holds it.
func (p peeler) isScrap(i int, cases float64) bool {
	notable := func(holder int) bool { return p.tableOf[holder] != nil && !p.isStray(i, cases, p.tableOf[holder].size) }
	return (series.IsRemainder(p.all[i].Site) || series.IsRemainder(p.all[i].Country)) && !slices.ContainsFunc(p.holders[i], notable)
}

// register ties a source to its tables, unless it has nothing that could change.
func (p peeler) register(i int) {
	s := p.sourceOf[i]
	if !slices.ContainsFunc(s.atoms, func(atoms []atom) bool { return slices.ContainsFunc(atoms, func(a atom) bool { return !a.isFixed() }) }) {
		return
	}
	s.id, s.lent = len(p.sources), map[int][]*row{}
	p.sources = append(p.sources, s)
	for _, holder := range append([]int{i}, p.holders[i]...) {
		t := p.tableOf[holder]
		if t == nil {
			continue
		}
		s.tables, t.sources = append(s.tables, t), append(t.sources, s)
		for q, periods := range t.periods {
			if from := p.periodIn(t.rows[q], s, periods.from); from != periods.from {
				s.lent[from] = append(s.lent[from], t.rows[q])
			}
		}
	}
}
