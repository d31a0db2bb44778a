// Package rates computes crude, age-specific and directly standardised rates, and their trend.
package rates

import (
	"math"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/series"
)

// Per is the number of person-years that rates refer to.
const Per = 100_000

const tail = 0.025

// Estimate is a value with its 95% confidence limits.
type Estimate struct{ Value, Lower, Upper float64 }

// Unknown is the estimate from cells that are missing or have no population.
func Unknown() Estimate { return Estimate{series.Missing(), series.Missing(), series.Missing()} }

// CrudePerCase is what one case adds to a rate. It is missing without person-years.
func CrudePerCase(personYears float64) float64 {
	if personYears == 0 {
		return series.Missing()
	}
	return Per / personYears
}

// Crude is the rate of one cell or total, with exact Poisson limits.
func Crude(cases, personYears float64) Estimate {
	perCase := CrudePerCase(personYears)
	if series.IsMissing(cases * perCase) {
		return Unknown()
	}
	limits := poissonLimits(cases)
	return Estimate{cases * perCase, limits[0] * perCase, limits[1] * perCase}
}

// knownLimits spares the search for those of a whole count, which recurs in thousands of cells.
var knownLimits [1 << 14]atomic.Pointer[[2]float64]

func poissonLimits(cases float64) [2]float64 {
	search := func() *[2]float64 {
		return &[2]float64{gammaQuantile(tail, cases, cases), gammaQuantile(1-tail, cases+1, cases+1)}
	}
	if cases != math.Floor(cases) || cases < 0 || cases >= float64(len(knownLimits)) {
		return *search()
	}
	known := &knownLimits[int(cases)]
	if known.Load() == nil {
		known.Store(search())
	}
	return *known.Load()
}

// Weighted is Σ perCase·cases, with the gamma limits of Fay and Feuer (1997).
func Weighted(cases, perCase []float64) Estimate {
	rate, variance := Moments(cases, perCase)
	if series.IsMissing(rate) {
		return Unknown()
	}
	largest := floats.Max(perCase)
	return Estimate{
		Value: rate,
		Lower: gammaQuantile(tail, rate, variance),
		Upper: gammaQuantile(1-tail, rate+largest, variance+largest*largest),
	}
}

// Moments are the mean and variance of Σ perCase·cases for Poisson counts.
func Moments(cases, perCase []float64) (mean, variance float64) {
	for b, count := range cases {
		mean += perCase[b] * count
		variance += perCase[b] * perCase[b] * count
	}
	return mean, variance
}

func gammaQuantile(p, mean, variance float64) float64 {
	// Below this shape the 2.5% point is under 1e-160 of the mean, and the search for it breaks down.
	const leastShape = 0.01
	if variance == 0 || mean*mean/variance < leastShape {
		return 0
	}
	return unitGammaQuantile(mean*mean/variance, p) * variance / mean
}

// unitGammaQuantile spares large shapes a search: their Cornish-Fisher series is right to ten digits at the usual limits.
func unitGammaQuantile(shape, p float64) float64 {
	const largeShape = 100
	if !(shape >= largeShape) {
		return mathext.GammaIncRegInv(shape, p)
	}
	z := mathext.NormalQuantile(p)
	s, perRoot := z*z, 1/math.Sqrt(shape)
	terms := [...]float64{
		1, z, (s - 1) / 3, z * (s - 7) / 36, -((3*s+7)*s - 16) / 810, z * ((9*s+256)*s - 433) / 38880,
		(((12*s-243)*s-923)*s + 1472) / 204120, -z * (((3753*s+4353)*s-289517)*s - 289717) / 146966400,
	}
	sum := 0.0
	for _, term := range slices.Backward(terms[:]) {
		sum = sum*perRoot + term
	}
	return shape * sum
}

// AnnualPercentChange is the estimated annual percent change: 100(eᵇ − 1) for the
// least-squares slope b of the log rate on time, with Student's t limits. It is
// unknown for fewer than three rates, or if any is zero.
func AnnualPercentChange(times, rates []float64) Estimate {
	n := len(times)
	if n < 3 || !(floats.Min(rates) > 0) {
		return Unknown()
	}
	logs := make([]float64, n)
	for i, rate := range rates {
		logs[i] = math.Log(rate)
	}
	intercept, slope := stat.LinearRegression(times, logs, nil, false)
	squares := 0.0
	for i, value := range logs {
		residual := value - intercept - slope*times[i]
		squares += residual * residual
	}
	df := float64(n - 2)
	standardError := math.Sqrt(squares / df / (stat.Variance(times, nil) * float64(n-1)))
	margin := distuv.StudentsT{Sigma: 1, Nu: df}.Quantile(1-tail) * standardError
	return Estimate{100 * math.Expm1(slope), 100 * math.Expm1(slope-margin), 100 * math.Expm1(slope+margin)}
}
