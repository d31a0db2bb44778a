package kernel

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/curves"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// bootstrap has, for each step ahead, the residual curves to resample.
//
// They are errors of forecasts from past origins. Residuals of the fit itself
// would be far too small under a trend: a past year has neighbours on both
// sides, and a future one has not.
type bootstrap []series.Grid

func newBootstrap(c *curves.Curves, pastErrors []series.Grid) (bootstrap, error) {
	const fewestAtFirstStep, fewestLater = 3, 5
	if n := len(pastErrors[0]); n < fewestAtFirstStep {
		return nil, forecast.Skipped("needs_past_forecasts", note.Whole("needed", fewestAtFirstStep), note.Whole("has", n))
	}
	b, reached := make(bootstrap, len(pastErrors)), 0
	var shifts []float64
	for h, residuals := range pastErrors {
		if h == 0 || len(residuals) >= fewestLater {
			b[h], shifts = withoutPoissonNoise(c, residuals)
			reached = h
			continue
		}
		// The common shift is taken for a trend that is not followed, and so grows in proportion to the lead.
		b[h] = series.NewGrid(len(b[reached]), len(c.Ages))
		for i, curve := range b[reached] {
			copy(b[h][i], curve)
			floats.AddConst(shifts[i]*float64(h-reached)/float64(reached+1), b[h][i])
		}
	}
	return b, nil
}

// withoutPoissonNoise shrinks residuals by the variance that shared code will
// add. The shift common to all ages is shrunk apart from the rest, since it
// holds far less noise than any one age, and decides the interval of a total.
func withoutPoissonNoise(c *curves.Curves, residuals series.Grid) (shrunk series.Grid, shifts []float64) {
	noise, weights := make([]float64, len(c.Ages)), make([]float64, len(c.Ages))
	for x := range noise {
		noise[x], weights[x] = c.Noise[x], 1
		if !c.RatesOnly {
			weights[x] = 1 / noise[x]
		}
	}
	floats.Scale(1/floats.Sum(weights), weights)
	shifts = make([]float64, len(residuals))
	for i, curve := range residuals {
		shifts[i] = knownMean(curve, weights)
	}
	shiftNoise := noise[0] * weights[0] // the same at every age: one over the total count
	shrunk, rest := series.NewGrid(len(residuals), len(noise)), make([]float64, len(residuals))
	shiftFactor := shrinkage(shifts, shiftNoise)
	for x := range noise {
		for i, curve := range residuals {
			rest[i] = curve[x] - shifts[i]
			if math.IsNaN(rest[i]) {
				rest[i] = 0
			}
		}
		factor := shrinkage(rest, max(0, noise[x]-shiftNoise))
		for i := range shrunk {
			shrunk[i][x] = shiftFactor*shifts[i] + factor*rest[i]
		}
	}
	floats.Scale(shiftFactor, shifts)
	return shrunk, shifts
}

func knownMean(values, weights []float64) float64 {
	var sum, total float64
	for i, value := range values {
		if !math.IsNaN(value) {
			sum, total = sum+weights[i]*value, total+weights[i]
		}
	}
	return sum / total
}

// shrinkage is the factor that takes the noise out of the values' mean square.
func shrinkage(values []float64, noise float64) float64 {
	meanSquare := floats.Dot(values, values) / float64(len(values))
	if meanSquare <= noise {
		return 0
	}
	return math.Sqrt(1 - noise/meanSquare)
}

// around draws whole curves, which keeps the correlation between ages. A random
// sign centres them on the forecast while their size still holds its bias.
func (b bootstrap) around(expected series.Grid) func(*rand.Rand, series.Grid) {
	return func(rng *rand.Rand, logRates series.Grid) {
		position, sign := rng.Float64(), float64(2*rng.IntN(2)-1)
		for h, residuals := range b {
			floats.AddScaledTo(logRates[h], expected[h], sign, residuals[int(position*float64(len(residuals)))])
		}
	}
}
