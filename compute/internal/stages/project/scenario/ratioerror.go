package scenario

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
)

// ratioError is the sampling error of one rate ratio. On each path the ratio has one value, for all years, ages and series.
type ratioError struct {
	// excess is each path's ratio less the stated one.
	excess []float64
	// leverage is, by period and age, the share by which one unit of excess raises the cases.
	leverage series.Grid
}

// newRatioError draws from two halves of normal distributions of the log ratio, so that the median and both limits are those stated.
func newRatioError(c Change, index int, future series.Table, paths int, seed forecast.Seed) ratioError {
	d := ratioError{make([]float64, paths), filled(future, 0)}
	z95 := distuv.UnitNormal.Quantile(0.975)
	for k, z := range project.EvenNormals(paths, seed.Random("rate ratio "+strconv.Itoa(index))) {
		limit := c.Upper95
		if z < 0 {
			limit = c.Lower95
		}
		d.excess[k] = c.RateRatio * (math.Pow(limit/c.RateRatio, math.Abs(z)/z95) - 1)
	}
	for p, period := range future.Periods {
		stated := meanOver(period, func(year int) float64 { return c.factor(year, 0) })
		perUnit := meanOver(period, func(year int) float64 { return c.factor(year, 0) * c.phase(year) / c.phased(c.RateRatio, year) })
		for a, band := range future.Ages {
			if c.Ages.Contains(band) {
				d.leverage[p][a] = perUnit / stated
			}
		}
	}
	return d
}
