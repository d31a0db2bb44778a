package lexis

import "math"

// scales are the constants of the prior. Sizes are standard deviations of log rates, and times are in years.
type scales struct {
	// Period is common to all ages, as are the Shifts.
	Period process
	Shifts rareEvents
	// SizePower is how the period's slope grows with the yearly count: the trends of rare cancers last less.
	SizePower float64
	// RiseKept is the share of a rise that is projected, and RiseBrake the Box-Cox
	// power under which it continues. At a power of 1, rates rise along a straight line.
	RiseKept, RiseBrake float64
	// SteadyWander is how far a history may stray from a straight line, as a share of the line's change, for that to get half the weight.
	SteadyWander float64
	departures
	// Roughness is the ratio of the departures in the rough version of the prior to those in the calm one.
	Roughness float64
}

// rareEvents are sudden changes of level, such as a new code or test brings. Odds are per year.
type rareEvents struct{ Odds, Size float64 }

// oddYear is a one-off outlier with no lasting effect, as when a pandemic or late registration holds its count down.
// It is not tuned, since the panels end before 2020 and have few such years.
var oddYear = rareEvents{Odds: 0.02, Size: 0.1}

// departures are the ways in which a cell may leave the period effect.
type departures struct {
	// Age runs over time in each age group, and Cohort along the years of birth.
	Age, Cohort process
	// AgeReach is the correlation length over age, in years.
	AgeReach float64
	// Oldest multiplies Age from 85 years on.
	Oldest float64
	// CohortFade is the factor by which cohort effects are weaker 25 years later in life.
	CohortFade float64
	// CellNoise is independent for every age and year.
	CellNoise float64
}

// fitted comes from TestTune. See docs/accuracy.md.
var fitted = scales{
	Period: process{0.00494, 24.5, 0.0131}, Shifts: rareEvents{0.0509, 0.0896}, SizePower: 0.512,
	RiseKept: 0.79, RiseBrake: 2.76, SteadyWander: 0.0179,
	departures: departures{
		Age: process{0.008, 8.33, 0.00549}, Cohort: process{0.0121, 48.3, 0.0101},
		AgeReach: 13.7, Oldest: 1.94, CohortFade: 0.803, CellNoise: 0.00862,
	},
	Roughness: 3.23,
}

const (
	// levelVariance leaves each age's level all but free.
	levelVariance = 4
	// An intervention may shift the level of all ages, and of each age, by about this much.
	interventionSize = 0.3
)

// process is a damped trend plus a random walk. The trend is the integral of a
// stationary first-order autoregression with standard deviation Slope and correlation time Memory.
type process struct{ Slope, Memory, Walk float64 }

// semivariance is half the variance of the change over a span.
func (p process) semivariance(span float64) float64 {
	span = math.Abs(span)
	return p.Slope*p.Slope*p.Memory*(span-p.reach(span)) + p.Walk*p.Walk*span/2
}

// reach is how far a unit slope carries the level in a span.
func (p process) reach(span float64) float64 { return -p.Memory * math.Expm1(-span/p.Memory) }

// innovations are the variances of level and slope that a span adds to a known state, and their covariance.
func (p process) innovations(span float64) (level, both, slope float64) {
	reach, kept, variance := p.reach(span), math.Exp(-span/p.Memory), p.Slope*p.Slope
	return 2*p.semivariance(span) - variance*reach*reach, variance * reach * (1 - kept), variance * (1 - kept*kept)
}

// covariance is that of the process at the given times, where it is zero at time zero.
func (p process) covariance(times []float64) [][]float64 {
	// Spans repeat, as times are mostly evenly spaced.
	var known [256]float64
	semivariance := func(span float64) float64 {
		halves := 2 * math.Abs(span)
		i := int(halves)
		if float64(i) != halves || i >= len(known) {
			return p.semivariance(span)
		}
		if known[i] == 0 {
			known[i] = p.semivariance(span)
		}
		return known[i]
	}
	k := newSquare(len(times))
	for i, s := range times {
		for j, t := range times[:i+1] {
			k[i][j] = semivariance(s) + semivariance(t) - semivariance(s-t)
			k[j][i] = k[i][j]
		}
	}
	return k
}

// versions are the calm departures and the rough ones.
func (s scales) versions() [2]departures {
	versions := [2]departures{s.departures, s.departures}
	for i := range versions {
		v, factor := &versions[i], math.Pow(s.Roughness, float64(i)-0.5)
		for _, size := range []*float64{&v.Age.Slope, &v.Age.Walk, &v.Cohort.Slope, &v.Cohort.Walk, &v.CellNoise} {
			*size *= factor
		}
	}
	return versions
}

// relativeSize compares a yearly count with 500, within the range on which the constants were chosen.
func relativeSize(yearlyCases float64) float64 { return min(max(yearlyCases, 50), 50_000) / 500 }

// braked turns a change in the model's log rate into the change that is projected.
func (s scales) braked(change float64) float64 {
	if change <= 0 {
		return change
	}
	return math.Log1p(s.RiseBrake*s.RiseKept*change) / s.RiseBrake
}

// shortHistoryGain multiplies the projected change. The prior, chosen on long histories, shrinks the slope of a short one too far.
func shortHistoryGain(years int) float64 {
	const most, fullUpTo, noneFrom = 0.25, 12, 15
	return 1 + most*min(max(float64(noneFrom-years)/(noneFrom-fullUpTo), 0), 1)
}
