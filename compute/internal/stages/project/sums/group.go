package sums

import (
	"cmp"
	"slices"
	"sync"

	"oncocast/compute/internal/stages/store"
)

// Group is the regions or countries that have one site and sex. Their sum has a steadier trend than any of them, so they borrow from its fit.
type Group struct {
	Name    string
	Members []*Part
}

// family is groups that overlap, the smallest first.
type family struct {
	groups []Group
	hash   store.Hash

	mutex  sync.Mutex
	pooled map[store.Hash]map[*Part]*pooledForecast
}

// Follow makes the members of the groups borrow from them. Groups that share a member must come in one call.
func Follow(groups []Group) {
	f := &family{pooled: map[store.Hash]map[*Part]*pooledForecast{}}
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

// Forget frees what the groups of the parts have worked out. It is worked out again if a projection needs it.
func (s Sum) Forget() {
	for _, p := range s.Parts {
		if p.family != nil {
			p.family.mutex.Lock()
			clear(p.family.pooled)
			p.family.mutex.Unlock()
		}
	}
}

// pooledFor works them out once for each kind of request, or every member would have to project all the others.
func (f *family) pooledFor(r *Request) map[*Part]*pooledForecast {
	kind := store.NewHasher().Methods(r.Method).Values(r.Origin, r.Periods).Sum()
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.pooled[kind] == nil {
		f.pooled[kind] = r.poolGroups(f.groups)
	}
	return f.pooled[kind]
}
