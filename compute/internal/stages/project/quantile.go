package project

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// quantile is the least count k with P(Y ≤ k) ≥ p.
func (m *mixture) quantile(p float64) float64 {
	k, _, _ := m.search(p)
	return k
}

// search gives the quantile with its Chances. It starts from an estimate and follows the secant,
// which mostly ends in two or three rounds. Failing that, it doubles its step until it has passed p, and then halves.
func (m *mixture) search(p float64) (k, below, upTo float64) {
	const beyondAll, secantRounds = 1e18, 6
	z, density := normalQuantile(p)
	root := max(0, m.centre+m.spread*m.shaped(z))
	deviation := 2*root*m.spread + 1
	slope, step := density/deviation, deviation
	low, high, atLow, atHigh := -1.0, beyondAll, 0.0, 1.0
	var last, atLast float64
	k = math.Floor(root*root + 1.0/3)
	for round := 1; low < k && k < high; round++ {
		chance := m.upTo(k)
		if chance >= p {
			high, atHigh = k, chance
		} else {
			low, atLow = k, chance
		}
		if high-low <= 1 {
			break
		}
		if round > 1 {
			slope = (chance - atLast) / (k - last)
		}
		last, atLast = k, chance
		switch {
		case round <= secantRounds && slope > 0:
			k = math.Ceil(k + max(-step, min(step, (p-chance)/slope)))
		case high == beyondAll:
			k, step = math.Ceil(low+step), 2*step
		default:
			k = math.Floor((low + high) / 2)
		}
		k = max(low+1, min(high-1, k))
	}
	return high, atLow, atHigh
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

// normalQuantile also gives the density there. It knows those of the limits by heart.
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
