package sums

import (
	"cmp"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Group is the regions or countries that have one site and sex. Their sum has a steadier trend than any of them, so they follow its fit.
type Group struct {
	Name    string
	Members []*Part
}

// family is groups that overlap, the smallest first.
type family struct {
	groups []Group
	hash   store.Hash

	mutex    sync.Mutex
	scalings map[store.Hash][]scaling
}

// Follow makes the members of the groups follow them. Groups that share a member must come in one call.
func Follow(groups []Group) {
	f := &family{scalings: map[store.Hash][]scaling{}}
	for _, g := range groups {
		g.Members = slices.SortedFunc(slices.Values(g.Members), byKey)
		f.groups = append(f.groups, g)
	}
	slices.SortFunc(f.groups, func(a, b Group) int {
		return cmp.Or(len(a.Members)-len(b.Members), slices.CompareFunc(a.Members, b.Members, byKey), cmp.Compare(a.Name, b.Name))
	})
	hasher := store.NewHasher()
	for _, g := range f.groups {
		hasher.Values(g.Name, len(g.Members))
		for _, member := range g.Members {
			member.hashInto(hasher)
			member.family = f
		}
	}
	f.hash = hasher.Sum()
}

func byKey(a, b *Part) int { return a.Key.Compare(b.Key) }

// scaling is the factors, by period and age, that bring the members of a group to its fit.
type scaling struct {
	Group
	ages    []series.AgeBand
	factors series.Grid
}

func (s scaling) apply(member *projection, cases series.Grid) {
	for a, band := range series.BandIndex(member.future.Ages, s.ages) {
		for p, row := range cases {
			row[a] *= s.factors[p][band]
		}
	}
}

// following projects a part with its cases scaled to its groups.
func (r *Request) following(p *Part) (*projection, forecast.Forecast) {
	own := r.alone(p)
	if p.family == nil || own.Expected == nil || own.empty || !methods.Traits(r.Method).AddsUp {
		return own, own.Forecast
	}
	cases := own.Expected.Clone()
	var names []string
	for _, s := range p.family.scalingsFor(r) {
		if slices.Contains(s.Members, p) {
			s.apply(own, cases)
			names = append(names, s.Name)
		}
	}
	if names == nil {
		return own, own.Forecast
	}
	f := forecast.Recentred(own.Forecast, cases)
	f.Detail = note.Clauses(f.Detail, note.New("follows_group", note.Nested("groups", note.Names(", ", names))))
	return own, f
}

// scalingsFor works them out once for each kind of request, or every member would have to project all the others.
func (f *family) scalingsFor(r *Request) []scaling {
	kind := store.NewHasher().Methods(r.Method).Values(r.Origin, r.Periods).Sum()
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if _, known := f.scalings[kind]; !known {
		var all []scaling
		scaled := map[*projection]series.Grid{}
		for _, g := range f.groups {
			if s, ok := r.scaleTo(g, scaled); ok {
				all = append(all, s)
			}
		}
		f.scalings[kind] = all
	}
	return f.scalings[kind]
}

// scaleTo multiplies the members' cases, as scaled so far, so that they sum to the projection of their pooled
// history. It is false where that cannot be made, which is judged on the years up to the origin alone.
func (r *Request) scaleTo(g Group, scaled map[*projection]series.Grid) (scaling, bool) {
	var members []*projection
	for _, part := range g.Members {
		member := r.alone(part)
		if member.err != nil || member.Expected == nil {
			return scaling{}, false
		}
		if !member.empty {
			members = append(members, member)
		}
	}
	task, future, ok := pooled(members)
	if !ok {
		return scaling{}, false
	}
	direct, err := r.forecast(task, future, nil)
	if err != nil || slices.ContainsFunc(direct.Expected, floats.HasNaN) {
		return scaling{}, false
	}
	s := scaling{g, future.Ages, series.NewGrid(len(future.Periods), len(future.Ages))}
	for _, member := range members {
		if scaled[member] == nil {
			scaled[member] = member.Expected.Clone()
		}
		s.factors.Add(series.Table{Ages: member.future.Ages, Cases: scaled[member]}.Regroup(future.Ages).Cases)
	}
	for p, row := range s.factors {
		for a, sum := range row {
			row[a] = 1
			if sum > 0 {
				row[a] = direct.Expected[p][a] / sum
			}
		}
	}
	for _, member := range members {
		s.apply(member, scaled[member])
	}
	return s, true
}
