package result

import (
	"slices"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

// YearsAhead is how far a year lies beyond the data.
func (r *Result) YearsAhead(year int) int { return year - r.Future[0].Period.From + 1 }

// LastTestedYear is the latest that lies no further ahead than intervals and grades have been checked.
func (r *Result) LastTestedYear() int { return r.Future[0].Period.From - 1 + score.TestedYears }

// AssumesNoTrend reports whether r.Methods[method] holds the rates or the counts where they were, so that its change in
// rate is an assumption and not an estimate. A method may do so always or for this series, and
// one period of data shows no trend unless it borrows one from its group.
func (r *Result) AssumesNoTrend(method int) bool {
	if method < 0 || len(r.Methods[method].Projection.Predictions) == 0 {
		return false
	}
	m, fitted := &r.Methods[method], 0
	for _, o := range r.Observed {
		if !o.Excluded {
			fitted++
		}
	}
	return methods.Traits(m.Method).AssumesNoTrend || fitted == 1 && m.Projection.Borrowed.IsZero() || staysLevel(m.Projection.Predictions)
}

// FellBackToNoTrend reports whether the headline assumes no trend although the settings do not lead with a method that always does.
func (r *Result) FellBackToNoTrend() bool {
	return r.AssumesNoTrend(r.Headline) && (r.PassedOver >= 0 || !methods.Traits(r.Methods[r.Headline].Method).AssumesNoTrend)
}

func staysLevel(predictions []Prediction) bool {
	const rounding = 1e-8
	first := predictions[0].Standardised.Value
	moves := func(p Prediction) bool {
		return !(first*(1-rounding) <= p.Standardised.Value && p.Standardised.Value <= first*(1+rounding))
	}
	return len(predictions) > 1 && first > 0 && !slices.ContainsFunc(predictions, moves)
}

// StepEffect is the share by which PopulationSteps raise the headline's cases in the lead year. It passes over ages that are withheld.
func (r *Result) StepEffect() float64 {
	if len(r.PopulationSteps) == 0 || r.Headline < 0 || r.Methods[r.Headline].ProjectsCounts() {
		return 0
	}
	lead := r.Methods[r.Headline].Projection.Predictions[r.PeriodOf(r.LeadYear())]
	var with, without float64
	for g, cases := range lead.ByAge {
		if series.IsMissing(cases.Value) {
			continue
		}
		ratio := 1.0
		for _, step := range r.PopulationSteps {
			if step.After.From <= lead.Period.To {
				ratio *= step.RatioAt(r.AgeGroups[g])
			}
		}
		with += cases.Value
		without += cases.Value / ratio
	}
	if without == 0 {
		return 0
	}
	return with/without - 1
}
