package scenario

import (
	"math"

	"oncocast/compute/internal/numerics/root"
	"oncocast/compute/internal/stages/project"
	"oncocast/internal/series"
)

// Goal is a number of cases to be reached, as a fall from the baseline's.
type Goal struct {
	// Name is empty for the goal of holding all cases at their baseline.
	Name string
	Ages series.AgeBand
	// Fall is in percent.
	Fall float64
	// By is the year of the goal. From is the first year of a change on top of the projection; zero means the first that is projected.
	By, From int
}

// Need is the yearly change in rates that would meet a goal. Cases are a year's, and a figure that is not known is NaN.
type Need struct {
	Goal
	// Period is the one that holds By.
	Period                     series.Period
	BaselineCases, TargetCases float64
	Projected                  project.Range
	// InPlace and OnTop are the yearly changes in rates, in percent, that meet the goal as a Trend of those kinds.
	// InPlace runs from the middle of the baseline. It rests on no projection, and has no interval.
	InPlace float64
	OnTop   project.Range
	// Withheld is set in a copy from which the figures have been blanked.
	Withheld bool
}

// Solve completes a need that has its baseline and projected cases. atBaselineRates is the yearly cases that the period's population would have.
func (n Need) Solve(atBaselineRates, baselineYear float64) Need {
	n.TargetCases = n.BaselineCases * (1 - n.Fall/100)
	n.InPlace = n.yearlyChange(Change{}, baselineYear, atBaselineRates)
	onTop := func(projected float64) float64 { return n.yearlyChange(Change{From: n.From}, 0, projected) }
	// The more cases are projected, the lower the change that is needed.
	n.OnTop = project.Range{
		Value:   onTop(n.Projected.Value),
		Lower80: onTop(n.Projected.Upper80), Upper80: onTop(n.Projected.Lower80),
		Lower95: onTop(n.Projected.Upper95), Upper95: onTop(n.Projected.Lower95),
	}
	return n
}

// yearlyChange finds the AnnualChange by which a change turns some cases into the target. It is NaN if there is none within reason.
func (n Need) yearlyChange(c Change, baselineYear, cases float64) float64 {
	const least, most, tolerance = -99.9, 1000, 1e-11
	shortfall := func(percent float64) float64 {
		c.AnnualChange = percent
		return math.Log(n.TargetCases / cases / meanOver(n.Period, func(year int) float64 { return c.factor(year, baselineYear) }))
	}
	if !(shortfall(least) > 0 && shortfall(most) < 0) {
		return series.Missing()
	}
	return root.Falling(shortfall, 0, 1, least, most, tolerance)
}
