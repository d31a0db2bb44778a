// Package comparison pools backtests, and compares methods on the same tasks. A task is one series at one origin.
package comparison

import (
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/score"
	"oncocast/internal/series"
)

// Summary compares methods. Shares and relative errors are fractions, and a figure that is not known is NaN.
type Summary struct {
	// Series and Tasks count all that were tested, and Common the tasks that the scores are from.
	Series, Tasks, Common int
	// CommonSeries counts the series that have a common task.
	CommonSeries int
	// Methods are in the order in which they were first listed.
	Methods []Method
	// Tables hold the AARD for each grouping, quantity and horizon that has any.
	Tables []Table
	// FiveYears has an entry for years 1-5, 6-10 and so on.
	FiveYears []FiveYearTest
}

// Method is one method's record on the common tasks.
type Method struct {
	ID, Name string
	// These four sum to Summary.Tasks. NotRun counts the tasks of analyses that did not list the method.
	Completed, Skipped, Failed, NotRun int
	// Scored counts the common tasks that it completed. If that is not all of them it is
	// Partial: it was scored on other tasks, and takes no part in ranks or tests.
	Scored              int
	Partial             bool
	Cases, Standardised Scores
	ByAge               []score.AgeScore
	FiveYears           []FiveYearScore
}

// Scores are those of one quantity. They are empty if it was never scored.
type Scores struct {
	// Cumulative averages years 1 to Horizon, and ByYear has the year Horizon alone.
	Cumulative, ByYear []score.Score
	// PIT is the share of outcomes in each tenth of the forecast distribution, from the lowest.
	PIT []float64
	// Spread shows how the AARD over the first ten years varies between tasks.
	Spread Box
}

// Box holds the figures of a box plot of N values. The whiskers end at the
// furthest values within 1.5 interquartile ranges of the box.
type Box struct {
	N                                          int
	LowerWhisker, Q1, Median, Q3, UpperWhisker float64
}

// FiveYearScore is for the total cases of years From to To after the origin (Møller and others, 2003).
type FiveYearScore struct {
	From, To int
	// Error is |observed − predicted| / observed. Its median is the paper's main figure.
	Error         Box
	Overestimates float64
	// MedianAgeError is the median of |observed − predicted| over tasks and age groups, in cases.
	MedianAgeError float64
	// NoiseFloor is the median error that Poisson noise would leave if the true rates were known.
	NoiseFloor float64
}

// FiveYearTest compares the errors in the total cases of years From to To.
type FiveYearTest struct {
	From, To, Tasks int
	NoiseFloor      float64
	Friedman        Friedman
	// Correlations are between each origin and the next.
	Correlations []Correlation
}

// Friedman tests whether the methods that are not partial rank alike. Each series
// is a block, or each origin if there is one series. P is NaN without two blocks and two methods.
type Friedman struct {
	Blocks, DF    int
	ChiSquared, P float64
	// MeanRanks has an entry for each of Summary.Methods: 1 is best, and NaN is partial.
	MeanRanks []float64
	Pairs     []Pair
}

// Pair is the same test for two methods alone.
type Pair struct {
	// A and B are indices in Summary.Methods, with A the lower.
	A, B int
	// Wins and Losses count the blocks in which A had the smaller and the larger error.
	Wins, Losses int
	// AdjustedP allows for the number of pairs, by Holm's method.
	P, AdjustedP float64
}

// Correlation is Pearson's, of the methods' median errors at one origin with those at the next.
type Correlation struct {
	// Earlier and Later span the origins, which may differ between series.
	Earlier, Later  series.Period
	Series, Methods int
	Totals, ByAge   rates.Estimate
}

// Grouping is what the rows of a table stand for.
type Grouping string

// The groupings. Overall has one row, without a label.
const (
	Overall   Grouping = "all"
	BySex     Grouping = "sex"
	BySite    Grouping = "site"
	ByCountry Grouping = "country"
	// ByCount has the rows "<50", "50-499", "500-4999" and "5000+", for the mean yearly cases.
	ByCount Grouping = "count"
)

// Table is the AARD over years 1 to Horizon. That is 5 and 10, or less if no test went so far.
type Table struct {
	By Grouping
	// Standardised is true for standardised rates, and false for cases.
	Standardised bool
	Horizon      int
	Rows         []Row
}

// Row compares the methods on the tasks of one group. It has a common set of its own.
type Row struct {
	Label         string
	Tasks, Common int
	// Cells has an entry for each of Summary.Methods.
	Cells []Cell
}

// Cell is a method's AARD over N predictions.
type Cell struct {
	N    int
	AARD float64
	// Peers is the mean AARD, on the same predictions, of the methods that are not partial.
	Peers float64
	// OwnAARD is over all the OwnTasks of the row that the method completed, common or not.
	OwnTasks int
	OwnAARD  float64
	// Partial says that the method missed some of the row's common tasks, so that it cannot be Best.
	Partial, Best bool
	// Reliable says that the AARD is under 5%.
	Reliable bool
}
