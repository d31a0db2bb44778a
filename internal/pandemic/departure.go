// Package pandemic weighs whether the counts of 2020 and 2021 hold a temporary dip or rebound. See docs/methods/pandemic.md.
package pandemic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// Years are those that may be disturbed, and Span has the years before them too, which give the trend.
var (
	Years = series.Period{From: 2020, To: 2021}
	Span  = series.Period{From: 2010, To: Years.To}
)

// Covers reports whether a period is a single year of the pandemic. In a longer period, a dip is too diluted to tell.
func Covers(period series.Period) bool { return period.Years() == 1 && Years.Contains(period) }

// Departures sets each single year of the pandemic against the trend of the years before 2020. So no later count
// changes a year's departure. There are none if the table has no earlier year.
func Departures(table series.Table) (departures []series.Departure) {
	table = table.Where(func(p series.Period) bool { return p.Years() == 1 && Span.Contains(p) })
	reference := earlierRates(table)
	var t *trend
	for p, period := range table.Periods {
		// Half a case keeps an empty year finite.
		cases, atReference := 0.5, 0.0
		for a, rate := range reference {
			if table.Informative(p, a) {
				cases += table.Cases[p][a]
				atReference += rate * table.Population[p][a]
			}
		}
		if atReference == 0 {
			continue
		}
		logRatio, noise := math.Log(cases/atReference), 1/(atReference+0.5)+yearNoise*yearNoise
		switch {
		case t == nil && period.From >= Years.From:
			return nil
		case t == nil:
			t = newTrend(period.From, logRatio, noise)
		case period.From < Years.From:
			t.observe(period.From, logRatio, noise)
		default:
			t.advanceTo(period.From)
			variance := (t.levelVariance + noise) * t.dispersion()
			departures = append(departures, series.Departure{Year: period.From, LogRatio: logRatio - t.level, Variance: variance})
		}
	}
	return departures
}

// earlierRates are pooled by age over the years before the pandemic.
func earlierRates(table series.Table) []float64 {
	rates, personYears := make([]float64, len(table.Ages)), make([]float64, len(table.Ages))
	for p, period := range table.Periods {
		for a := range rates {
			if period.From < Years.From && table.Informative(p, a) {
				rates[a] += table.Cases[p][a]
				personYears[a] += table.Population[p][a]
			}
		}
	}
	for a, size := range personYears {
		if size > 0 {
			rates[a] /= size
		}
	}
	return rates
}

// Pool gives each year's mean departure over the series of one registry.
func Pool(all []series.Departure) []series.Departure { return pool(all, betweenSites) }

// pool takes the standard deviation of the true departures about their mean.
func pool(all []series.Departure, between float64) (pooled []series.Departure) {
	// An outlier, such as a site with a new code, counts as lying this many standard deviations from the median.
	const farthest = 2
	for year := Years.From; year <= Years.To; year++ {
		var logRatios, weights []float64
		for _, d := range all {
			if d.Year == year {
				logRatios, weights = append(logRatios, d.LogRatio), append(weights, 1/(d.Variance+between*between))
			}
		}
		if len(weights) == 0 {
			continue
		}
		sorted := slices.Sorted(slices.Values(logRatios))
		median := (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
		for i, weight := range weights {
			reach := farthest / math.Sqrt(weight)
			logRatios[i] = min(max(logRatios[i], median-reach), median+reach)
		}
		precision := floats.Sum(weights)
		pooled = append(pooled, series.Departure{Year: year, LogRatio: floats.Dot(weights, logRatios) / precision, Variance: 1 / precision})
	}
	return pooled
}
