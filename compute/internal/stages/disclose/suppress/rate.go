package suppress

import (
	"math"
	"slices"

	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// rateWithheld stands for the step of a rate that is not published at all.
const rateWithheld = math.MaxFloat64

// rateStep is that to which the standardised rate is rounded if some more cells are withheld, which may be none.
func (r *row) rateStep(threshold float64, more []bool) float64 {
	isWithheld := func(a int) bool { return r.cells[a].withheld || more != nil && more[a] }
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
	if series.IsMissing(r.rate.Value) || !slices.Contains(r.effect.altered, true) {
		return false
	}
	step := r.rateStep(threshold, r.effect.altered)
	if step == rateWithheld {
		// A rate that the move itself makes too coarse is lost all the same.
		return !r.effect.altered[len(r.cells)-1] && r.rateStep(threshold, nil) != rateWithheld
	}
	moved := r.rate
	for a, cases := range r.effect.published[:len(r.cells)-1] {
		moved.Value += cases * r.cells[a].weight
	}
	if rounding.Nearest(moved.Value, step) != rounding.Nearest(r.rate.Value, step) {
		return true
	}
	if r.modelled == nil {
		r.modelled = new(r.model(make([]float64, len(r.cells))))
	}
	after := r.model(r.effect.published)
	moved.Lower, moved.Upper = moved.Lower+after.Lower-r.modelled.Lower, moved.Upper+after.Upper-r.modelled.Upper
	return rounding.Rate(moved, step) != rounding.Rate(r.rate, step)
}

func (r *row) model(changes []float64) result.Estimate {
	cases, weights := make([]float64, len(r.cells)), make([]float64, len(r.cells))
	for a, count := range r.cells[:len(r.cells)-1] {
		if count.weight > 0 {
			cases[a], weights[a] = max(0, count.published+changes[a]), count.weight
		}
	}
	return rates.Weighted(cases, weights)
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
