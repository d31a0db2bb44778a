// Package rounding coarsens the figures that weight withheld counts.
package rounding

import (
	"math"
	"slices"
	"strconv"

	"oncocast/compute/internal/stages/result"
)

// StepAbove is the least of 1, 2 and 5 times a power of ten that is no less than size.
func StepAbove(size float64) float64 {
	if !(size > 0) {
		return 0
	}
	power := math.Pow10(int(math.Floor(math.Log10(size))))
	for _, multiple := range []float64{1, 2, 5} {
		if multiple*power >= size {
			return multiple * power
		}
	}
	return 10 * power
}

// Nearest leaves a value as it is if the step is zero.
func Nearest(value, step float64) float64 { return toStep(value, step, math.Round) }

func toStep(value, step float64, round func(float64) float64) float64 {
	if step == 0 {
		return value
	}
	if step < 1 {
		// Dividing by a whole number gives 0.3, where multiplying would give 0.30000000000000004.
		perUnit := math.Round(1 / step)
		return round(value*perUnit) / perUnit
	}
	return round(value/step) * step
}

// Estimate rounds limits outwards, so that the interval claims no more than it did.
func Estimate(e result.Estimate, step float64) result.Estimate {
	return result.Estimate{Value: Nearest(e.Value, step), Lower: toStep(e.Lower, step, math.Floor), Upper: toStep(e.Upper, step, math.Ceil)}
}

// Range does likewise.
func Range(r result.Range, step float64) result.Range {
	return result.Range{
		Value:   Nearest(r.Value, step),
		Lower80: toStep(r.Lower80, step, math.Floor), Upper80: toStep(r.Upper80, step, math.Ceil),
		Lower95: toStep(r.Lower95, step, math.Floor), Upper95: toStep(r.Upper95, step, math.Ceil),
	}
}

// Rate rounds the distances to the limits. Rounded on their own, the limits would each place the value anew.
func Rate(e result.Estimate, step float64) result.Estimate {
	value := Nearest(e.Value, step)
	return result.Estimate{
		Value: value,
		Lower: max(0, Nearest(value-toStep(e.Value-e.Lower, step, math.Ceil), step)),
		Upper: Nearest(value+toStep(e.Upper-e.Value, step, math.Ceil), step),
	}
}

// RateStep is the step of a standardised rate, given what one case adds to it in each withheld cell. It is zero without any.
func RateStep(weights []float64) float64 {
	if len(weights) == 0 {
		return 0
	}
	// Among many cells some have like weights, and so cannot be told apart. Among few, moving a case between any two must not change the rounded rate.
	const few = 3
	least := slices.Max(weights)
	if len(weights) <= few {
		least = max(least, 2*(least-slices.Min(weights)))
	}
	return StepAbove(least)
}

// TooCoarse reports whether a rate would say next to nothing at a step.
func TooCoarse(rate, step float64) bool { return rate < 2*step }

// ThreeDigits keeps so many significant ones.
func ThreeDigits(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 2, 64), 64)
	return rounded
}
