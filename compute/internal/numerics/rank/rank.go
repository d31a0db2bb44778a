// Package rank finds order statistics without sorting.
package rank

import (
	"math"
)

// Pair returns the values that sorting would put at k and after it, or the last twice. It reorders them as At does.
func Pair(values []float64, k int) (at, next float64) {
	// Quickselect narrows part to the values that are still to be ordered. Those after it are above, or at, limit.
	part, limit := values, math.Inf(1)
	for len(part) > 1 {
		pivot := medianOfThree(part[0], part[len(part)/2], part[len(part)-1])
		below := gatherBelow(part, pivot)
		if below == 0 {
			// The pivot is the least, and those that equal it are in place.
			below = gatherBelow(part, math.Nextafter(pivot, math.Inf(1)))
			if below == 0 || k+1 < below {
				return pivot, pivot
			}
			if k < below {
				break
			}
		}
		if k < below {
			part, limit = part[:below], pivot
		} else {
			part, k = part[below:], k-below
		}
	}
	for _, value := range part[k+1:] {
		limit = min(limit, value)
	}
	if math.IsInf(limit, 1) {
		return part[k], part[k]
	}
	return part[k], limit
}

func medianOfThree(a, b, c float64) float64 { return max(min(a, b), min(max(a, b), c)) }

// gatherBelow moves the values under the pivot to the front, and counts them. Its
// loop has no branch on the values, which a processor would guess wrong half the time.
func gatherBelow(values []float64, pivot float64) (count int) {
	for i, value := range values {
		values[i], values[count] = values[count], value
		step := 0
		if value < pivot {
			step = 1
		}
		count += step
	}
	return count
}

// At interpolates between the sorted values, at a position that counts from zero and is kept within them.
// It reorders the values, which must be finite, so that none before that position is greater than any after it.
func At(values []float64, position float64) float64 {
	whole, part := math.Modf(max(0, min(float64(len(values)-1), position)))
	at, next := Pair(values, int(whole))
	return at + part*(next-at)
}

// Median reorders the values, as At does.
func Median(values []float64) float64 { return At(values, float64(len(values)-1)/2) }
