package assemble

import (
	"maps"
	"slices"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// withoutUnmarkedTotals finds a total among the strata by its numbers, where its label is not known for one.
// It keeps that and leaves out its parts, which would count everyone twice.
func (r *reader) withoutUnmarkedTotals(strata []stratum) []stratum {
	const fewestLabels = 3
	leastShare := 0.995
	if r.quantity == counts { // cases whose stratum is not known may be in the total alone
		leastShare = 0.85
	}
	for column := range strata[0].name.Labels() {
		totals := map[string]float64{}
		for _, s := range strata {
			totals[s.name.Labels()[column]] += s.layer.knownTotal()
		}
		if len(totals) < fewestLabels {
			continue
		}
		labels := slices.Sorted(maps.Keys(totals))
		largest, all := labels[0], 0.0
		for _, label := range labels {
			all += totals[label]
			if totals[label] > totals[largest] {
				largest = label
			}
		}
		rest := all - totals[largest]
		if rest < leastShare*totals[largest] || rest > 1.005*totals[largest] {
			continue
		}
		isLargest := func(s stratum) bool { return s.name.Labels()[column] == largest }
		parts := slices.DeleteFunc(slices.Clone(strata), isLargest)
		whole := slices.DeleteFunc(slices.Clone(strata), func(s stratum) bool { return !isLargest(s) })
		if holdsAll(whole, parts, rest == totals[largest]) {
			r.warn(whole[0].layer[0].at, note.New("strata_unmarked_total", note.Text("label", largest), note.Nested("quantity", nameOf(r.quantity))))
			strata = whole
		}
	}
	return strata
}

func (l layer) knownTotal() (total float64) {
	for _, s := range l {
		for _, part := range s.parts {
			if part.known() {
				total += part.value
			}
		}
	}
	return total
}

// holdsAll reports whether some strata hold at least as much as the others in every cell, in more cells than chance would give.
func holdsAll(whole, parts []stratum, isExact bool) bool {
	const fewestIfExact, fewest, rounding = 5, 20, 0.005
	type place struct {
		period series.Period
		age    series.AgeBand
	}
	byCell := func(strata []stratum) map[place]float64 {
		sums := map[place]float64{}
		for _, s := range strata {
			for _, slab := range s.layer {
				for _, part := range slab.parts {
					sums[place{slab.period, part.age}] += part.value
				}
			}
		}
		return sums
	}
	totals, compared := byCell(whole), 0
	for at, sum := range byCell(parts) {
		if sum > totals[at]*(1+rounding) {
			return false
		}
		if sum > 0 && totals[at] > 0 {
			compared++
		}
	}
	return compared >= fewest || isExact && compared >= fewestIfExact
}
