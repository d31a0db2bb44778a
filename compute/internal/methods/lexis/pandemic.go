package lexis

import (
	"math"
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
)

// setHypotheses gives the window only the ordinary one, unless it holds a year of the pandemic.
func (c *cells) setHypotheses(task *forecast.Task) {
	c.hypotheses = []pandemic.Hypothesis{{Probability: 1}}
	// The first year of a window has no earlier year to be compared with.
	if task.Pandemic.MayPass(task.Interventions) && !pandemic.Covers(c.periods[0]) && slices.ContainsFunc(c.periods, pandemic.Covers) {
		c.hypotheses, c.withRegistry = task.Pandemic.Hypotheses(task.Measure, c.periods), len(task.Pandemic.Registry) > 0
	}
}

// passing is the posterior mean of the pandemic's temporary effect on the log rate in a period.
func (f *posterior) passing(period series.Period) (mean float64) {
	if !pandemic.Covers(period) {
		return 0
	}
	p := slices.Index(f.periods, period)
	if p < 0 {
		return 0
	}
	for _, v := range f.fits {
		mean += v.weight * v.period.passing[p]
	}
	return mean
}

// comingVariance allows for a rebound or a further dip in a disturbed year that is still to be projected.
func (f *posterior) comingVariance(lead float64) (variance float64) {
	const size = 0.05
	year := f.periods[len(f.periods)-1].To + int(lead)
	for _, v := range f.fits {
		if v.hypothesis.In(series.Period{From: year, To: year}).Variance > 0 {
			variance += v.weight * size * size
		}
	}
	return variance
}

// describePandemic says what was done. That is a caution if it moved one of the last years, on which the projection depends most.
func (f *posterior) describePandemic() (detail, caution note.Note) {
	const noticeablePercent, lastYears = 2, 3
	if len(f.hypotheses) == 1 {
		return detail, caution
	}
	var sizes []note.Note
	recent := false
	for p, period := range f.periods {
		size := percent(f.passing(period))
		if math.Abs(size) >= noticeablePercent {
			sizes = append(sizes, note.New("pandemic_year", note.Number("percent", "%+.0f", size), note.Text("year", period)))
			recent = f.times[p] > -lastYears
		}
	}
	evidence := note.New("pandemic_by_series")
	if f.withRegistry {
		evidence = note.New("pandemic_by_registry")
	}
	if sizes == nil {
		return note.New("pandemic_slight", note.Nested("evidence", evidence), note.Whole("percent", noticeablePercent)), caution
	}
	allowed := note.New("pandemic_allowed", note.Nested("changes", note.Join(", ", sizes...)), note.Nested("evidence", evidence))
	if recent {
		allowed.Routine = true
		return detail, allowed
	}
	return allowed, caution
}
