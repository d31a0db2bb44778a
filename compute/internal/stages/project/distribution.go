package project

import (
	"math"
	"slices"
	"sort"
)

// Distribution is that of a value that will be observed.
type Distribution interface {
	quantile(p float64) float64
	// Chances are P(Y < y) and P(Y ≤ y).
	Chances(y float64) (below, upTo float64)
	CRPS(y float64) float64
	Deviation() float64
}

// limits widens a limit to reach the value, which for a fraction of a case can lie outside both.
func limits(d Distribution, value float64) Range {
	return reaching(value, func(limit int) float64 { return d.quantile(limitChances[limit]) })
}

// limitChances are in the order of a Range.
var limitChances = [...]float64{0.1, 0.9, 0.025, 0.975}

// reaching takes the quantile for each index of limitChances.
func reaching(value float64, quantile func(limit int) float64) Range {
	return Range{value, min(value, quantile(0)), max(value, quantile(1)), min(value, quantile(2)), max(value, quantile(3))}
}

// limits is the function of that name, but quicker.
func (m *mixture) limits(value float64) Range {
	found := m.searchLimits()
	return reaching(value, func(limit int) float64 { return found[limit].high })
}

// Covers95 reports whether y lies within the 95% limits, and is quicker than finding them.
func (p Predictive) Covers95(y float64) bool {
	if math.IsNaN(y) {
		return false
	}
	if count, ok := p.Distribution.(*lazyCount); ok && count.plainlyCovers95(y) {
		return true
	}
	below, upTo := p.Chances(y)
	return (upTo >= 0.025 || y >= p.Value) && (below < 0.975 || y <= p.Value)
}

// farTail is the share at each end that CRPS leaves out. A single extreme draw would otherwise decide the score.
const farTail = 0.004

// sample is sorted draws of the value itself.
type sample []float64

func newSample(values []float64) sample {
	slices.Sort(values)
	return values
}

// quantile takes the rank that leaves a share p of new values beyond it, on average.
func (s sample) quantile(p float64) float64 {
	rank := int(math.Round(p*float64(len(s)+1))) - 1
	return s[max(0, min(rank, len(s)-1))]
}

func (s sample) Chances(y float64) (below, upTo float64) {
	// The same cases added in another order differ by rounding.
	slack, n := 1e-12*y, float64(len(s))
	return float64(sort.SearchFloat64s(s, y-slack)) / n, float64(sort.Search(len(s), func(i int) bool { return s[i] > y+slack })) / n
}

// CRPS is E|Y − y| − E|Y − Y′| / 2.
func (s sample) CRPS(y float64) float64 {
	n, highest := float64(len(s)), s.quantile(1-farTail)
	sum := 0.0
	for i, value := range s {
		value = min(value, highest)
		sum += math.Abs(value-y) - value*(2*float64(i)+1-n)/n
	}
	return max(0, sum/n)
}

func (s sample) Deviation() float64 {
	const wild = 10
	highest, centre := wild*s.quantile(0.975), s.quantile(0.5)
	sum, squares, n := 0.0, 0.0, float64(len(s))
	for _, value := range s {
		difference := min(value, highest) - centre
		sum, squares = sum+difference, squares+difference*difference
	}
	return math.Sqrt(max(0, squares-sum*sum/n) / (n - 1))
}

// scaledCount is a weighted sum of counts, taken as one count of cases that are each worth unit.
// The sum is not confined to whole multiples, so each count is spread over the half unit either side.
type scaledCount struct {
	count *mixture
	unit  float64
}

func (s scaledCount) quantile(p float64) float64 { return s.spreadOut(new(s.count.search(p))) }

// limits is the function of that name, but quicker.
func (s scaledCount) limits(value float64) Range {
	found := s.count.searchLimits()
	return reaching(value, func(limit int) float64 { return s.spreadOut(&found[limit]) })
}

func (s scaledCount) spreadOut(found *search) float64 {
	p, k, below, upTo := found.p, found.high, found.atLow, found.atHigh
	if k == 0 || upTo <= below {
		return k * s.unit
	}
	return (k - 0.5 + (p-below)/(upTo-below)) * s.unit
}

func (s scaledCount) Chances(y float64) (below, upTo float64) {
	k := math.Round(y / s.unit)
	below, upTo = s.count.Chances(k)
	if y == 0 {
		return below, upTo
	}
	chance := below + (y/s.unit-k+0.5)*(upTo-below)
	return chance, chance
}

func (s scaledCount) CRPS(y float64) float64 { return s.count.CRPS(y/s.unit) * s.unit }

func (s scaledCount) Deviation() float64 { return s.count.Deviation() * s.unit }
