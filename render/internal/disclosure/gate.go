// Package disclosure keeps small observed counts, and the figures that would give them away, out of a result.
// docs/suppression.md gives the rule and its limits.
package disclosure

import (
	"slices"
	"sync"

	"oncocast/compute"
	"oncocast/internal/series"
)

// Series is what the gate must know of an analysis to protect the others.
type Series struct {
	// Outline returns the result without fits.
	Outline func() *compute.Result
	// Splits are the ways in which the series is a sum. Each lists, by index, those of its parts that the report shows.
	Splits [][]int
}

// Gate is what every result of a report passes through. It may be used concurrently.
type Gate struct {
	threshold float64
	series    []Series
	masks     []cachedMask
}

type cachedMask struct {
	once sync.Once
	rows []rowMask
}

// New returns a gate that withholds counts under the threshold. With zero it withholds nothing.
func New(threshold int, all []Series) *Gate {
	return &Gate{float64(threshold), all, make([]cachedMask, len(all))}
}

// Pass returns what may be published of the result of a series. It does not change the result.
func (g *Gate) Pass(index int, r *compute.Result) *compute.Result {
	if g.threshold == 0 || r.RatesOnly {
		return r
	}
	mask := g.mask(index, r)
	if !slices.ContainsFunc(mask, rowMask.any) {
		return r
	}
	safe := *r
	safe.WithheldBelow = int(g.threshold)
	safe.Observed = make([]compute.Observation, len(r.Observed))
	for p, o := range r.Observed {
		safe.Observed[p] = g.observation(o, mask[p])
	}
	screenTrends(&safe)
	screenBaseline(&safe)
	safe.Effects = nil
	safe.Methods = make([]compute.MethodResult, len(r.Methods))
	for i, m := range r.Methods {
		safe.Methods[i] = screenMethod(m, &safe)
	}
	if safe.Headline >= 0 && safe.Methods[safe.Headline].Projection.Status != compute.OK {
		if safe.PassedOver < 0 {
			safe.PassedOver = safe.Headline
		}
		safe.Headline = slices.IndexFunc(safe.Methods, func(m compute.MethodResult) bool { return m.Projection.Status == compute.OK })
	}
	// Scores of the published figures alone cannot be worked back to any others.
	safe.Rescore()
	return &safe
}

func unknown() compute.Estimate {
	return compute.Estimate{Value: series.Missing(), Lower: series.Missing(), Upper: series.Missing()}
}

func withhold(cell *compute.Cell) {
	cell.Cases, cell.Rate, cell.Withheld = series.Missing(), unknown(), true
}

func (g *Gate) observation(o compute.Observation, mask rowMask) compute.Observation {
	weighted := 0.0
	o.ByAge = slices.Clone(o.ByAge)
	for a, hidden := range mask.ages {
		if o.ByAge[a].CaseWeight > 0 {
			weighted += o.ByAge[a].Cases
		}
		if hidden {
			withhold(&o.ByAge[a])
		}
	}
	if mask.total {
		withhold(&o.Cell)
	}
	// With all its digits, a weighted sum of a few small whole numbers can be solved for them.
	const fewestSteps = 2
	switch step := RateStep(o); {
	case mask.total || weighted < g.threshold || o.Standardised.Value < fewestSteps*step:
		o.Standardised = unknown()
	case step > 0:
		o.Standardised = roundRate(o.Standardised, step)
	}
	return o
}

// RateStep is the step to which a period's standardised rate is rounded. It is zero if no withheld count enters it.
func RateStep(o compute.Observation) float64 {
	var weights []float64
	for _, cell := range o.ByAge {
		if cell.Withheld && !series.IsMissing(cell.CaseWeight) {
			weights = append(weights, cell.CaseWeight)
		}
	}
	if len(weights) == 0 {
		return 0
	}
	// Among many cells some weigh alike, and hide one another. Among few, a case moved between any two must not show.
	const few = 3
	least := slices.Max(weights)
	if len(weights) <= few {
		least = max(least, 2*(least-slices.Min(weights)))
	}
	return stepAbove(least)
}

// RateWithheld reports whether a period that has passed the gate lost its standardised rate there.
func RateWithheld(o compute.Observation) bool {
	unknowable := func(c compute.Cell) bool { return c.CaseWeight > 0 && !c.Withheld && series.IsMissing(c.Cases) }
	return series.IsMissing(o.Standardised.Value) && RateStep(o) > 0 && !slices.ContainsFunc(o.ByAge, unknowable)
}
