package result

import (
	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
)

// BaselineYears is the length of the baseline, unless the settings name one.
const BaselineYears = 5

// Baseline is the level that change is measured from: the years of the settings, or else
// the last five, as far as they are complete and not excluded. Its figures are NaN if there are none.
type Baseline struct {
	Years series.Period
	// Cases is the yearly mean.
	Cases, Crude, Standardised float64
	// These are the yearly cases that the population of the lead year would have at
	// the baseline's crude rate, and at its rates by age.
	AtCrudeRate, AtAgeRates float64
}

// Direction says which way a figure is heading.
type Direction string

// The directions.
const (
	Rising  Direction = "rising"
	Falling Direction = "falling"
	Unclear Direction = "unclear"
)

// Change is from the baseline to the period of the lead year. Cases are per year throughout.
type Change struct {
	From Baseline
	To   series.Period
	// YearlyCases is the projection for To, divided by its length.
	YearlyCases Range
	// Cases, Crude and Standardised are relative changes, so that 0.1 is a rise by a tenth.
	// Their limits are those of the projection. They are NaN from a baseline of zero.
	Cases, Crude, Standardised Range
	// CasesDirection and RateDirection are for cases and the standardised rate.
	CasesDirection, RateDirection Direction
	// TrendAssumed says that the method projects no trend, so that the change in rate and Risk are assumptions and not estimates.
	TrendAssumed bool
	// Growth, Ageing and Risk sum to YearlyCases.Value − From.Cases. They are what is added by changing, in
	// turn, the size of the population, its age structure and the rates. They are NaN if the data have rates alone.
	Growth, Ageing, Risk float64
}

// Change explains the projection of r.Methods[method]. It is false if there is no projection or no baseline.
func (r *Result) Change(method int) (Change, bool) {
	if method < 0 || method >= len(r.Methods) || len(r.Methods[method].Projection.Predictions) == 0 || r.Baseline.Years == (series.Period{}) {
		return Change{}, false
	}
	lead := r.Methods[method].Projection.Predictions[r.PeriodOf(r.LeadYear())]
	years := float64(lead.Period.Years())
	c := Change{
		From: r.Baseline, To: lead.Period, YearlyCases: project.Map(lead.Of(Cases), func(cases float64) float64 { return cases / years }),
		Crude: relativeChange(lead.Of(Crude), r.Baseline.Crude), Standardised: relativeChange(lead.Of(Standardised), r.Baseline.Standardised),
	}
	c.Cases = relativeChange(c.YearlyCases, r.Baseline.Cases)
	c.CasesDirection, c.RateDirection = direction(c.Cases), direction(c.Standardised)
	c.TrendAssumed = r.AssumesNoTrend(method)
	c.Growth, c.Ageing = r.Baseline.AtCrudeRate-r.Baseline.Cases, r.Baseline.AtAgeRates-r.Baseline.AtCrudeRate
	c.Risk = c.YearlyCases.Value - r.Baseline.Cases - c.Growth - c.Ageing
	if series.IsMissing(c.Risk) {
		c.Growth, c.Ageing = c.Risk, c.Risk
	}
	return c, true
}

func relativeChange(to Range, from float64) Range {
	if from == 0 {
		from = series.Missing()
	}
	return project.Map(to, func(value float64) float64 { return value/from - 1 })
}

// direction calls a change rising or falling if its 80% interval leaves out zero.
func direction(change Range) Direction {
	switch {
	case change.Lower80 > 0:
		return Rising
	case change.Upper80 < 0:
		return Falling
	default:
		return Unclear
	}
}

// forgetWithheld blanks the figures that would give away a total or standardised rate that was withheld.
func (b *Baseline) forgetWithheld(observed []Observation) {
	none := series.Missing()
	for _, o := range observed {
		if !b.Years.Contains(o.Period) || o.Excluded {
			continue
		}
		if o.Withheld {
			b.Cases, b.Crude, b.AtCrudeRate, b.AtAgeRates = none, none, none, none
		}
		if series.IsMissing(o.Standardised.Value) && (o.Withheld || !series.IsMissing(o.Cases)) {
			b.Standardised = none
		}
	}
}
