package sums

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/project/sums/departure"
	"oncocast/internal/series"
)

// pooledForecast is a member's projection after borrowing strength from its groups.
type pooledForecast struct {
	Borrowing
	// cases are expected, by its own ages.
	cases series.Grid
	// pool is that of its smallest group, which gives it its paths, and departure its own from that pool, less the Ratios.
	pool      *pool
	departure departure.Projection
}

// pooling is the working state for projecting the members of overlapping groups.
type pooling struct {
	*Request
	pooled map[*Part]*pooledForecast
	// own has the expected cases of the members that have been fitted alone. They are nil if that failed.
	own    map[*Part]series.Grid
	totals []total
}

// total is the expected cases of a pool, to which those of its members are to sum.
type total struct {
	series.Table
	members []*Part
}

// poolGroups gives each member the mean of its groups' projections for it, and then scales the members to each pool in turn.
func (r *Request) poolGroups(groups []Group) map[*Part]*pooledForecast {
	l := pooling{Request: r, pooled: map[*Part]*pooledForecast{}, own: map[*Part]series.Grid{}}
	for _, g := range groups {
		for _, c := range r.panels(g) {
			l.addPanel(g.Name, c)
		}
	}
	for _, made := range l.pooled {
		for _, row := range made.cases {
			floats.Scale(1/float64(len(made.Groups)), row)
		}
	}
	for _, t := range l.totals {
		l.scaleTo(t)
	}
	return l.pooled
}

// addPanel adds a panel's projections to the forecasts of those that end with it, unless it cannot be fitted.
func (l *pooling) addPanel(name string, c panel) {
	p, ok := l.newPool(name, c)
	if !ok {
		return
	}
	direct, err := p.project(nil)
	if err != nil || slices.ContainsFunc(direct.Expected, floats.HasNaN) {
		return
	}
	model, ok := departure.Fit(c.Group, departure.Chosen)
	if !ok {
		return
	}
	t := total{Table: p.future}
	t.Cases = direct.Expected
	whole, diversity := true, model.Diversity()
	for i, d := range model.Project(p.future.Periods) {
		o := c.inputs[i]
		if c.Members[i].Pooled {
			t.members, whole = append(t.members, o.Part), whole && c.borrows(i)
		}
		if !c.borrows(i) {
			continue
		}
		cases, weight := l.blend(o, atRatios(t.Table, d.Ratios, o.future), ownWeight(diversity, d.Known))
		if cases == nil {
			whole = whole && !c.Members[i].Pooled
			continue
		}
		if made := l.pooled[o.Part]; made != nil {
			made.cases.Add(cases)
			made.Groups = append(made.Groups, name)
			continue
		}
		d.Ratios = nil
		l.pooled[o.Part] = &pooledForecast{Borrowing{[]string{name}, len(c.Members) - 1, d.Past[len(d.Past)-1], d.Known, weight}, cases, p, d}
	}
	if whole {
		l.totals = append(l.totals, t)
	}
}

// atRatios gives the cases of a member's population at the pool's rates times some ratios, by the pool's ages.
func atRatios(pool series.Table, ratios series.Grid, future series.Table) series.Table {
	future = future.Regroup(pool.Ages)
	future.Cases = series.NewGrid(len(future.Periods), len(future.Ages))
	for p, row := range future.Cases {
		for a, personYears := range pool.Population[p] {
			if personYears > 0 {
				row[a] = pool.Cases[p][a] / personYears * ratios[p][a] * future.Population[p][a]
			}
		}
	}
	return future
}

// ownWeight is that of a fit of the member alone. It counts where the members' trends have diverged, or where
// this one has cases enough to show its own. It errs differently from the group's, so it never gets much more than half.
func ownWeight(diversity, known float64) float64 {
	const most = 0.55
	ramp := func(x, from, to float64) float64 { return min(max((x-from)/(to-from), 0), 1) }
	return most * max(ramp(diversity, 0.11, 0.15), ramp(known, 0.7, 0.95))
}

// blend mixes borrowed cases with those of the member's own fit, which also divides any band that is finer than the pool's.
// It returns the weight that was used, and no cases if they cannot be divided.
func (l *pooling) blend(o partInput, borrowed series.Table, weight float64) (series.Grid, float64) {
	sameAges := slices.Equal(borrowed.Ages, o.future.Ages)
	if weight == 0 && sameAges {
		return borrowed.Cases, 0
	}
	own := l.ownCases(o)
	switch {
	case own == nil && sameAges:
		return borrowed.Cases, 0
	case own == nil:
		return nil, 0
	}
	cases, bands := own.Clone(), series.BandIndex(o.future.Ages, borrowed.Ages)
	for p, byBand := range (series.Table{Ages: o.future.Ages, Cases: own}).Regroup(borrowed.Ages).Cases {
		for a, band := range bands {
			if byBand[band] > 0 {
				cases[p][a] *= weight + (1-weight)*borrowed.Cases[p][band]/byBand[band]
			}
		}
	}
	return cases, weight
}

func (l *pooling) ownCases(o partInput) series.Grid {
	if _, done := l.own[o.Part]; !done {
		f, err := l.alone(o, nil)
		if err != nil || slices.ContainsFunc(f.Expected, floats.HasNaN) {
			f.Expected = nil
		}
		l.own[o.Part] = f.Expected
	}
	return l.own[o.Part]
}

// scaleTo multiplies the members' cases, by period and age, so that they sum to the total.
func (l *pooling) scaleTo(t total) {
	sum := series.NewGrid(len(t.Periods), len(t.Ages))
	for _, member := range t.members {
		sum.Add(series.Table{Ages: member.History.Table.Ages, Cases: l.pooled[member].cases}.Regroup(t.Ages).Cases)
	}
	for _, member := range t.members {
		for a, band := range series.BandIndex(member.History.Table.Ages, t.Ages) {
			for p, row := range l.pooled[member].cases {
				if sum[p][band] > 0 {
					row[a] *= t.Cases[p][band] / sum[p][band]
				}
			}
		}
	}
}
