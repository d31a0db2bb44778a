// Package departure is a hierarchical model of how the members of a group depart from it. See docs/methods/groups.md.
//
// Given the cases of a cell in the whole group, those of a member are binomial. So what the members have in common drops out,
// whatever its shape. The log odds are those of the population, plus normal terms whose variances are estimated across the members.
package departure

import (
	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// Group is all that a fit may know. Its tables have the same ages, and end with the same period.
type Group struct {
	// Pool is the sum of the pooled members, of which there are at least two.
	Pool    series.Table
	Members []Member
	// Interventions are years from which any member's level may have shifted.
	Interventions []int
	// OddYears may have had a temporary effect, which differs between members.
	OddYears []int
}

// Member is a region or a country.
type Member struct {
	History series.Table
	// Pooled says that its counts are in the pool. One that has few years is only set against it.
	Pooled bool
}

// term is one way in which members differ. Its coefficients have one variance.
type term int

const (
	// level and agePattern are lasting differences, though they close at the group's rate of convergence.
	level term = iota
	agePattern
	// trend is a straight line in the past, which is damped in the future.
	trend
	// drift is a stationary autoregression over the years, for all ages alike, and ageDrift by age.
	drift
	ageDrift
	cohort
	// shift has a step for each intervention.
	shift
	// passing has a coefficient for the temporary effect of each odd year.
	passing
	terms
)

// Prior has the constants of the model. Sizes are standard deviations of log rate ratios, and times are in years.
type Prior struct {
	// Sizes are what is expected of each term before any member is seen. They count for as much as Weight well-known coefficients.
	Sizes  [terms]float64
	Weight float64
	// Convergence is the share of a lasting difference that is expected to close in a year, give or take ConvergenceDoubt.
	Convergence, ConvergenceDoubt float64
	// The memories are correlation times.
	TrendMemory, DriftMemory, AgeDriftMemory float64
	// AgeReach is the correlation length of departures over age, in years.
	AgeReach float64
}

// Chosen is the prior that reports use. docs/methods/groups.md says how it was chosen and tested.
var Chosen = Prior{
	Sizes:  [terms]float64{level: 0.1, agePattern: 0.07, trend: 0.003, drift: 0.08, ageDrift: 0.08, cohort: 0.06, shift: 0.15, passing: 0.05},
	Weight: 3, Convergence: 0.012, ConvergenceDoubt: 0.008,
	TrendMemory: 15, DriftMemory: 15, AgeDriftMemory: 20, AgeReach: 12,
}

// Model is the posterior of a group's departures.
type Model struct {
	*design
	variances [terms]float64
	// convergenceVariance is the posterior's, of the design's rate of convergence.
	convergenceVariance float64
	// concentration is the sum of the members' squared shares of the pool.
	concentration float64
	members       []*posterior
}

// Fit estimates the variances, the rate of convergence, and each member's coefficients. It is false if the numbers break down.
func Fit(g Group, prior Prior) (*Model, bool) {
	w := newWindow(g)
	m := &Model{design: newDesign(w, g, prior)}
	for t, size := range prior.Sizes {
		m.variances[t] = size * size
	}
	shares := sharesOfPool(g.Members)
	m.concentration = floats.Dot(shares, shares)
	for i, member := range g.Members {
		m.members = append(m.members, newPosterior(w.trials(member), shares[i], m.concentration, len(m.termOf)))
	}
	return m, m.estimate(w.cells)
}

// sharesOfPool are those of its latest population.
func sharesOfPool(members []Member) []float64 {
	shares := make([]float64, len(members))
	for i, member := range members {
		if member.Pooled {
			shares[i] = floats.Sum(member.History.Population[len(member.History.Periods)-1])
		}
	}
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}
