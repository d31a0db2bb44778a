package suppress

import (
	"math"
	"slices"

	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/internal/series"
)

// rateWithheld stands for the step of a rate that is not published at all.
const rateWithheld = math.MaxFloat64

// rateStep is that to which the standardised rate is rounded if some more cells are withheld, which may be none.
func (r *row) rateStep(threshold float64, more []int) float64 {
	isWithheld := func(a int) bool { return r.cells[a].withheld || slices.Contains(more, a) }
	weights, weighted := make([]float64, 0, 32), 0.0
	for a, count := range r.cells[:len(r.cells)-1] {
		if count.weight > 0 {
			weighted += count.published
		}
		if isWithheld(a) && !series.IsMissing(count.weight) {
			weights = append(weights, count.weight)
		}
	}
	step := rounding.RateStep(weights)
	if r.rateLost || isWithheld(len(r.cells)-1) || weighted < threshold || rounding.TooCoarse(r.rate.Value, step) {
		return rateWithheld
	}
	return step
}

// altersRate reports whether the move would show in the rounded rate or its limits, once the cells that it alters are withheld.
func (r *row) altersRate(threshold float64) bool {
	if series.IsMissing(r.rate.Value) || len(r.effect.altered) == 0 {
		return false
	}
	step := r.rateStep(threshold, r.effect.altered)
	if step == rateWithheld {
		// A rate that the move itself makes too coarse is lost all the same.
		return !slices.Contains(r.effect.altered, len(r.cells)-1) && r.rateStep(threshold, nil) != rateWithheld
	}
	moved := r.rate
	for a, cases := range r.effect.published[:len(r.cells)-1] {
		moved.Value += cases * r.cells[a].weight
	}
	if rounding.Nearest(moved.Value, step) != rounding.Nearest(r.rate.Value, step) {
		return true
	}
	lower, upper := r.limits(r.effect.published, 0)
	movedLower, movedUpper := r.limits(r.effect.published, 1)
	moved.Lower, moved.Upper = moved.Lower+movedLower-lower, moved.Upper+movedUpper-upper
	return rounding.Rate(moved, step) != rounding.Rate(r.rate, step)
}

// limits are the gamma limits of the rate after a share of some changes, by Wilson and Hilferty's approximation, which serves for a difference.
func (r *row) limits(changes []float64, share float64) (lower, upper float64) {
	const z = 1.959964
	var mean, variance, largest float64
	for a, count := range r.cells[:len(r.cells)-1] {
		if count.weight > 0 {
			cases := max(0, count.published+share*changes[a])
			mean, variance, largest = mean+cases*count.weight, variance+cases*count.weight*count.weight, max(largest, count.weight)
		}
	}
	quantile := func(z, mean, variance float64) float64 {
		spread := variance / (9 * mean * mean)
		root := 1 - spread + z*math.Sqrt(spread)
		return mean * root * root * root
	}
	return quantile(-z, mean, variance), quantile(z, mean+largest, variance+largest*largest)
}

// joinUnlikePair withholds the smallest third cell where just two are, so unlike in weight that their sum and the rate could tell them apart.
func (r *row) joinUnlikePair(threshold float64) {
	const alike = 0.75
	var weights []float64
	var smallest *cell
	for a := range r.cells[:len(r.cells)-1] {
		switch count := &r.cells[a]; {
		case !count.known || !(count.weight > 0):
		case count.withheld:
			weights = append(weights, count.weight)
		case smallest == nil || count.recorded < smallest.recorded:
			smallest = count
		}
	}
	published := !series.IsMissing(r.rate.Value) && r.rateStep(threshold, nil) != rateWithheld
	if published && smallest != nil && len(weights) == 2 && slices.Min(weights) < alike*slices.Max(weights) {
		smallest.withheld = true
	}
}
