package build

import (
	"slices"

	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// describeMakeup tells the gate what each page's counts are made of. A report without suppress_below reads nothing for it.
func (p *planner) describeMakeup() {
	if p.config.Publication.SuppressBelow == 0 {
		return
	}
	readers := map[*datasets.Dataset]*leafReader{}
	for _, f := range p.frameOrder {
		data := p.data[f.dataset]
		if readers[data] == nil {
			readers[data] = &leafReader{data, data.AsRecorded(), data.Names(), map[series.Key]*compute.GateLeaf{}}
		}
		for _, s := range p.frames[f] {
			if !s.ratesOnly {
				makeup := readers[data].makeup(s.key, p.request(s.entry))
				makeup.OfSites, makeup.OfCountries = f.dataset.Input.SiteGroups[s.key.Site] != nil, f.dataset.Input.CountryGroups[s.key.Country] != nil
				p.pages[s.page].Makeup = makeup
			}
		}
	}
}

// leafReader reads each leaf of a data set once.
type leafReader struct {
	data, recorded *datasets.Dataset
	// inFiles is in order.
	inFiles []series.Key
	leaves  map[series.Key]*compute.GateLeaf
}

// makeup has no leaves if one of them has a fault.
func (r *leafReader) makeup(key series.Key, request datasets.Request) (m compute.GateMakeup) {
	for _, name := range r.data.Leaves(key) {
		leaf := r.leaf(name, request)
		if leaf == nil {
			m.Leaves = nil
			break
		}
		m.Leaves = append(m.Leaves, leaf)
	}
	_, given := slices.BinarySearchFunc(r.inFiles, key, series.Key.Compare)
	m.OfSexes = key.Sex == "both" && !given
	if len(m.Leaves) == 1 && m.Leaves[0].Key == key {
		m.Recorded = m.Leaves[0].Recorded
	} else {
		m.Recorded = counts(r.recorded, key, request)
	}
	return m
}

// leaf reads again for other ages, since a series with faults is cut down to those that were asked for.
func (r *leafReader) leaf(key series.Key, request datasets.Request) *compute.GateLeaf {
	known := r.leaves[key]
	if known != nil && (request.Ages == series.AllAges || known.Counts.AgeRange().Contains(request.Ages)) {
		return known
	}
	read := compute.GateLeaf{Key: key, Counts: counts(r.data, key, request), Recorded: counts(r.recorded, key, request)}
	switch {
	case read.Counts.Ages == nil || read.Recorded.Ages == nil:
	case known == nil:
		r.leaves[key] = &read
	case read.Counts.AgeRange().Contains(known.Counts.AgeRange()):
		*known = read
	}
	return r.leaves[key]
}

// counts is zero for a series with a fault, which has been reported if it matters.
func counts(data *datasets.Dataset, key series.Key, request datasets.Request) series.Table {
	s, err := data.Leaf(key, request, new(problem.List))
	if err != nil || s.RatesOnly {
		return series.Table{}
	}
	return s.Observed
}
