package view

import (
	"slices"

	"oncocast/render/internal/atlas"
	"oncocast/render/internal/choropleth"
)

// Geography is where the countries or regions of one site are.
type Geography struct {
	Atlas *atlas.Atlas
	// Credit says whose boundaries these are, if they are the author's.
	Credit string
	// Places are by the names in the data.
	Places map[string]Place
	// Shapes are those of all the places, in the order of the layout's outlines.
	Shapes []int
	Layout func() *choropleth.Layout
}

// Place is a name in the data.
type Place struct {
	// Shapes are indices of the atlas. There are none if the name matched none.
	Shapes []int
	// StandsFor names the country, if the name says that its data cover only some of it.
	StandsFor string
	// Holds names the places that this one is a sum of.
	Holds []string
	// Off says that it is meant to have no shape.
	Off bool
}

// Placement sorts names, by their indices, into those that a map draws and the reasons why it does not.
type Placement struct {
	Drawn, Unmatched, Sums, Off []int
	// Crowded are names that have a shape in common, so that drawing one would hide another.
	Crowded []int
}

// Drawable decides which of some names can be on one map. A sum gives way to its parts, and needs no shape beside them.
func (g *Geography) Drawable(names []string) (p Placement) {
	var candidates []int
	claims := map[int]int{}
	isHere := func(name string) bool { return slices.Contains(names, name) }
	// A sum may be analysed by sex, and its regions for both sexes alone.
	isAnalysed := func(name string) bool { _, known := g.Places[name]; return known }
	hasShape := func(name string) bool { return len(g.Places[name].Shapes) > 0 && isHere(name) }
	for i, name := range names {
		place, known := g.Places[name]
		switch {
		case !known || place.Off:
			p.Off = append(p.Off, i)
		case slices.ContainsFunc(place.Holds, hasShape) || len(place.Shapes) == 0 && slices.ContainsFunc(place.Holds, isAnalysed):
			p.Sums = append(p.Sums, i)
		case len(place.Shapes) == 0:
			p.Unmatched = append(p.Unmatched, i)
		default:
			candidates = append(candidates, i)
			for _, shape := range place.Shapes {
				claims[shape]++
			}
		}
	}
	for _, i := range candidates {
		if slices.ContainsFunc(g.Places[names[i]].Shapes, func(shape int) bool { return claims[shape] > 1 }) {
			p.Crowded = append(p.Crowded, i)
		} else {
			p.Drawn = append(p.Drawn, i)
		}
	}
	return p
}

// outlines are the indices in the layout of a place's shapes.
func (g *Geography) outlines(name string) (indices []int) {
	for _, shape := range g.Places[name].Shapes {
		indices = append(indices, slices.Index(g.Shapes, shape))
	}
	return indices
}
