package disclose

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/disclose/rounding"
	"oncocast/compute/internal/stages/result"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// changeStep is in percent a year.
const changeStep = 0.1

// screenTrends withholds a trend through a withheld rate, as the line and the other rates would give that one.
func screenTrends(r *result.Result) {
	hasGap := func(years series.Period) bool {
		return slices.ContainsFunc(r.Observed, func(o result.Observation) bool { return years.Contains(o.Period) && !o.Excluded && o.RateWithheld })
	}
	r.Trends = slices.DeleteFunc(slices.Clone(r.Trends), func(t result.Trend) bool { return hasGap(t.Years) })
	for i := range r.Trends {
		r.Trends[i].Change = rounding.Estimate(r.Trends[i].Change, changeStep)
	}
	t := &r.Joinpoint
	if hasGap(series.AllYears) {
		*t = result.NoTrend(result.Skipped, note.New("withheld_fit"), len(r.Observed))
		t.Withheld = true
		return
	}
	t.Segments, t.Fitted = slices.Clone(t.Segments), slices.Clone(t.Fitted)
	t.Average.Change = rounding.Estimate(t.Average.Change, changeStep)
	for i := range t.Segments {
		t.Segments[i].Change = rounding.Estimate(t.Segments[i].Change, changeStep)
	}
	for p := range t.Fitted {
		t.Fitted[p] = rounding.ThreeDigits(t.Fitted[p])
	}
}

// screenBaseline rounds the two figures that weight the ages, and blanks an age group that holds a withheld count.
// Result.Rescore blanks those that rest on a withheld total.
func screenBaseline(r *result.Result, doubt Doubt) {
	b := &r.Baseline
	w := withheldIn(r, b.Years)
	for g, asked := range r.AskedAges {
		if withheldWithin(r, w.ages, asked.Ages) {
			r.AskedAges[g].BaselineCases = series.Missing()
		}
	}
	if !slices.Contains(w.ages, true) {
		return
	}
	lead := r.Future[r.PeriodOf(r.LeadYear())]
	yearly := floats.ScaleTo(make([]float64, len(lead.PersonYears)), 1/float64(lead.Period.Years()), lead.PersonYears)
	b.Standardised = doubt.in(w.periods, w.weights(result.Standardised, yearly)).round(b.Standardised, w.rateStep/float64(len(w.periods)))
	b.AtAgeRates = doubt.in(w.periods, w.weights(result.Cases, yearly)).round(b.AtAgeRates, 1/w.years)
}
