package lexis

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
)

// cells is a window of the history as the model sees it. Its log rates are relative to reference rates by age.
type cells struct {
	periods []series.Period
	// times are the middles of the periods, counted from that of the last.
	times []float64
	// ages are the middles of the groups, and group is each band's index among them.
	ages  []float64
	group []int
	// reference is each band's pooled rate.
	reference []float64
	// cases and atReference, the cases that the reference rates give, are by period and group. Both are zero where unknown.
	cases, atReference series.Grid
	// value and precision are the normal likelihood that stands in for each cell's Poisson one.
	value, precision series.Grid
	yearlyCases      float64
	measure          series.Measure
	// personYears are those of the last period, by band.
	personYears []float64
	overall     overallRates
	// historyYears counts the years with data, up to those of the long run.
	historyYears int
	// hypotheses are about the pandemic. withRegistry says that other series informed them.
	hypotheses   []pandemic.Hypothesis
	withRegistry bool
	// interventions are in the units of times.
	interventions []float64
}

// newCells takes the periods with data in about the last so many years.
func newCells(task *forecast.Task, years int) *cells {
	history := task.History
	window, long := recent(history, years), recent(history, years+years/2)
	c := &cells{periods: window.Periods, measure: task.Measure, historyYears: long.Years()}
	_, c.personYears = forecast.Pool(history, 1)
	for _, period := range window.Periods {
		c.times = append(c.times, period.Mid()-window.Last().Mid())
	}
	for _, year := range task.Interventions {
		c.interventions = append(c.interventions, float64(year)-window.Last().Mid())
	}
	c.setGroups(history, years)
	c.cases, c.atReference = series.NewGrid(len(c.times), len(c.ages)), series.NewGrid(len(c.times), len(c.ages))
	for p := range c.times {
		for a, g := range c.group {
			if window.Informative(p, a) {
				c.cases[p][g] += window.Cases[p][a]
				c.atReference[p][g] += c.reference[a] * window.Population[p][a]
			}
		}
	}
	lately, _ := forecast.Pool(window, 5)
	c.yearlyCases = floats.Sum(lately) / float64(forecast.PoolSpan(window, 5).Years())
	c.overall = newOverallRates(long, c.reference, task.Interventions)
	c.setHypotheses(task)
	c.linearise()
	return c
}

func recent(history series.Table, years int) series.Table {
	kept := series.Table{Ages: history.Ages}
	var used []int
	for p, covered := len(history.Periods)-1, 0; p >= 0 && covered < years; p-- {
		for a := range history.Ages {
			if history.Informative(p, a) {
				used, covered = append(used, p), covered+history.Periods[p].Years()
				break
			}
		}
	}
	for i := range used {
		p := used[len(used)-1-i]
		kept.Periods = append(kept.Periods, history.Periods[p])
		kept.Cases, kept.Population = append(kept.Cases, history.Cases[p]), append(kept.Population, history.Population[p])
	}
	return kept
}

// setGroups joins the youngest bands for as long as they hold next to none of the cases. They then share a trend.
func (c *cells) setGroups(history series.Table, years int) {
	const youngShare = 0.01
	cases, personYears := forecast.Pool(history, years)
	// Half a case, shared by all ages, keeps every reference rate above zero.
	leastRate := 0.5 / floats.Sum(personYears)
	for a := range cases {
		cases[a] += leastRate * personYears[a]
		c.reference = append(c.reference, max(leastRate, cases[a]/max(personYears[a], math.SmallestNonzeroFloat64)))
	}
	mids := forecast.MidAges(history.Ages)
	young, limit := 1, youngShare*floats.Sum(cases)
	for young < len(cases) && floats.Sum(cases[:young+1]) <= limit {
		young++
	}
	c.ages = mids[young-1:]
	if held := floats.Sum(cases[:young]); held > 0 {
		c.ages[0] = floats.Dot(cases[:young], mids[:young]) / held
	}
	for a := range cases {
		c.group = append(c.group, max(0, a-young+1))
	}
}

// linearise expands the Poisson log-likelihood to second order about a pilot
// fit, so that the model's estimate is a Newton step from there to the posterior mode.
func (c *cells) linearise() {
	const (
		// Pseudo-counts that shrink the pilot's estimates for a year, for an age within about five years, and for a cell towards the next coarser level.
		yearPrior, agePrior, cellPrior = 10, 5, 400
		bandwidth                      = 6
	)
	year := make([]float64, len(c.times))
	for p := range year {
		year[p] = (floats.Sum(c.cases[p]) + yearPrior) / (floats.Sum(c.atReference[p]) + yearPrior)
	}
	c.value, c.precision = series.NewGrid(len(c.times), len(c.ages)), series.NewGrid(len(c.times), len(c.ages))
	observed, expected := make([]float64, len(c.ages)), make([]float64, len(c.ages))
	for p, time := range c.times {
		clear(observed)
		clear(expected)
		for q, other := range c.times {
			if weight := 1 - math.Abs(other-time)/bandwidth; weight > 0 {
				floats.AddScaled(observed, weight, c.cases[q])
				floats.AddScaled(expected, weight*year[q], c.atReference[q])
			}
		}
		for g, atReference := range c.atReference[p] {
			if atReference == 0 {
				continue
			}
			cases := c.cases[p][g]
			pilot := atReference * year[p] * (observed[g] + agePrior) / (expected[g] + agePrior)
			pilot *= (cases + cellPrior) / (pilot + cellPrior)
			c.value[p][g], c.precision[p][g] = math.Log(pilot/atReference)+cases/pilot-1, pilot
		}
	}
}

// shareAfter is the part of a period that lies after a time.
func (c *cells) shareAfter(p int, time float64) float64 {
	years := float64(c.periods[p].Years())
	return min(max((c.times[p]+years/2-time)/years, 0), 1)
}
