package project

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"

	"gonum.org/v1/gonum/stat/distuv"
)

// quantile is the least count k with P(Y ≤ k) ≥ p. It starts from the answer for a normal square root,
// steps away until it has passed p, and then interpolates and halves by turns.
func (m *mixture) quantile(p float64) float64 {
	const beyondAll = 1e18
	z := normalQuantile(p)
	root := max(0, m.centre+m.spread*z)
	k, step := math.Floor(root*root), 0.0
	// density is the rise in chance over a deviation, and deviation is in counts.
	density, deviation := fastmath.Exp(-z*z/2)/math.Sqrt(2*math.Pi), 2*root*m.spread
	low, high, atLow, atHigh := -1.0, beyondAll, 0.0, 1.0
	for round := 1; low < k && k < high; round++ {
		chance := m.upTo(k)
		if chance >= p {
			high, atHigh = k, chance
		} else {
			low, atLow = k, chance
		}
		// The first step is Newton's, and later ones double.
		step *= 2
		if round == 1 {
			step = math.Floor(deviation*max(1e-6, min(0.5, math.Abs(chance-p)/density))) + 1
		}
		switch {
		case high == beyondAll:
			k = low + step
		case low < 0:
			k = max(0, high-step)
		case round%4 == 0 && round > 4:
			k = math.Floor((low + high) / 2)
		default:
			k = max(low+1, min(high-1, math.Round(low+(high-low)*(p-atLow)/(atHigh-atLow))))
		}
	}
	return high
}

// normalQuantile has constants for the 80% and 95% limits.
func normalQuantile(p float64) float64 {
	switch p {
	case 0.1, 0.9:
		return math.Copysign(Normal80, p-0.5)
	case 0.025, 0.975:
		return math.Copysign(Normal95, p-0.5)
	}
	return distuv.UnitNormal.Quantile(p)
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
