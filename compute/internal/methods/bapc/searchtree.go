package bapc

import (
	"math"

	"oncocast/internal/series"
)

// searchTree records the lattice sites of a mixture's components, so that they can be recomputed exactly without the search.
type searchTree struct {
	// Centre and Axes place the lattice.
	Centre hyper
	Axes   [effects]hyper
	// Fields and CellEffects are the modes at the peaks.
	Fields, CellEffects series.Grid
	Nodes               []treeNode
	Components          int
}

// treeNode is a lattice site whose mode is needed.
type treeNode struct {
	Site site
	// From is the mode to start at. Those of the peaks are counted first, and then those of the nodes.
	From int
	// Rank is the place in the mixture. Weight is zero for a node that only leads to others.
	Rank   int
	Weight float64
}

func newSearchTree(peaks []peak, mixture []component) searchTree {
	r := searchTree{Centre: peaks[0].at, Axes: peaks[0].axes, Components: len(mixture)}
	for _, p := range peaks {
		r.Fields, r.CellEffects = append(r.Fields, p.mode.field), append(r.CellEffects, p.mode.cellEffects)
	}
	added := map[*lineage]int{}
	for rank, c := range mixture {
		i := r.add(c.lineage, added)
		r.Nodes[i].Rank, r.Nodes[i].Weight = rank, c.weight
	}
	return r
}

// add gives the index of the lineage's last node, after adding those that are new.
func (r *searchTree) add(t *lineage, added map[*lineage]int) int {
	i, known := added[t]
	if known {
		return i
	}
	from := t.peak
	if t.before != nil {
		from = len(r.Fields) + r.add(t.before, added)
	}
	added[t] = len(r.Nodes)
	r.Nodes = append(r.Nodes, treeNode{Site: t.site, From: from})
	return added[t]
}

func (r searchTree) replay(l *laplace) ([]component, error) {
	var modes []state
	for i, field := range r.Fields {
		modes = append(modes, state{field, r.CellEffects[i]})
	}
	lattice, mixture := peak{node{at: r.Centre}, r.Axes}, make([]component, r.Components)
	for _, s := range r.Nodes {
		n := l.visit(lattice.locate(s.Site), modes[s.From], looseTolerance, math.Inf(-1))
		modes = append(modes, n.mode.clone())
		if s.Weight == 0 {
			continue
		}
		field, ok := l.approximate(n.mode)
		if !ok {
			return nil, errNoMode
		}
		mixture[s.Rank] = component{at: n.at, weight: s.Weight, normal: field}
	}
	return mixture, nil
}
