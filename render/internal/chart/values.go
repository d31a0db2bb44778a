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

// Rough rounds values to three digits of the largest, which is all that the eye can take from a diagnostic.
func Rough(values []float64) Values {
	largest := 0.0
	for _, value := range values {
		if known(value) {
			largest = max(largest, math.Abs(value))
		}
	}
	rough := Values(slices.Clone(values))
	if largest > 0 {
		scale := math.Pow10(2 - int(math.Floor(math.Log10(largest))))
		for i, value := range rough {
			rough[i] = math.Round(value*scale) / scale
		}
	}
	return rough
}

// extent is the least and greatest of the known values, or +Inf and -Inf if there are none.
func extent(lists ...Values) (least, greatest float64) {
	least, greatest = math.Inf(1), math.Inf(-1)
	for _, list := range lists {
		for _, value := range list {
			if known(value) {
				least, greatest = min(least, value), max(greatest, value)
			}
		}
	}
	return least, greatest
}
