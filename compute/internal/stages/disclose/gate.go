// Package disclose is the stage that keeps small observed counts, and the figures that would give them away, out of a result.
// docs/suppression.md gives the rule and its limits.
package disclose

import (
	"slices"
	"sync"

	"oncocast/compute/internal/stages/disclose/suppress"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/series"
)

// Series is what the gate must know of an analysis to protect the others.
type Series struct {
	Dataset string
	series.Key
	// Parts are the series of the data set that this one is a sum of, and theirs in turn. They serve if its leaves are not known.
	Parts []series.Key
	Makeup
	// Outline returns the result without fits. If it is nil, the series is protected by itself.
	Outline func() *result.Result
}

// Gate is what every result of a report passes through. It may be used concurrently.
type Gate struct {
	threshold float64
	// patterns are chosen when the first is needed.
	patterns func() []suppress.Pattern
}

// New returns a gate that withholds counts under the threshold. With zero it withholds nothing.
func New(threshold int, all []Series) *Gate {
	return &Gate{float64(threshold), sync.OnceValue(func() []suppress.Pattern { return choosePatterns(float64(threshold), all) })}
}

// Pass returns what may be published of the result of a series. It does not change the result.
func (g *Gate) Pass(index int, r *result.Result) *result.Result {
	if g.threshold == 0 || r.RatesOnly {
		return r
	}
	pattern := g.patterns()[index]
	if pattern.Rows == nil {
		pattern = suppress.Choose(g.threshold, []suppress.Series{asPage(Series{}, r)})[0]
	}
	safe := g.screen(r, pattern)
	g.screenWhatIf(r, safe, pattern)
	return safe
}

// Doubt is that of the counts of a series.
func (g *Gate) Doubt(index int) Doubt {
	if g.threshold == 0 {
		return nil
	}
	return g.patterns()[index].Alternatives
}

func (g *Gate) screen(r *result.Result, pattern suppress.Pattern) *result.Result {
	safe, doubt := *r, Doubt(pattern.Alternatives)
	g.screenParts(&safe, pattern.InDoubt)
	g.screenCutAges(&safe)
	if !slices.ContainsFunc(pattern.Rows, func(row suppress.Row) bool { return row.Total || slices.Contains(row.Ages, true) }) {
		return &safe
	}
	safe.WithheldBelow = int(g.threshold)
	safe.Observed = make([]result.Observation, len(r.Observed))
	for p, o := range r.Observed {
		safe.Observed[p] = screenObservation(o, pattern.Rows[p])
	}
	screenTrends(&safe)
	screenBaseline(&safe, doubt)
	screenLast(&safe)
	screenPeak(&safe, doubt)
	safe.Effects = nil
	for i, m := range safe.Methods {
		safe.Methods[i] = screenMethod(m, &safe, doubt)
	}
	if safe.Headline >= 0 && safe.Methods[safe.Headline].Projection.Status != result.OK {
		if safe.PassedOver < 0 {
			safe.PassedOver = safe.Headline
		}
		safe.Sum = result.Sum{}
		safe.Headline = slices.IndexFunc(safe.Methods, func(m result.MethodResult) bool { return m.Projection.Status == result.OK })
	}
	// Scores of the published figures alone cannot be worked back to any others.
	safe.Rescore()
	return &safe
}

func unknown() result.Estimate {
	return result.Estimate{Value: series.Missing(), Lower: series.Missing(), Upper: series.Missing()}
}

func withhold(cell *result.Cell) {
	cell.Cases, cell.Rate, cell.Withheld = series.Missing(), unknown(), true
}

func screenObservation(o result.Observation, withheld suppress.Row) result.Observation {
	o.ByAge = slices.Clone(o.ByAge)
	for a, hidden := range withheld.Ages {
		if hidden {
			withhold(&o.ByAge[a])
		}
	}
	if withheld.Total {
		withhold(&o.Cell)
	}
	o.Standardised, o.RateStep = withheld.Rate, withheld.RateStep
	o.RateWithheld = rateWithheld(o)
	return o
}

// rateWithheld reports whether a period that has passed the gate lost its standardised rate there.
func rateWithheld(o result.Observation) bool {
	unknowable := func(c result.Cell) bool { return c.CaseWeight > 0 && !c.Withheld && series.IsMissing(c.Cases) }
	return series.IsMissing(o.Standardised.Value) && o.RateStep > 0 && !slices.ContainsFunc(o.ByAge, unknowable)
}
