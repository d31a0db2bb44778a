package project

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// quantile is the least count k with P(Y ≤ k) ≥ p.
func (m *mixture) quantile(p float64) float64 { return m.search(p).high }

// search looks for a quantile, which is above low and at most high. It starts from an estimate and follows the secant,
// which mostly ends in about three rounds. Failing that, it doubles its step until it has passed p, and then halves.
type search struct {
	p float64
	// atLow and atHigh are the chances up to low and high. In the end high is the quantile, and low the count before.
	low, high, atLow, atHigh float64
	// next is the count to try, and last the one before.
	next, last, atLast float64
	slope, step        float64
	round              int
}

const beyondAllCounts = 1e18

func (m *mixture) startSearch(p float64) search {
	z, density := normalQuantile(p)
	root := max(0, m.centre+m.spread*m.shaped(z))
	deviation := 2*root*m.spread + 1
	return search{p: p, low: -1, high: beyondAllCounts, atHigh: 1, next: math.Floor(root*root + 1.0/3), slope: density / deviation, step: deviation}
}

func (s *search) goesOn() bool { return s.low < s.next && s.next < s.high }

// learn takes the chance up to the next count.
func (s *search) learn(chance float64) {
	const secantRounds = 6
	k := s.next
	if chance >= s.p {
		s.high, s.atHigh = k, chance
	} else {
		s.low, s.atLow = k, chance
	}
	if s.high-s.low <= 1 {
		return
	}
	s.round++
	if s.round > 1 {
		s.slope = (chance - s.atLast) / (k - s.last)
	}
	s.last, s.atLast = k, chance
	switch {
	case s.round <= secantRounds && s.slope > 0:
		k = math.Ceil(k + max(-s.step, min(s.step, (s.p-chance)/s.slope)))
	case s.high == beyondAllCounts:
		k, s.step = math.Ceil(s.low+s.step), 2*s.step
	default:
		k = math.Floor((s.low + s.high) / 2)
	}
	s.next = max(s.low+1, min(s.high-1, k))
}

func (m *mixture) search(p float64) search {
	s := m.startSearch(p)
	for s.goesOn() {
		s.learn(m.upTo(s.next))
	}
	return s
}

// searchLimits runs the searches side by side, as each mostly waits for its own last result.
func (m *mixture) searchLimits() (all [len(limitChances)]search) {
	for i, p := range limitChances {
		all[i] = m.startSearch(p)
	}
	var chances [len(all)]float64
	for busy := true; busy; {
		busy = false
		for i := range all {
			if all[i].goesOn() {
				chances[i] = m.upTo(all[i].next)
			}
		}
		for i := range all {
			if all[i].goesOn() {
				all[i].learn(chances[i])
				busy = true
			}
		}
	}
	return all
}

// shaped moves a normal quantile to that of the count's square root, by the Cornish-Fisher expansion.
func (m *mixture) shaped(z float64) float64 {
	const furthest = 0.5
	square := z * z
	by := m.skewness*(square-1)*(1.0/6) + m.kurtosis*z*(square-3)*(1.0/24) - m.skewness*m.skewness*z*(2*square-5)*(1.0/36)
	if math.Abs(by) < furthest {
		return z + by
	}
	return z
}

// normalQuantile also gives the density there. It has constants for the 80% and 95% limits.
func normalQuantile(p float64) (z, density float64) {
	const density80, density95 = 0.17549833, 0.05844507
	switch p {
	case 0.1, 0.9:
		return math.Copysign(Normal80, p-0.5), density80
	case 0.025, 0.975:
		return math.Copysign(Normal95, p-0.5), density95
	}
	z = distuv.UnitNormal.Quantile(p)
	return z, distuv.UnitNormal.Prob(z)
}

// CRPS integrates (P(Y ≤ x) − [y ≤ x])² count by count, or in runs of counts if there are many.
func (m *mixture) CRPS(y float64) float64 {
	const runs = 32
	low, high := m.quantile(farTail/4), m.quantile(1-farTail)+1
	sum := max(0, low-y) + max(0, y-high)
	stride := (math.Sqrt(high) - math.Sqrt(low)) / runs
	for from := low; from < high; {
		width := max(1, math.Round(2*stride*math.Sqrt(from)+stride*stride))
		to := min(high, max(from+width, math.Nextafter(from, high)))
		if next := math.Ceil(y); from < next {
			to = min(to, next)
		}
		chance, before := m.upTo((from+to-1)/2), max(0, min(y, to)-from)
		sum += before*chance*chance + (to-from-before)*(1-chance)*(1-chance)
		from = to
	}
	return sum
}
