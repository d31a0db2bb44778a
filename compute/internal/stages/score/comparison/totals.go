package comparison

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

// totals are the five-year totals at one distance from the origin, in the order of their series.
type totals []total

type total struct {
	*task
	*block
}

func blockEnds(tasks []*task) []int {
	var ends []int
	for _, t := range tasks {
		for _, b := range t.blocks {
			if !slices.Contains(ends, b.to) {
				ends = append(ends, b.to)
			}
		}
	}
	slices.Sort(ends)
	return ends
}

func totalsOf(tasks []*task, to int) totals {
	var all totals
	for _, t := range tasks {
		for b := range t.blocks {
			if t.blocks[b].to == to {
				all = append(all, total{t, &t.blocks[b]})
			}
		}
	}
	return all
}

func (all totals) score(method int) FiveYearScore {
	errors, over := make([]float64, len(all)), 0.0
	for i, t := range all {
		errors[i] = math.Abs(float64(t.errors[method]))
		if t.errors[method] > 0 {
			over++
		}
	}
	return FiveYearScore{
		From: all[0].to - score.BlockYears + 1, To: all[0].to, Error: newBox(errors), Overestimates: over / float64(len(all)),
		MedianAgeError: shortMedian(func(yield func([]shortFloat) bool) {
			for _, t := range all {
				if !yield(t.ageErrorsOf(method)) {
					return
				}
			}
		}),
	}
}

func (all totals) noiseFloor() float64 {
	means := make([]float64, len(all))
	for i, t := range all {
		means[i] = t.observed
	}
	return noiseFloor(means)
}

// friedmanBlocks has a row of errors for each series. Its origins are summed, as they are not independent.
func (all totals) friedmanBlocks(methods []int) [][]float64 {
	alone := all[0].series == all[len(all)-1].series
	var rows [][]float64
	for i, t := range all {
		row := make([]float64, len(methods))
		for column, m := range methods {
			row[column] = math.Abs(float64(t.errors[m]))
		}
		if alone || i == 0 || t.series != all[i-1].series {
			rows = append(rows, row)
		} else {
			floats.Add(rows[len(rows)-1], row)
		}
	}
	return rows
}

// correlations use, for each pair of origins, the series that have both.
func (all totals) correlations(methods []int) []Correlation {
	const fewestMethods = 3
	if len(methods) < fewestMethods {
		return nil
	}
	var found []Correlation
	for recency := slices.MaxFunc(all, func(a, b total) int { return a.recency - b.recency }).recency; recency > 0; recency-- {
		var earlier, later totals
		for i, t := range all[1:] {
			if before := all[i]; before.series == t.series && before.recency == recency && t.recency == recency-1 {
				earlier, later = append(earlier, before), append(later, t)
			}
		}
		if len(earlier) == 0 {
			continue
		}
		earlierTotals, earlierAges := earlier.medians(methods)
		laterTotals, laterAges := later.medians(methods)
		found = append(found, Correlation{
			Earlier: earlier.origins(), Later: later.origins(), Series: len(earlier), Methods: len(methods),
			Totals: pearson(earlierTotals, laterTotals), ByAge: pearson(earlierAges, laterAges),
		})
	}
	return found
}

func (all totals) medians(methods []int) (ofTotals, byAge []float64) {
	for _, m := range methods {
		score := all.score(m)
		ofTotals, byAge = append(ofTotals, score.Error.Median), append(byAge, score.MedianAgeError)
	}
	return ofTotals, byAge
}

func (all totals) origins() series.Period {
	span := series.Period{From: all[0].origin, To: all[0].origin}
	for _, t := range all {
		span.From, span.To = min(span.From, t.origin), max(span.To, t.origin)
	}
	return span
}
