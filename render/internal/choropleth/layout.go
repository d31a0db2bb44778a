package choropleth

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"oncocast/render/internal/atlas"
)

const (
	// sheetSize is the longer side of a layout.
	sheetSize = 1000
	// mostPoints keeps the outlines of a page to about 100 kB.
	mostPoints = 20_000
)

// NewLayout lays out some shapes of an atlas, at least one, with the land around them.
func NewLayout(a *atlas.Atlas, shapes []int) *Layout {
	all := a.Shapes()
	var framed []orb.Polygon
	for i, shape := range all {
		if !a.BuiltIn {
			framed = append(framed, shape.Land...)
		} else if slices.Contains(shapes, i) {
			framed = append(framed, homeland(landOf(shape))...)
		}
	}
	s := newSheet(framed, a.BuiltIn)
	flat := make([]orb.MultiPolygon, len(all))
	for i, shape := range all {
		flat[i] = s.place(landOf(shape))
	}
	outlines := trace(flat)
	layout := &Layout{Width: s.size.X, Height: s.size.Y}
	dots := dotsFor(flat, shapes)
	for _, i := range shapes {
		layout.Outlines = append(layout.Outlines, Outline{outlines[i].Rings, dots[i], int(planar.Area(flat[i]))})
	}
	for i, outline := range outlines {
		if len(outline.Rings) > 0 && !slices.Contains(shapes, i) {
			layout.Rest = append(layout.Rest, outline)
		}
	}
	return layout
}

// landOf gives a shape that is only a point a tiny polygon, so that later steps need no special case.
func landOf(shape atlas.Shape) orb.MultiPolygon {
	if len(shape.Land) == 0 {
		return orb.MultiPolygon{shape.At.Bound().Pad(1e-4).ToPolygon()}
	}
	return shape.Land
}

func largest(land orb.MultiPolygon, area func(orb.Polygon) float64) orb.Polygon {
	return slices.MaxFunc(land, func(a, b orb.Polygon) int { return cmp.Compare(area(a), area(b)) })
}

// homeland leaves out small and distant islands, for which a map of Europe would have to span the Atlantic.
func homeland(land orb.MultiPolygon) []orb.Polygon {
	const leastShare, nearDegrees = 0.15, 3
	area := func(p orb.Polygon) float64 { return planar.Area(p) * math.Cos(p.Bound().Center().Lat()*degree) }
	main := largest(land, area)
	least, near := leastShare*area(main), main.Bound().Pad(nearDegrees)
	return slices.DeleteFunc(slices.Clone(land), func(p orb.Polygon) bool { return area(p) < least && !near.Intersects(p.Bound()) })
}

// sheet is the viewport: the part of a projection that a map shows.
type sheet struct {
	projection
	origin orb.Point
	scale  float64
	size   image.Point
}

// newSheet frames the land. With surroundings it shows enough of them for a reader to see where that is.
func newSheet(land []orb.Polygon, surroundings bool) sheet {
	const margin, narrowest, leastSurroundings = 0.025, 0.4, 12 * degree
	s := sheet{projection: projectionFor(land)}
	var flat orb.MultiPolygon
	for _, polygon := range land {
		flat = append(flat, s.flatten(polygon))
	}
	frame := flat.Bound()
	width, height := frame.Right()-frame.Left(), frame.Top()-frame.Bottom()
	longer := max(width, height, 1e-9)
	width, height = max(width, narrowest*longer), max(height, narrowest*longer)
	if surroundings {
		width, height = max(width, 0.8*height, leastSurroundings), max(height, leastSurroundings)
	}
	width, height = width+2*margin*longer, height+2*margin*longer
	s.origin = orb.Point{frame.Center().X() - width/2, frame.Center().Y() - height/2}
	s.scale = sheetSize / max(width, height)
	s.size = rounded(orb.Point{width * s.scale, height * s.scale})
	return s
}

// place returns the part of the land that is on the sheet, in its units.
func (s sheet) place(land orb.MultiPolygon) (placed orb.MultiPolygon) {
	// The cut lies just outside, so that it is not drawn as a coast.
	edge := orb.Bound{Max: orb.Point{float64(s.size.X), float64(s.size.Y)}}.Pad(5)
	for _, polygon := range land {
		flat := s.flatten(polygon)
		for _, ring := range flat {
			for i, p := range ring {
				ring[i] = orb.Point{(p.X() - s.origin.X()) * s.scale, (p.Y() - s.origin.Y()) * s.scale}
			}
		}
		if shown := clip.Polygon(edge, flat); len(shown) > 0 {
			placed = append(placed, shown)
		}
	}
	return placed
}

// trace drops the detail that cannot be seen, and more until the outlines have few enough points.
func trace(shapes []orb.MultiPolygon) []Outline {
	for tolerance := 0.6; ; tolerance *= 1.5 {
		const coarsest = 3
		outlines, points := make([]Outline, len(shapes)), 0
		for i, land := range shapes {
			for _, ring := range slices.Concat(land...) {
				if traced := traceRing(ring, tolerance); traced != nil {
					outlines[i].Rings = append(outlines[i].Rings, traced)
					points += len(traced)
				}
			}
		}
		if points <= mostPoints || tolerance > coarsest {
			return outlines
		}
	}
}

// traceRing returns nil for a ring of which no area is left.
func traceRing(ring orb.Ring, tolerance float64) (points []image.Point) {
	// The first pass is linear, and leaves the second little to do on a detailed coast.
	thinned := simplify.Radial(planar.Distance, tolerance/2).LineString(orb.LineString(ring.Clone()))
	for _, p := range simplify.DouglasPeucker(tolerance).LineString(thinned) {
		points = append(points, rounded(p))
	}
	points = slices.Compact(points)
	if len(points) < 4 {
		return nil
	}
	return points[:len(points)-1]
}

// dotsFor gives dots to the shapes that would not show their colour on a phone. If those are many,
// as on a map of the world, the dots are fewer and smaller, so that they do not hide their neighbours.
func dotsFor(flat []orb.MultiPolygon, shapes []int) map[int]*Dot {
	const many = 8
	area := func(p orb.Polygon) float64 { return planar.Area(p) }
	smallerThan := func(least float64, radius int) map[int]*Dot {
		dots := map[int]*Dot{}
		for _, i := range shapes {
			if len(flat[i]) == 0 {
				continue
			}
			if main := largest(flat[i], area); area(main) < least {
				dots[i] = &Dot{rounded(main.Bound().Center()), radius}
			}
		}
		return dots
	}
	if dots := smallerThan(100, 9); len(dots) <= many {
		return dots
	}
	return smallerThan(12, 3)
}

func rounded(p orb.Point) image.Point {
	return image.Pt(int(math.Round(p.X())), int(math.Round(p.Y())))
}
