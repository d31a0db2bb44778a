package bapc

import (
	"math"

	"oncocast/internal/series"
)

// route records the lattice sites of a mixture's components, so that they can be recomputed exactly without the search.
type route struct {
	// Centre and Axes place the lattice.
	Centre hyper
	Axes   [effects]hyper
	// Fields and Owns are the modes at the peaks.
	Fields, Owns series.Grid
	Stops        []stop
	Components   int
}

// stop is a lattice site whose mode is needed.
type stop struct {
	Site site
	// From is the mode to start at. Those of the peaks are counted first, and then those of the stops.
	From int
	// Rank is the place in the mixture. Weight is zero for a stop that only leads to others.
	Rank   int
	Weight float64
}

func newRoute(peaks []peak, mixture []component) route {
	r := route{Centre: peaks[0].at, Axes: peaks[0].axes, Components: len(mixture)}
	for _, p := range peaks {
		r.Fields, r.Owns = append(r.Fields, p.mode.field), append(r.Owns, p.mode.own)
	}
	added := map[*trail]int{}
	for rank, c := range mixture {
		i := r.add(c.trail, added)
		r.Stops[i].Rank, r.Stops[i].Weight = rank, c.weight
	}
	return r
}

// add gives the index of the trail's last stop, after adding those that are new.
func (r *route) add(t *trail, added map[*trail]int) int {
	i, known := added[t]
	if known {
		return i
	}
	from := t.peak
	if t.before != nil {
		from = len(r.Fields) + r.add(t.before, added)
	}
	added[t] = len(r.Stops)
	r.Stops = append(r.Stops, stop{Site: t.site, From: from})
	return added[t]
}

func (r route) follow(l *laplace) ([]component, error) {
	var modes []state
	for i, field := range r.Fields {
		modes = append(modes, state{field, r.Owns[i]})
	}
	lattice, mixture := peak{node{at: r.Centre}, r.Axes}, make([]component, r.Components)
	for _, s := range r.Stops {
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
