package choropleth

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"oncocast/render/internal/atlas"
)

const degree = math.Pi / 180

// projection is equal-area, so that northern countries do not look larger than they are.
type projection struct {
	centre orb.Point
	// wide says that the land spans too much of the globe to be seen from above its centre.
	wide bool
}

// projectionFor centres on the land, wherever the 180th meridian lies.
func projectionFor(land []orb.Polygon) projection {
	// A map of most of the world is cut in the Bering Strait.
	const mostOfWorld, usualCentre = 260, 11
	// Beyond these, a view from above would turn the land at its sides too far from north, or squash it.
	const spanFromAbove, reachFromAbove = 150, 65
	west, span := longitudes(land)
	if span > mostOfWorld {
		return projection{orb.Point{usualCentre, 0}, true}
	}
	p := projection{centre: orb.Point{west + span/2, orb.MultiPolygon(land).Bound().Center().Lat()}}
	p.wide = span > spanFromAbove || slices.ContainsFunc(land, func(polygon orb.Polygon) bool { return p.reaches(polygon, reachFromAbove) })
	return p
}

// longitudes is the narrowest range of whole degrees that holds the land.
func longitudes(land []orb.Polygon) (west, span float64) {
	var covered [360]bool
	for _, polygon := range land {
		bound := polygon.Bound()
		for longitude := int(math.Floor(bound.Left())); longitude <= int(math.Floor(bound.Right())); longitude++ {
			covered[(longitude%360+360)%360] = true
		}
	}
	gap, run := 0, 0
	for longitude, isLand := range slices.Concat(covered[:], covered[:]) {
		run++
		if isLand {
			run = 0
		}
		if run > gap {
			gap, west = run, float64(longitude+1)
		}
	}
	return west, float64(360 - gap)
}

// reaches reports whether some of a polygon is more than an angle in degrees from the centre.
func (p projection) reaches(polygon orb.Polygon, angle float64) bool {
	return slices.ContainsFunc(polygon[0], func(point orb.Point) bool {
		return geo.DistanceHaversine(point, p.centre) > angle*degree*orb.EarthRadius
	})
}

// flatten returns a copy with y running down, or nil for land on the far side of the globe, which would be smeared round the edge.
func (p projection) flatten(polygon orb.Polygon) orb.Polygon {
	const farSide = 150
	if !p.wide && p.reaches(polygon, farSide) {
		return nil
	}
	// A polygon turns as a whole, so that the edge of the map never tears it.
	shift := atlas.Turns(polygon.Bound().Center().Lon(), p.centre.Lon()) - p.centre.Lon()
	flat := polygon.Clone()
	for _, ring := range flat {
		for i, point := range ring {
			longitude, latitude := (point.Lon()+shift)*degree, point.Lat()*degree
			if p.wide {
				ring[i] = equalEarth(longitude, latitude)
			} else {
				ring[i] = azimuthal(longitude, latitude, p.centre.Lat()*degree)
			}
			ring[i][1] *= -1
		}
	}
	return flat
}

// azimuthal is Lambert's azimuthal equal-area projection of the unit sphere, with angles in radians.
func azimuthal(longitude, latitude, centre float64) orb.Point {
	sinLon, cosLon := math.Sincos(longitude)
	sinLat, cosLat := math.Sincos(latitude)
	sinCentre, cosCentre := math.Sincos(centre)
	k := math.Sqrt(2 / (1 + sinCentre*sinLat + cosCentre*cosLat*cosLon))
	return orb.Point{k * cosLat * sinLon, k * (cosCentre*sinLat - sinCentre*cosLat*cosLon)}
}

// equalEarth is the Equal Earth projection of Šavrič, Patterson and Jenny.
func equalEarth(longitude, latitude float64) orb.Point {
	const a1, a2, a3, a4 = 1.340264, -0.081106, 0.000893, 0.003796
	m := math.Sqrt(3) / 2
	theta := math.Asin(m * math.Sin(latitude))
	second := theta * theta
	sixth := second * second * second
	slope := a1 + 3*a2*second + sixth*(7*a3+9*a4*second)
	return orb.Point{longitude * math.Cos(theta) / (m * slope), theta * (a1 + a2*second + sixth*(a3+a4*second))}
}
