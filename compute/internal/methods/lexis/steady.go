package lexis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"oncocast/internal/series"
)

// longRun is the straight line through the log of the overall rate, over a history longer than the model's window.
type longRun struct {
	years, slope float64
	// wander is the root mean square distance of the five-year running means from the line.
	wander float64
}

// overallRates has, by period, the log of the cases over those at the reference rates, and that log's Poisson variance.
type overallRates struct {
	periods         []series.Period
	logs, variances []float64
}

// newOverallRates starts at the last intervention, which would bend the line.
func newOverallRates(history series.Table, reference []float64, interventions []int) (o overallRates) {
	for p, period := range history.Periods {
		if len(interventions) > 0 && period.From < slices.Max(interventions) {
			continue
		}
		// Half a case keeps an empty year finite.
		cases, atReference := 0.5, 0.0
		for a, rate := range reference {
			if history.Informative(p, a) {
				cases += history.Cases[p][a]
				atReference += rate * history.Population[p][a]
			}
		}
		o.periods, o.logs, o.variances = append(o.periods, period), append(o.logs, math.Log(cases/atReference)), append(o.variances, 1/cases)
	}
	return o
}

// longRun takes the passing effects out first.
func (o overallRates) longRun(passing func(series.Period) float64) longRun {
	const meanYears = 5
	history, variances := series.Table{Periods: o.periods}, o.variances
	times, logs := make([]float64, len(o.logs)), make([]float64, len(o.logs))
	for p, period := range o.periods {
		times[p], logs[p] = period.Mid(), o.logs[p]-passing(period)
	}
	perMean := (meanYears + history.Step() - 1) / history.Step()
	run := longRun{years: float64(history.Years()), wander: math.Inf(1)}
	if len(times) < 3*perMean || len(times) < 4 {
		return run
	}
	removeOddPeriod(logs, variances)
	intercept, slope := stat.LinearRegression(times, logs, nil, false)
	floats.AddConst(-intercept, logs)
	floats.AddScaled(logs, -slope, times)
	means := make([]float64, len(logs)-perMean+1)
	for i := range means {
		means[i] = stat.Mean(logs[i:i+perMean], nil)
	}
	// A few cases may lie on a line by luck, so half of what Poisson noise would give is the least.
	least := stat.Mean(variances, nil) / float64(2*perMean)
	run.slope, run.wander = slope, math.Sqrt(max(least, dot(means, means)/float64(len(means))))
	return run
}

// removeOddPeriod puts the one value that stands out most from its neighbours between them, if chance cannot explain it.
func removeOddPeriod(logs, variances []float64) {
	const standardErrors = 4
	odd, most := 0, 0.0
	for p := 1; p+1 < len(logs); p++ {
		beyond := max(logs[p]-max(logs[p-1], logs[p+1]), min(logs[p-1], logs[p+1])-logs[p])
		if beyond > max(most, standardErrors*math.Sqrt(variances[p])) {
			odd, most = p, beyond
		}
	}
	if odd > 0 {
		logs[odd] = (logs[odd-1] + logs[odd+1]) / 2
	}
}

// steadiness is the weight of the line in the projection. It is one half where the wander is the share halfway of the line's whole change.
// A rise in deaths gets no weight: in the backtests those ended, however steady they had been.
func (r longRun) steadiness(halfway float64, measure series.Measure) float64 {
	// A level line is a trend that lasts too, so every line counts as changing by at least this much.
	const leastChange = 0.35
	if r.slope > 0 && measure == series.Mortality {
		return 0
	}
	ratio := r.wander / (halfway * math.Hypot(r.slope*r.years, leastChange))
	return 1 / (1 + ratio*ratio*ratio*ratio)
}

// change continues the line for as long as backtests reach, and then lets its slope fade. Real rates have
// seldom more than trebled, so a rise levels off between twice and three times, and a fall between a quarter and a tenth.
func (r longRun) change(lead float64) float64 {
	const testedYears = 20
	change := r.slope * (min(lead, testedYears) + process{Memory: testedYears}.reach(max(0, lead-testedYears)))
	if change < 0 {
		return -levelledOff(-change, math.Log(4), math.Log(10))
	}
	return levelledOff(change, math.Log(2), math.Log(3))
}

// levelledOff is x up to from, and then bends smoothly towards the limit.
func levelledOff(x, from, limit float64) float64 {
	if x <= from {
		return x
	}
	return from + (limit-from)*math.Tanh((x-from)/(limit-from))
}
