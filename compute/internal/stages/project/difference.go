package project

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rank"
)

// difference is the reference's cases less those of another future, on the same paths.
type difference struct {
	// drawn has the difference of the Poisson means on each path.
	drawn []float64
	// averted and added are the expected cases that the other future takes away and brings.
	averted, added float64
}

func (d difference) value() float64 { return d.averted - d.added }

func (d *difference) add(other difference) {
	floats.Add(d.drawn, other.drawn)
	d.averted += other.averted
	d.added += other.added
}

// takenFrom gives the other future's means.
func (d difference) takenFrom(reference, into []float64) []float64 {
	for k, lost := range d.drawn {
		into[k] = reference[k] - lost
		if into[k] < 0 {
			into[k] = 0
		}
	}
	return into
}

// limits take the two futures to share every case that they can. Thinning a Poisson count leaves one, so the
// cases averted and those added are Poisson counts of their own, and the cases that both futures have bring no noise.
// The relation is to the reference's cases.
func (c *Control) limits(d difference, of relation, scratch []float64) Range {
	// From this mean on, a Poisson count is as good as normal.
	const manyEnough = 100
	anyAbove := d.averted > 0 || slices.ContainsFunc(d.drawn, func(mean float64) bool { return mean > 0 })
	anyBelow := d.added > 0 || slices.ContainsFunc(d.drawn, func(mean float64) bool { return mean < 0 })
	var r Range
	switch {
	case anyAbove && anyBelow:
		r = c.eitherWay(d, scratch)
		if of.few.Value < manyEnough {
			break
		}
		// Limits that are found in the same way have the same error.
		if of.eitherWay == nil {
			of.eitherWay = new(c.eitherWay(difference{drawn: of.drawn, averted: of.few.Value}, scratch))
		}
		return of.correct(r, *of.eitherWay, math.Round)
	case anyAbove:
		r = c.relatedCount(of, func() []float64 { return d.drawn }, d.averted)
	case anyBelow:
		added := c.relatedCount(of.negated(), func() []float64 { return floats.ScaleTo(scratch, -1, d.drawn) }, d.added)
		// Subtracting from zero leaves no zero with a minus sign.
		r = Range{0 - added.Value, 0 - added.Upper80, 0 - added.Lower80, 0 - added.Upper95, 0 - added.Lower95}
	}
	return of.correct(r, of.few, math.Round)
}

// EvenNormals has the middle of each of n equally likely slices of the normal distribution, in random order.
func EvenNormals(n int, rng *rand.Rand) []float64 {
	normals := make([]float64, n)
	for k, slice := range rng.Perm(n) {
		normals[k] = distuv.UnitNormal.Quantile((float64(slice) + 0.5) / float64(n))
	}
	return normals
}

// eitherWay gives the difference of two Poisson counts a normal noise, whose variance is the sum of their means.
func (c *Control) eitherWay(d difference, scratch []float64) Range {
	if c.noise == nil {
		c.noise = EvenNormals(c.Paths, forecast.Seed(0).Random("noise of a difference"))
	}
	cancelled := 2 * min(d.averted, d.added)
	for k, mean := range d.drawn {
		scratch[k] = mean + c.noise[k]*math.Sqrt(math.Abs(mean)+cancelled)
	}
	// Finding an inner limit gathers the values beyond it at that end, so the outer limit need look only there.
	value, place := d.value(), func(p float64) float64 { return p*float64(len(scratch)) - 0.5 }
	lower80 := rank.At(scratch, place(0.1))
	lower95 := rank.At(scratch[:int(place(0.1))+1], place(0.025))
	upper80, tail := rank.At(scratch, place(0.9)), int(place(0.9))
	upper95 := rank.At(scratch[tail:], place(0.975)-float64(tail))
	return Range{value, min(value, lower80), max(value, upper80), min(value, lower95), max(value, upper95)}
}
