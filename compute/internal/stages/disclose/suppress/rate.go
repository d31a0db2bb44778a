package suppress

import (
	"math"
	"slices"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// usualStep is that of the standardised rate if some more cells are withheld, which may be none.
// With all its digits, a weighted sum of a few small whole numbers could be solved for them.
func (r *row) usualStep(more []int) float64 {
	weights := make([]float64, 0, 32)
	for a, count := range r.cells[:len(r.cells)-1] {
		if (count.withheld || slices.Contains(more, a)) && !series.IsMissing(count.weight) {
			weights = append(weights, count.weight)
		}
	}
	return max(r.leastStep, rounding.RateStep(weights))
}

// showsRate reports whether the standardised rate may be published at a step.
func (r *row) showsRate(step, threshold float64) bool {
	weighted := 0.0
	for _, count := range r.cells[:len(r.cells)-1] {
		if count.weight > 0 {
			weighted += count.published
		}
	}
	return !r.total().withheld && weighted >= threshold && !series.IsMissing(r.rate.Value) && !rounding.TooCoarse(r.rate.Value, step)
}

func (r *row) lacksRate(threshold float64) bool { return !r.showsRate(r.usualStep(nil), threshold) }

// coarserStep is the step that the rate needs if the move is not to show in it. It is zero if the usual one will do.
func (r *row) coarserStep(threshold float64) float64 {
	if len(r.effect.altered) == 0 || slices.Contains(r.effect.altered, len(r.cells)-1) || r.lacksRate(threshold) {
		return 0
	}
	usual := r.usualStep(r.effect.altered)
	if rounding.TooCoarse(r.rate.Value, usual) {
		return usual
	}
	step, moved := usual, r.rate.Value
	for _, a := range r.effect.touched {
		moved += r.effect.published[a] * r.cells[a].weight
	}
	for step > 0 && rounding.Nearest(moved, step) != rounding.Nearest(r.rate.Value, step) && !rounding.TooCoarse(r.rate.Value, step) {
		step = rounding.StepAbove(1.5 * step)
	}
	if step == usual {
		return 0
	}
	return step
}

func (r *row) costOfStep(step float64) float64 {
	switch {
	case step == 0:
		return 0
	case rounding.TooCoarse(r.rate.Value, step):
		return costOfRate + r.table.costOfGap()
	}
	return costOfCell + min(costOfRate, costOfPercent*100*step/r.rate.Value)
}

// widen makes the rate's interval as wide as it would be after the move, so that its limits rule out neither table.
func (r *row) widen() {
	below, above := r.reach(0)
	movedBelow, movedAbove := r.reach(1)
	if movedBelow > below {
		r.wider.below = max(r.wider.below, movedBelow-below)
	}
	if movedAbove > above {
		r.wider.above = max(r.wider.above, movedAbove-above)
	}
}

// publishedRate is missing if the rate is withheld.
func (r *row) publishedRate(threshold float64) result.Estimate {
	step := r.usualStep(nil)
	switch {
	case r.lacksRate(threshold):
		return rates.Unknown()
	case step == 0:
		return r.rate
	}
	return rounding.Rate(result.Estimate{Value: r.rate.Value, Lower: r.rate.Lower - r.wider.below, Upper: r.rate.Upper + r.wider.above}, step)
}

// reach is from the rate to its gamma limits after a share of the move. Wilson and Hilferty's approximation serves for a difference.
func (r *row) reach(share float64) (below, above float64) {
	const z = 1.959964
	var mean, variance, largest float64
	for a, count := range r.cells[:len(r.cells)-1] {
		if count.weight > 0 {
			cases := max(0, count.published+share*r.effect.published[a])
			mean, variance, largest = mean+cases*count.weight, variance+cases*count.weight*count.weight, max(largest, count.weight)
		}
	}
	quantile := func(z, mean, variance float64) float64 {
		spread := variance / (9 * mean * mean)
		root := 1 - spread + z*math.Sqrt(spread)
		return mean * root * root * root
	}
	return mean - quantile(-z, mean, variance), quantile(z, mean+largest, variance+largest*largest) - mean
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
	if !r.lacksRate(threshold) && smallest != nil && len(weights) == 2 && slices.Min(weights) < alike*slices.Max(weights) {
		smallest.withheld = true
	}
}
