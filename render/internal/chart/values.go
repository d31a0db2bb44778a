package chart

import (
	"math"
	"slices"
	"strconv"
)

// Values are written short, with null for a figure that is not known.
type Values []float64

// Blank returns n values that are not known.
func Blank(n int) Values { return slices.Repeat(Values{math.NaN()}, n) }

func known(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }

// MarshalJSON keeps five significant digits, and one decimal at least. It cuts
// rather than rounds, so that the script's rounding agrees with that of the tables.
func (v Values) MarshalJSON() ([]byte, error) {
	const digits, slack = 5, 1 + 1e-13
	text := append(make([]byte, 0, 7*len(v)+2), '[')
	for i, value := range v {
		if i > 0 {
			text = append(text, ',')
		}
		switch {
		case !known(value):
			text = append(text, "null"...)
		case math.Abs(value) < 1e-12:
			text = append(text, '0')
		default:
			scale := math.Pow10(max(1, digits-1-int(math.Floor(math.Log10(math.Abs(value))))))
			text = strconv.AppendFloat(text, math.Trunc(value*scale*slack)/scale, 'f', -1, 64)
		}
	}
	return append(text, ']'), nil
}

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
