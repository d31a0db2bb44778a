package compute

import (
	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/disclose"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/result"
	"oncocast/compute/internal/stages/store"
)

// Method is a projection method with its options. Get one from Methods.
type Method = methods.Method

// Methods returns every method, with its default options.
func Methods() []Method { return methods.All() }

// The parts of a result.
type (
	// Result is everything computed for one series. A figure that is not known is NaN.
	Result = result.Result
	// Estimate is an observed figure with its 95% confidence limits.
	Estimate = rates.Estimate
	// Cell is a count, its person-years, and their rate per 100,000.
	Cell = result.Cell
	// Observation is one period of the history.
	Observation = result.Observation
	// CohortRate is the rate of one age group over about five years, and when those people were born.
	CohortRate = result.CohortRate
	// Trend is the estimated annual percent change of the standardised rate.
	Trend = result.Trend
	// JoinpointTrend describes the observed standardised rates by joined log-linear segments.
	JoinpointTrend = result.JoinpointTrend
	// TrendSegment is the annual percent change from the middle of one period to the middle of another.
	TrendSegment = result.TrendSegment
	// FuturePeriod is a period that is projected.
	FuturePeriod = result.FuturePeriod
	// PopulationOrigin says where a future period's population came from.
	PopulationOrigin = population.Origin
	// Quantity is a kind of figure.
	Quantity = result.Quantity
	// MethodResult is one method's projection and its record on the past.
	MethodResult = result.MethodResult
	// Status is the outcome of a fit.
	Status = result.Status
	// Fit is one run of a method.
	Fit = result.Fit
	// Diagnostic is a set of curves, or a surface, for a report to draw.
	Diagnostic = forecast.Diagnostic
	// Range is an expected value with its 80% and 95% prediction limits.
	Range = project.Range
	// Prediction is the figures for one period.
	Prediction = result.Prediction
	// Totals hold a prediction's figures.
	Totals = result.Totals
	// AgePrediction is the projection for one age group in one period.
	AgePrediction = result.AgePrediction
	// Baseline is the level that change is measured from.
	Baseline = result.Baseline
	// Change is from the baseline to the lead year.
	Change = result.Change
	// Direction says which way a figure is heading.
	Direction = result.Direction
	// Question asks Result.Answer for one figure.
	Question = result.Question
	// AskedAges is an age group of the settings that the series reaches.
	AskedAges = result.AskedAges
	// Peak is the period with the highest standardised rate of death, and what its rates would have led to since.
	Peak = result.Peak
	// Avoided is the deaths expected at those rates, less those observed and projected.
	Avoided = result.Avoided
	// Sum compares a series that is a sum with its parts.
	Sum = result.Sum
	// PartCases is the projection of one of those.
	PartCases = result.PartCases
)

// The origins of a population.
const (
	Supplied     = population.Supplied
	Interpolated = population.Interpolated
	Extended     = population.Extended
)

// The quantities. Rates are per 100,000, and the risk is in percent. The last two are for Result.Answer alone.
const (
	Cases        = result.Cases
	Crude        = result.Crude
	Standardised = result.Standardised
	Risk74       = result.Risk74
	Cumulative   = result.Cumulative
)

// Quantities lists those of every prediction, in the order of the output tables.
func Quantities() []Quantity { return result.Quantities() }

// SummaryQuantities lists those that Result.Answer gives of the headline.
func SummaryQuantities() []Quantity { return result.SummaryQuantities() }

// The outcomes. A method is skipped if it does not apply, and fails if it breaks or gives an absurd figure.
const (
	OK      = result.OK
	Skipped = result.Skipped
	Failed  = result.Failed
)

// The directions.
const (
	Rising  = result.Rising
	Falling = result.Falling
	Unclear = result.Unclear
)

// How a diagnostic is best drawn, and what its lines are, where that is anything but plain curves.
const (
	Residuals     = forecast.Residuals
	SmoothedRates = forecast.SmoothedRates
	Lower95       = forecast.Lower95
	Upper95       = forecast.Upper95
	Outliers      = forecast.Outliers
)

// Stored fits.
type (
	// Store is a cache of fitted models and results, and may lose any of them. It is used concurrently.
	Store = store.Store
	// Entry names something in a Store.
	Entry = store.Entry
)

// The withholding of small counts.
type (
	// Gate gives what may be published of the results of a report.
	Gate = disclose.Gate
	// GateSeries is what a Gate must know of each analysis to protect the others.
	GateSeries = disclose.Series
	// GateMakeup lists the series that an analysis's counts are the sum of.
	GateMakeup = disclose.Makeup
	// GateLeaf is one of those series, which is not itself a sum.
	GateLeaf = disclose.Leaf
)

// NewGate returns a gate that withholds counts under the threshold. With zero it withholds nothing.
func NewGate(threshold int, all []GateSeries) *Gate { return disclose.New(threshold, all) }
