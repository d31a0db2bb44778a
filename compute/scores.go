package compute

import (
	"oncocast/compute/internal/stages/result"
	"oncocast/compute/internal/stages/score"
	"oncocast/compute/internal/stages/score/comparison"
)

// RelativeError is (predicted − observed) / observed, with a divisor of 0.5 where nothing was observed.
func RelativeError(predicted, observed float64) float64 {
	return score.Relative(predicted-observed, observed)
}

// ScorePredictions averages the errors and coverage of predictions that were made elsewhere, such as
// in an earlier edition. It leaves out pairs with a missing value. Scores that need more than limits are NaN.
func ScorePredictions(predicted []Range, observed []float64) Score {
	return score.OfRanges(predicted, observed)
}

// The parts of a score and of a comparison.
type (
	// Score holds averages over N predictions. In an Accuracy, those are for years 1 to Horizon after every origin.
	Score = score.Score
	// Accuracy is a score for one quantity.
	Accuracy = result.Accuracy
	// Grade says in a word or two how near the headline is expected to come in the lead year.
	Grade = result.Grade
	// Reliability is a grade with the score that it rests on.
	Reliability = result.Reliability
	// Comparison pools the backtests of many results. The zero value is empty.
	Comparison = result.Comparison
	// Records are how the methods of one result fared, for several comparisons to share.
	Records = result.Records
	// Summary compares methods on the same tasks.
	Summary = comparison.Summary
	// MethodScores is one method's record.
	MethodScores = comparison.Method
	// QuantityScores are a method's scores for cases or for standardised rates.
	QuantityScores = comparison.Scores
	// AgeScore is found for each age group in one year, and then averaged.
	AgeScore = score.AgeScore
	// FiveYearScore is a method's error in five-year totals.
	FiveYearScore = comparison.FiveYearScore
	// FiveYearTest compares those errors between methods and between origins.
	FiveYearTest = comparison.FiveYearTest
	// Friedman is Friedman's rank test.
	Friedman = comparison.Friedman
	// Pair compares two methods.
	Pair = comparison.Pair
	// Correlation says whether methods that did well at one origin did well at the next.
	Correlation = comparison.Correlation
	// Box holds the figures of a box plot.
	Box = comparison.Box
	// AARDTable has a row for each group of tasks.
	AARDTable = comparison.Table
	// AARDRow has a cell for each method.
	AARDRow = comparison.Row
	// AARDCell is one method's AARD in one group.
	AARDCell = comparison.Cell
	// Grouping is what the rows of an AARDTable stand for.
	Grouping = comparison.Grouping
)

// The groupings.
const (
	Overall   = comparison.Overall
	BySex     = comparison.BySex
	BySite    = comparison.BySite
	ByCountry = comparison.ByCountry
	ByCount   = comparison.ByCount
)

// The grades, for an expected error under 5%, under 10%, under 20% and above that.
const (
	High      = result.High
	Moderate  = result.Moderate
	Low       = result.Low
	VeryLow   = result.VeryLow
	NotTested = result.NotTested
)
