package project

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/series"
)

// anchor is one figure of the reference: its means on the few paths, and its limits from those and from all.
type anchor struct {
	drawn    []float64
	few, all Range
	// noise is the figure's Poisson variance.
	noise float64
	// fitFew finds the limits of few, and the strata. It is nil once that is done.
	fitFew func()
	// mean and variance are those of drawn.
	mean, variance float64
	// strata sum up drawn for a count that is scale times it. They are nil if there is no such count, or if a draw is an extreme outlier.
	strata []moments
	scale  float64
	// eitherWay is few as Control.eitherWay finds it, once that is needed.
	eitherWay *Range
}

// moments are those of a share of the draws.
type moments struct{ weight, mean, variance float64 }

func newAnchor(drawn []float64, all Range) *anchor {
	n := float64(len(drawn))
	mean := floats.Sum(drawn) / n
	return &anchor{drawn: drawn, all: all, mean: mean, variance: floats.Dot(drawn, drawn)/n - mean*mean}
}

// needFew is for a figure that cannot be stretched from the anchor.
func (a *anchor) needFew() {
	if a.fitFew != nil {
		a.fitFew()
		a.fitFew = nil
	}
}

// keepStrata takes the mixture that was just fitted to the draws.
func (a *anchor) keepStrata(m *mixture, scale float64) {
	const wildDeviations = 6
	if m.strata[len(m.strata)-1].mean/scale > a.mean+wildDeviations*math.Sqrt(a.variance) {
		return
	}
	a.strata, a.scale = make([]moments, len(m.strata)), scale
	for i, s := range m.strata {
		a.strata[i] = moments{s.weight, s.mean / scale, s.variance() / (scale * scale)}
	}
}

// relation is the regression of a variant's figure on its anchor, over the paths. Residual is a variance.
type relation struct {
	*anchor
	intercept, slope, residual float64
}

// A variance under this share of the squared mean may be rounding.
const leastVariance = 1e-12

func (a *anchor) relate(y []float64) relation {
	n := float64(len(a.drawn))
	sum, products, _ := fastmath.Sums(y, a.drawn)
	mean, squares := sum/n, floats.Dot(y, y)/n
	variance, covariance := squares-mean*mean, products/n-a.mean*mean
	switch {
	case variance <= leastVariance*squares:
		return relation{a, mean, 0, 0}
	case a.variance <= leastVariance*a.mean*a.mean:
		return relation{a, mean, 0, variance}
	}
	slope := covariance / a.variance
	return relation{a, mean - slope*a.mean, slope, max(0, variance-slope*covariance)}
}

func (r relation) explained() float64 { return r.slope * r.slope * r.variance }

func (r relation) negated() relation { return relation{r.anchor, -r.intercept, -r.slope, r.residual} }

// rest is the relation of the anchor less the figure.
func (r relation) rest() relation {
	rest := relation{r.anchor, -r.intercept, 1 - r.slope, r.residual}
	if rest.explained()+rest.residual <= leastVariance*r.mean*r.mean {
		return relation{r.anchor, max(0, rest.intercept+rest.slope*r.mean), 0, 0}
	}
	return rest
}

const (
	// largestResidual is the share of a figure's variance that a straight line in its anchor may leave.
	largestResidual = 0.01
	// largestStretch keeps the anchor's own errors small in the figure.
	largestStretch = 2
)

// fitRelated is fit for a figure that is all but a straight line in its anchor, as most of a scenario's are.
// It moves the anchor's strata along that line, and so need not sort the draws. It reports false for any other figure.
func (m *mixture) fitRelated(r relation, scale float64) bool {
	// Strata that lie within finest times the noise of each other are joined.
	const finest = 0.5
	intercept, slope, residual := scale*r.intercept, scale*r.slope, scale*scale*r.residual
	if r.strata == nil || slope < 0 || slope > largestStretch*r.scale || r.residual > largestResidual*r.explained() {
		return false
	}
	m.strata = slices.Grow(m.strata[:0], len(r.strata))
	for rest := r.strata; len(rest) > 0; {
		first := intercept + slope*rest[0].mean
		var weight, above, squares float64
		for ; len(rest) > 0; rest = rest[1:] {
			gap := intercept + slope*rest[0].mean - first
			if weight > 0 && gap*gap > finest*finest*first {
				break
			}
			weight, above = weight+rest[0].weight, above+rest[0].weight*gap
			squares += rest[0].weight * (gap*gap + slope*slope*rest[0].variance)
		}
		above /= weight
		mean, variance := first+above, max(0, squares/weight-above*above)+residual
		if !(first >= 0 && variance <= mean*mean) {
			return false
		}
		m.strata = append(m.strata, newStratum(weight, mean, variance))
	}
	m.collect(math.Sqrt(intercept+slope*r.mean), math.Inf(1))
	return true
}

// correct takes out of a variant's limits the error that they share with few, which are the anchor's. That is all
// of it for a multiple of the reference, and none for a figure that does not move with the reference.
func (r relation) correct(limits, few Range, round func(float64) float64) Range {
	slope := r.slope * r.explained() / (r.explained() + r.residual)
	if slope == 0 || series.IsMissing(slope+r.all.Value+limits.Value) {
		return limits
	}
	lower80, upper80 := r.all.Lower80-few.Lower80, r.all.Upper80-few.Upper80
	lower95, upper95 := r.all.Lower95-few.Lower95, r.all.Upper95-few.Upper95
	if slope < 0 {
		lower80, upper80, lower95, upper95 = upper80, lower80, upper95, lower95
	}
	// A limit keeps its sign, so that no count falls below zero and nothing is averted by a rise in rates.
	moved := func(limit, by float64) float64 {
		corrected := limit + round(slope*by)
		if corrected*limit <= 0 {
			return limit
		}
		return corrected
	}
	l := limits
	l.Lower80, l.Upper80 = min(l.Value, moved(l.Lower80, lower80)), max(l.Value, moved(l.Upper80, upper80))
	l.Lower95, l.Upper95 = min(l.Lower80, moved(l.Lower95, lower95)), max(l.Upper80, moved(l.Upper95, upper95))
	return l
}
