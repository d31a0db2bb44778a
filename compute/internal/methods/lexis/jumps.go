package lexis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/rank"
	"oncocast/internal/series"
)

// jumps are the squared yearly changes in the overall log rate that neither its trend nor chance explains.
// The prior allows one shift, so it is too sure of a series that keeps jumping or has just done so.
type jumps struct {
	mean, latest float64
	// scatter is the log of the variance of all the changes over that of chance, shrunk towards zero where they are few.
	scatter float64
}

func (f *posterior) jumps() jumps {
	const standardErrors = 3
	changes, variances := f.changesOffTrend(f.passing)
	j := jumps{scatter: scatter(changes, variances)}
	for i, change := range changes {
		// What the next year undoes was noise, which does not add up over the lead.
		if i+1 < len(changes) && change*changes[i+1] < 0 {
			undone := math.Copysign(min(math.Abs(change), math.Abs(changes[i+1])), change)
			change, changes[i+1] = change-undone, changes[i+1]+undone
		}
		j.latest = max(0, change*change-standardErrors*standardErrors*variances[i])
		j.mean += j.latest / float64(len(changes))
	}
	return j
}

func scatter(changes, variances []float64) float64 {
	// However large a count, it moves by a few percent from year to year.
	const ordinary, priorChanges = 0.03, 4
	n := float64(len(changes))
	if n < 2 {
		return 0
	}
	usual := n * ordinary * ordinary
	return math.Log((dot(changes, changes)+usual)/(floats.Sum(variances)+usual)) * n / (n + priorChanges)
}

// changesOffTrend gives each yearly change less the median one, or zero at an intervention, and its Poisson variance.
func (c *cells) changesOffTrend(passing func(series.Period) float64) (changes, variances []float64) {
	for p := 1; p < len(c.times); p++ {
		// Half a case keeps an empty year finite.
		before, after := floats.Sum(c.cases[p-1])+0.5, floats.Sum(c.cases[p])+0.5
		span, ofPopulation := c.times[p]-c.times[p-1], floats.Sum(c.atReference[p])/floats.Sum(c.atReference[p-1])
		change := math.Log(after/before/ofPopulation) - passing(c.periods[p]) + passing(c.periods[p-1])
		changes, variances = append(changes, change/span), append(variances, (1/before+1/after)/(span*span))
	}
	if len(changes) == 0 {
		return nil, nil
	}
	floats.AddConst(-rank.Median(slices.Clone(changes)), changes)
	for i := range changes {
		if slices.ContainsFunc(c.interventions, func(time float64) bool { return c.shareAfter(i+1, time) > c.shareAfter(i, time) }) {
			changes[i] = 0
		}
	}
	return changes, variances
}
