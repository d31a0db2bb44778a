package render

import (
	"html/template"
	"slices"
	"sync"

	"oncocast/internal/problem"
	"oncocast/render/internal/view"
)

// Maps says how the pages of sites are mapped. Its zero value draws countries from the built-in boundaries.
type Maps struct {
	Off bool
	// At is where the author asked for maps. If it is zero, nothing about them is a warning.
	At problem.Position
	// Boundaries is the path of a GeoJSON file, whose features are named by NameProperty. Credit says whose it is.
	Boundaries, NameProperty, Credit string
	Ties                             []Tie
	// Remainder is the name of what is left of a total beside its parts, which needs no shape.
	Remainder string
}

// Tie matches a country or region of the data to shapes. With none, it is left off the maps.
type Tie struct {
	At     problem.Position
	Name   string
	Shapes []string
}

// withMaps adds the maps to the page of a site.
func (r *rendering) withMaps(page view.GroupPage, g group) view.GroupPage {
	if g.Kind == siteGroup {
		page.AddMaps(r.geographies[g.Name])
	}
	return page
}

// mapDigests are for maps in narratives, which may stand on pages that are written before all analyses have been seen.
type mapDigests struct {
	sync.Mutex
	bySite map[string][]*view.Digest
}

func (r *rendering) digestsOfSite(site string) ([]*view.Digest, error) {
	r.mapped.Lock()
	defer r.mapped.Unlock()
	if digests, known := r.mapped.bySite[site]; known {
		return digests, nil
	}
	var digests []*view.Digest
	for i, page := range r.report.Pages {
		if page.Site != site {
			continue
		}
		released, err := r.source.Page(i)
		if err != nil {
			return nil, err
		}
		digests = append(digests, r.analysis(i, released).Digest(nil))
	}
	if r.mapped.bySite == nil {
		r.mapped.bySite = map[string][]*view.Digest{}
	}
	r.mapped.bySite[site] = digests
	return digests, nil
}

// embedMap draws the maps that an analysis is on.
func (e *pageEmbedder) embedMap(page int) (template.HTML, error) {
	subject := e.subjects[page]
	digests, err := e.digestsOfSite(subject.Site)
	if err != nil {
		return "", err
	}
	own := slices.IndexFunc(digests, func(d *view.Digest) bool { return d.Path == subject.Path })
	figure := e.language().MapOf(e.geographies[subject.Site], digests[own], digests, e.number(""))
	if figure == nil {
		return e.execute("no-map", e.language().Name(subject.Site))
	}
	return e.execute("map", figure)
}
