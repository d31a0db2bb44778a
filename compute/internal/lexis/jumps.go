package lexis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/rank"
)

// jumps are the squared yearly changes in the overall log rate that neither its trend nor chance explains.
// The prior allows one shift, so it is too sure of a series that keeps jumping or has just done so.
type jumps struct{ mean, latest float64 }

func (c *cells) jumps() jumps {
	const standardErrors = 3
	var changes, variances []float64
	for p := 1; p < len(c.times); p++ {
		// Half a case keeps an empty year finite.
		before, after := floats.Sum(c.cases[p-1])+0.5, floats.Sum(c.cases[p])+0.5
		span, ofPopulation := c.times[p]-c.times[p-1], floats.Sum(c.atReference[p])/floats.Sum(c.atReference[p-1])
		changes, variances = append(changes, math.Log(after/before/ofPopulation)/span), append(variances, (1/before+1/after)/(span*span))
	}
	var j jumps
	if len(changes) == 0 {
		return j
	}
	trend := rank.At(slices.Clone(changes), float64(len(changes)-1)/2)
	for i, change := range changes {
		j.latest = max(0, (change-trend)*(change-trend)-standardErrors*standardErrors*variances[i])
		if slices.ContainsFunc(c.interventions, func(time float64) bool { return c.shareAfter(i+1, time) > c.shareAfter(i, time) }) {
			j.latest = 0
		}
		j.mean += j.latest / float64(len(changes))
	}
	return j
}
