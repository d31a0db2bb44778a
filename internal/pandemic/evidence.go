package pandemic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/internal/series"
)

// Evidence is what a fit is told of the pandemic, beyond its own counts. With the zero value it judges by those alone.
type Evidence struct {
	// Ignore takes 2020 and 2021 as ordinary years.
	Ignore bool
	// Registry has the pooled departures of the other series of the same country and measure.
	Registry []series.Departure
}

// KnownIn keeps the evidence of the years that a history has. So a backtest sees no later count, and an excluded year stays unseen.
func (e Evidence) KnownIn(history series.Table) Evidence {
	known := Evidence{Ignore: e.Ignore}
	for _, d := range e.Registry {
		if !e.Ignore && slices.Contains(history.Periods, series.Period{From: d.Year, To: d.Year}) {
			known.Registry = append(known.Registry, d)
		}
	}
	return known
}

// MayPass reports whether a fit allows for a temporary change. An intervention in the pandemic declares the change to be permanent.
func (e Evidence) MayPass(interventions []int) bool {
	return !e.Ignore && !slices.ContainsFunc(interventions, func(year int) bool { return Covers(series.Period{From: year, To: year}) })
}

// Joint is the evidence for the sum of several regions.
func Joint(regions ...Evidence) (joint Evidence) {
	var all []series.Departure
	for _, e := range regions {
		joint.Ignore, all = joint.Ignore || e.Ignore, append(all, e.Registry...)
	}
	joint.Registry = pool(all, ordinaryYear)
	return joint
}

// Hypothesis is one prior for the pandemic's temporary effects on a series.
type Hypothesis struct {
	Probability float64
	effects     [2]Effect
}

// Effect is a normal distribution of the change in a year's log rate.
type Effect struct{ Mean, Variance float64 }

// In is zero outside the pandemic.
func (h Hypothesis) In(period series.Period) Effect {
	if !Covers(period) {
		return Effect{}
	}
	return h.effects[period.From-Years.From]
}

// These are the probability that a registry was disturbed, and then the mean effect on its series in each year.
var (
	// Diagnoses were put off in 2020 in most countries. 2021 was short in some, and made up for it in others.
	ofCases = Hypothesis{0.5, [2]Effect{{-0.09, 0.04 * 0.04}, {0, 0.08 * 0.08}}}
	// Deaths from cancer mostly went on as before.
	ofDeaths = Hypothesis{0.1, [2]Effect{{0, 0.04 * 0.04}, {0, 0.04 * 0.04}}}
)

const (
	// betweenSites is the standard deviation of the series' effects about their registry's mean.
	betweenSites = 0.05
	// ordinaryYear is that of a registry's mean departure when nothing has happened.
	ordinaryYear = 0.015
	// A share of the disturbed series lie much further from the mean, as when screening stopped.
	severeShare, severe = 0.1, 0.2
	// leftOut is the probability of a disturbance if 2020 was excluded, or is missing.
	leftOut = 0.99
)

// Hypotheses says that the years were ordinary, disturbed, or severely so, given the periods that are fitted. The first is the ordinary one.
func (e Evidence) Hypotheses(measure series.Measure, fitted []series.Period) []Hypothesis {
	if e.Ignore {
		return []Hypothesis{{Probability: 1}}
	}
	registry := ofCases
	if measure == series.Mortality {
		registry = ofDeaths
	}
	if !slices.Contains(fitted, series.Period{From: Years.From, To: Years.From}) {
		registry.Probability = leftOut
	}
	for _, d := range e.Registry {
		registry.learn(d)
	}
	return []Hypothesis{{Probability: 1 - registry.Probability}, registry.widened(1-severeShare, betweenSites), registry.widened(severeShare, severe)}
}

// learn is Bayes' rule for the registry's mean departure in one year.
func (h *Hypothesis) learn(d series.Departure) {
	effect, noise := &h.effects[d.Year-Years.From], d.Variance+ordinaryYear*ordinaryYear
	ordinary := distuv.Normal{Sigma: math.Sqrt(noise)}.LogProb(d.LogRatio)
	disturbed := distuv.Normal{Mu: effect.Mean, Sigma: math.Sqrt(effect.Variance + noise)}.LogProb(d.LogRatio)
	h.Probability /= h.Probability + (1-h.Probability)*math.Exp(ordinary-disturbed)
	gain := effect.Variance / (effect.Variance + noise)
	effect.Mean += gain * (d.LogRatio - effect.Mean)
	effect.Variance = gain * noise
}

func (h Hypothesis) widened(share, sd float64) Hypothesis {
	h.Probability *= share
	for i := range h.effects {
		h.effects[i].Variance += sd * sd
	}
	return h
}
