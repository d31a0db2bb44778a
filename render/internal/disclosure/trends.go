package disclosure

import (
	"math"
	"slices"

	"oncocast/compute"
	"oncocast/internal/series"
)

// Reason is the detail of a fit or trend that was withheld.
const Reason = "withheld, as it would give away a small count"

// changeStep is in percent a year.
const changeStep = 0.1

// screenTrends withholds a trend through a withheld rate, as the line and the other rates would give that one.
func screenTrends(r *compute.Result) {
	withheldIn := func(years series.Period) bool {
		return slices.ContainsFunc(r.Observed, func(o compute.Observation) bool { return years.Contains(o.Period) && !o.Excluded && RateWithheld(o) })
	}
	r.Trends = slices.DeleteFunc(slices.Clone(r.Trends), func(t compute.Trend) bool { return withheldIn(t.Years) })
	for i := range r.Trends {
		r.Trends[i].Change = roundEstimate(r.Trends[i].Change, changeStep)
	}
	t := &r.Joinpoint
	if withheldIn(series.AllYears) {
		*t = compute.JoinpointTrend{
			Status: compute.Skipped, Detail: Reason, Average: compute.TrendSegment{Change: unknown()},
			Fitted: slices.Repeat([]float64{series.Missing()}, len(r.Observed)),
		}
		return
	}
	t.Segments, t.Fitted = slices.Clone(t.Segments), slices.Clone(t.Fitted)
	t.Average.Change = roundEstimate(t.Average.Change, changeStep)
	for i := range t.Segments {
		t.Segments[i].Change = roundEstimate(t.Segments[i].Change, changeStep)
	}
	for p := range t.Fitted {
		t.Fitted[p] = threeDigits(t.Fitted[p])
	}
}

// screenBaseline rounds the two figures that weight the ages. Result.Rescore blanks those that rest on a withheld total.
func screenBaseline(r *compute.Result) {
	b := &r.Baseline
	step, periods, years, anyWithheld := 0.0, 0.0, 0.0, false
	for _, o := range r.Observed {
		if b.Years.Contains(o.Period) && !o.Excluded {
			step, periods, years = max(step, RateStep(o)), periods+1, years+float64(o.Period.Years())
			anyWithheld = anyWithheld || slices.ContainsFunc(o.ByAge, func(c compute.Cell) bool { return c.Withheld })
		}
	}
	if anyWithheld {
		b.Standardised = toStep(b.Standardised, stepAbove(step/periods), math.Round)
		b.AtAgeRates = toStep(b.AtAgeRates, stepAbove(1/years), math.Round)
	}
}
