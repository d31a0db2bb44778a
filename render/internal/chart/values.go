package chart

import (
	"math"
	"slices"
)

// Values are written short, with null for a figure that is not known.
type Values []float64

// Blank returns n values that are not known.
func Blank(n int) Values { return slices.Repeat(Values{math.NaN()}, n) }

func known(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// Rounded keeps three digits of the range that the values cover, so that a curve which hardly moves stays smooth.
// It keeps at least three digits of each value, and at most seven.
func Rounded(values []float64) Values {
	least, greatest := math.Inf(1), math.Inf(-1)
	for _, value := range values {
		if known(value) {
			least, greatest = min(least, value), max(greatest, value)
		}
	}
	rounded := make(Values, len(values))
	for i, value := range values {
		size := math.Abs(value)
		rounded[i] = roundAt(value, scaleFor(min(size, max(greatest-least, size/1e4))))
	}
	return rounded
}

// Rough rounds values to three significant digits of the largest, which is all that a map's colours can show.
func Rough(values []float64) Values {
	scale := scaleFor(largest(values))
	rough := make(Values, len(values))
	for i, value := range values {
		rough[i] = roundAt(value, scale)
	}
	return rough
}

// scaleFor gives the model three whole digits. It is zero if no power of ten does.
func scaleFor(model float64) float64 {
	if !known(model) || math.Abs(model) < 1e-100 {
		return 0
	}
	return math.Pow10(2 - int(math.Floor(math.Log10(math.Abs(model)))))
}

func roundAt(value, scale float64) float64 {
	if scale == 0 {
		return value
	}
	return math.Round(value*scale) / scale
}

// largest is the greatest size of any known value, or zero.
func largest(lists ...Values) (size float64) {
	for _, list := range lists {
		for _, value := range list {
			if known(value) {
				size = max(size, math.Abs(value))
			}
		}
	}
	return size
}
