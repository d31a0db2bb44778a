package result

import (
	"errors"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// MethodResult is one method's projection and its record on the past.
type MethodResult struct {
	Method     methods.Method
	Projection Fit
	Backtests  []Fit
	// Accuracy covers every origin that the method completed. Result.Scores has more.
	Accuracy []Accuracy
}

// ProjectsCounts reports whether the method ignores the future population.
func (m MethodResult) ProjectsCounts() bool { return methods.Traits(m.Method).ProjectsCounts }

// Status is the outcome of a fit.
type Status string

// The outcomes. A method is skipped if it does not apply, and fails if it breaks or gives an absurd figure.
const (
	OK      Status = "ok"
	Skipped Status = "skipped"
	Failed  Status = "failed"
)

// Fit is one run of a method.
type Fit struct {
	// Origin is the last year that the run could see.
	Origin int
	Status Status
	// DetailNote is what the method chose, or why it stopped. CautionNote, if not zero, is a reason to doubt figures that were given.
	DetailNote, CautionNote note.Note
	// Detail and Caution are the same in English.
	Detail, Caution string
	// Borrowed says what a projection took from the groups that its series, or its parts, are in. Backtests have none.
	Borrowed note.Note
	// Withheld says that the fit is marked as skipped because it would give away a small count.
	Withheld bool
	// Pending says that it is marked as skipped because it has not been run yet.
	Pending     bool
	Predictions []Prediction
	// Answers belong to the headline's projection alone.
	Answers project.Answers
	// Diagnostics show how the model was fitted. Backtests have none.
	Diagnostics []forecast.Diagnostic
}

// Noted returns the fit with these notes.
func Noted(fit Fit, detail, caution note.Note) Fit {
	fit.DetailNote, fit.Detail = detail, detail.String()
	fit.CautionNote, fit.Caution = caution, caution.String()
	return fit
}

// Stopped is a fit that was skipped or failed.
func Stopped(origin int, reason error) Fit {
	fit := Fit{Origin: origin, Status: Failed}
	if _, skipped := errors.AsType[forecast.Skip](reason); skipped {
		fit.Status = Skipped
	}
	return Noted(fit, note.Reason(reason), note.Note{})
}

// Prediction is the figures for one period.
type Prediction struct {
	Period series.Period
	Totals
}

// Totals hold a prediction's figures. Result.ByAge and the scores are the usual ways to read the detail.
type Totals struct {
	Cases, Crude, Standardised Range
	// ByAge is the cases in each of Result.AgeGroups, or the rate if the data have rates alone. A backtest has none.
	ByAge []Range
	// PersonYears is set where those of ByAge are not those of Result.Future, as for a direct fit to a sum.
	PersonYears []float64
	// PopulationError is in the limits of Cases. Result.ByAge puts it into those of the cases by age, and keeps it out of their rates.
	PopulationError population.Error
	// Marks are the scores against the observed figures. Only a backtest has them.
	Marks score.Marks
}

// Of returns the figures for a quantity.
func (p Prediction) Of(q Quantity) Range {
	switch q {
	case Cases:
		return p.Cases
	case Crude:
		return p.Crude
	default:
		return p.Standardised
	}
}

// Accuracy is a score for one quantity.
type Accuracy struct {
	Quantity Quantity
	score.Score
}
