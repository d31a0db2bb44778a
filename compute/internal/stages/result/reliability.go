package result

import (
	"math"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

// Grade says in a word or two how near the headline is expected to come in the lead year.
type Grade string

// The grades, for an expected error under 5%, under 10%, under 20% and above that. NotTested stands for no grade, whatever the reason.
const (
	High      Grade = "high"
	Moderate  Grade = "moderate"
	Low       Grade = "low"
	VeryLow   Grade = "very low"
	NotTested Grade = "not tested"
)

// Ungraded is a reason that nothing supports a grade.
type Ungraded string

// The reasons.
const (
	NoTest Ungraded = "no_test"
	// ShortTest is for a backtest that looked less than a quarter as far ahead as the lead year.
	ShortTest Ungraded = "short_test"
	// TooFar is for a lead year more than score.TestedYears ahead.
	TooFar Ungraded = "too_far"
	// NoCases is for a baseline without a case, and FewCases for a projection of less than one. Neither has an error in percent.
	NoCases  Ungraded = "no_cases"
	FewCases Ungraded = "few_cases"
)

// Reliability is a grade with what it rests on.
type Reliability struct {
	Grade Grade
	// ExpectedError is the relative error to be expected in the lead year. Without a grade it is NaN, and Ungraded says why.
	ExpectedError float64
	Ungraded      Ungraded
	// Quantity is Cases, or Standardised where no count could be scored.
	Quantity Quantity
	// Score covers as much of the projection's horizon as was tested. If that was too little, its N is zero.
	score.Score
}

func (r *Result) reliability(markers []marker) Reliability {
	rated := Reliability{Grade: NotTested, ExpectedError: series.Missing(), Ungraded: NoTest}
	rated.Quantity, rated.Score = r.record()
	if r.Headline < 0 || len(r.Methods[r.Headline].Projection.Predictions) == 0 {
		return rated
	}
	headline := &r.Methods[r.Headline]
	prospect := score.Prospect{
		Range: headline.Projection.Predictions[r.PeriodOf(r.LeadYear())].Of(rated.Quantity), Lead: r.YearsAhead(r.LeadYear()),
		Counts: rated.Quantity == Cases, Calibrated: methods.Traits(headline.Method).Calibrated,
	}
	rated.Ungraded = r.ungraded(prospect, rated.Score)
	if rated.Ungraded != "" {
		return rated
	}
	for _, marker := range markers {
		for _, trial := range marker.trials(headline.Backtests[marker.index], rated.Quantity) {
			if trial.Lead <= rated.Horizon {
				prospect.Trials = append(prospect.Trials, trial)
			}
		}
	}
	rated.ExpectedError = prospect.ExpectedError()
	if prospect.Counts {
		rated.ExpectedError = math.Hypot(rated.ExpectedError, r.StepEffect())
	}
	rated.Grade = grade(rated.ExpectedError)
	return rated
}

// record needs a test that looked three years ahead, or as far as the projection if that is less.
func (r *Result) record() (Quantity, score.Score) {
	const fewestYears = 3
	horizon := max(1, len(r.Future)*r.step())
	for _, q := range []Quantity{Cases, Standardised} {
		var longest score.Score
		for i := 0; r.Headline >= 0 && i < len(r.Methods[r.Headline].Accuracy); i++ {
			if a := r.Methods[r.Headline].Accuracy[i]; a.Quantity == q && a.Horizon <= horizon {
				longest = a.Score
			}
		}
		if longest.Horizon >= min(fewestYears, horizon) {
			return q, longest
		}
	}
	return Cases, score.Score{AARD: series.Missing()}
}

// ungraded is empty for a projection that can be graded.
func (r *Result) ungraded(p score.Prospect, record score.Score) Ungraded {
	// mostTimesTested is the largest ratio of the lead time to the backtest's horizon for which grades were validated.
	const mostTimesTested = 4
	switch {
	case r.baselineIsEmpty():
		return NoCases
	case p.Lead > score.TestedYears:
		return TooFar
	case record.N == 0 || series.IsMissing(p.Value):
		return NoTest
	case p.Lead > mostTimesTested*record.Horizon:
		return ShortTest
	case p.Counts && p.Value < 1 || p.Value == 0:
		return FewCases
	}
	return ""
}

func (r *Result) baselineIsEmpty() bool {
	return r.Baseline.Years != (series.Period{}) && (r.Baseline.Cases == 0 || r.RatesOnly && r.Baseline.Standardised == 0)
}

func grade(expected float64) Grade {
	switch {
	case expected < score.ReliableAARD:
		return High
	case expected < 0.1:
		return Moderate
	case expected < 0.2:
		return Low
	default:
		return VeryLow
	}
}
