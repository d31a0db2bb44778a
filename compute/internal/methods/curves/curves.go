// Package curves presents a history as curves of log rates over age, one for
// each step in time, and turns forecasts of such curves back into counts.
package curves

import (
	"math"
	"slices"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/internal/series"
)

const (
	// zeroStandIn replaces a count of zero before logarithms are taken.
	zeroStandIn = 0.5
	// Ages at either end that average under sparseCases a period have log rates
	// that are mostly the substitute for zero. They are held at their rate of the last heldYears.
	sparseCases = 2
	heldYears   = 10
	// Single ages are grouped unless the median one averages ampleCases a period.
	ampleCases = 10
)

// Curves is a history on a regular grid of time. Methods must not change it.
type Curves struct {
	Bands []series.AgeBand
	// Ages are the bands' middles, such as 32 for 30-34 and 87 for 85+.
	Ages []float64
	// Years are the middles of the steps, such as 1990 for the year 1990. The first and last have data.
	Years []float64
	// LogRates are per person-year, indexed [step][age]. They are NaN where a
	// cell is missing, and for all ages in a step that is excluded or absent.
	LogRates series.Grid
	// Cases have 0.5 in place of zero. Like PersonYears, they are NaN where LogRates are.
	Cases, PersonYears series.Grid
	// Noise is the variance that shared code will add to the log rate of each age, by
	// Poisson noise at its mean count. A draw must leave that much of the residual variance out.
	Noise []float64
	// RatesOnly says that Cases are stand-ins, which must not be used as weights.
	RatesOnly bool

	firstAge int
	clock    clock
}

// clock has the middle of the last step, and the years in a step.
type clock struct{ Last, Step float64 }

// offset is how many steps a period lies after the last.
func (c clock) offset(p series.Period) int { return int(math.Round((p.Mid() - c.Last) / c.Step)) }

// New covers the given run of the task's ages.
func New(task *forecast.Task, firstAge, endAge int) *Curves {
	history := task.History.Where(func(p series.Period) bool {
		row := slices.Index(task.History.Periods, p)
		for a := firstAge; a < endAge; a++ {
			if task.History.Informative(row, a) {
				return true
			}
		}
		return false
	})
	c := &Curves{Bands: history.Ages[firstAge:endAge], RatesOnly: task.RatesOnly, firstAge: firstAge}
	c.Ages = middles(history.Ages)[firstAge:endAge]
	c.clock = clock{history.Last().Mid(), float64(history.Step())}
	n := 1 - c.clock.offset(history.Periods[0])
	c.LogRates, c.Cases, c.PersonYears = missingGrid(n, len(c.Ages)), missingGrid(n, len(c.Ages)), missingGrid(n, len(c.Ages))
	for t := range n {
		c.Years = append(c.Years, c.clock.Last-0.5-c.clock.Step*float64(n-1-t))
	}
	standIn := c.standIn(history)
	for p, period := range history.Periods {
		t := n - 1 + c.clock.offset(period)
		for i := range c.Ages {
			if !history.Informative(p, firstAge+i) {
				continue
			}
			c.Cases[t][i], c.PersonYears[t][i] = history.Cases[p][firstAge+i], history.Population[p][firstAge+i]
			if c.Cases[t][i] == 0 {
				c.Cases[t][i] = standIn
			}
			c.LogRates[t][i] = math.Log(c.Cases[t][i] / c.PersonYears[t][i])
		}
	}
	for a := range c.Ages {
		c.Noise = append(c.Noise, c.noise(a))
	}
	return c
}

// WithoutCounts is what a fitted model keeps of the curves.
func (c *Curves) WithoutCounts() *Curves {
	return &Curves{Bands: c.Bands, Ages: c.Ages, Years: c.Years, LogRates: c.LogRates, Noise: c.Noise, RatesOnly: c.RatesOnly}
}

// standIn is half a case, or for rates half the smallest that is above zero.
func (c *Curves) standIn(history series.Table) float64 {
	if !c.RatesOnly {
		return zeroStandIn
	}
	smallest := math.Inf(1)
	for _, value := range slices.Concat(history.Cases...) {
		if value > 0 {
			smallest = min(smallest, value)
		}
	}
	return zeroStandIn * smallest
}

// Known reports whether a step has data for any age.
func (c *Curves) Known(step int) bool {
	return slices.ContainsFunc(c.LogRates[step], func(value float64) bool { return !math.IsNaN(value) })
}

func (c *Curves) noise(age int) float64 {
	if c.RatesOnly {
		return 0
	}
	var sum, n float64
	for _, row := range c.Cases {
		if !math.IsNaN(row[age]) {
			sum, n = sum+1/row[age], n+1
		}
	}
	return sum / max(1, n)
}

func middles(bands []series.AgeBand) []float64 {
	ages, width := make([]float64, len(bands)), 1
	for a, band := range bands {
		if !band.Open() {
			width = band.Width()
		}
		ages[a] = float64(band.From) + float64(width-1)/2
	}
	return ages
}

func missingGrid(rows, columns int) series.Grid {
	grid := make(series.Grid, rows)
	for i := range grid {
		grid[i] = slices.Repeat([]float64{series.Missing()}, columns)
	}
	return grid
}
