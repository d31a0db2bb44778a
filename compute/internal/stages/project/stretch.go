package project

import (
	"math"

	"oncocast/internal/series"
)

// stretched takes a figure's limits from those of its anchor, if it is all but a straight line in that and both rest on many cases.
// Distances from the value add in squares: the anchor's noise is taken out, the rest is multiplied by the slope, and
// the figure's own noise, which has the given variance, is put in. It reports false for any other figure.
func (r relation) stretched(value, variance float64) (Range, bool) {
	// Under this share of its noise, the anchor's variance is lost in the rounding of its limits.
	const leastSignal = 0.03
	isLine := r.slope > 0 && r.slope <= largestStretch && r.residual <= largestResidual*r.explained()
	isKnown := r.variance >= leastSignal*r.noise && !series.IsMissing(r.all.Value)
	if !isLine || !isKnown || !hasManyCases(r.few.Value, r.noise) || !hasManyCases(value, variance) {
		return Range{}, false
	}
	moved := func(limit, z float64) float64 {
		distance, takenOut, putIn := limit-r.all.Value, noiseAt(z, r.few.Value, r.noise), noiseAt(z, value, variance)
		signal := r.slope*r.slope*max(0, distance*distance-takenOut*takenOut) + z*z*r.residual
		return max(0, value+math.Copysign(math.Sqrt(signal+putIn*putIn), z))
	}
	return Range{value, moved(r.all.Lower80, -Normal80), moved(r.all.Upper80, Normal80), moved(r.all.Lower95, -Normal95), moved(r.all.Upper95, Normal95)}, true
}

// stretchedCount is stretched, in whole cases.
func (r relation) stretchedCount(value float64) (Range, bool) {
	l, ok := r.stretched(value, value)
	return Range{value, math.Round(l.Lower80), math.Round(l.Upper80), math.Round(l.Lower95), math.Round(l.Upper95)}, ok
}

func hasManyCases(value, variance float64) bool {
	return variance > 0 && value*value >= manyCases*variance
}

// noiseAt is the distance from a scaled Poisson count's mean to a quantile, by the Cornish-Fisher expansion.
func noiseAt(z, mean, variance float64) float64 {
	return z*math.Sqrt(variance) + (z*z-1)/6*variance/mean
}
