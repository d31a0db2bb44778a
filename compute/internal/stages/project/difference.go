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
	switch {
	case anyAbove && anyBelow:
		r := c.eitherWay(d, scratch)
		if of.few.Value < manyEnough {
			of.needFew()
			return of.correct(r, of.few, math.Round)
		}
		// Limits that are found in the same way have the same error.
		if of.eitherWay == nil {
			of.eitherWay = new(c.eitherWay(difference{drawn: of.drawn, averted: of.few.Value}, scratch))
		}
		return of.correct(r, *of.eitherWay, math.Round)
	case anyAbove:
		return c.relatedCount(of, func() []float64 { return d.drawn }, d.averted)
	case anyBelow:
		added := c.relatedCount(of.negated(), func() []float64 { return floats.ScaleTo(scratch, -1, d.drawn) }, d.added)
		// Subtracting from zero leaves no zero with a minus sign.
		return Range{0 - added.Value, 0 - added.Upper80, 0 - added.Lower80, 0 - added.Upper95, 0 - added.Lower95}
	}
	return Range{}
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
	value, place := d.value(), func(p float64) float64 { return p*float64(len(scratch)) - 0.5 }
	// Finding an inner limit gathers the values beyond it at that end, so the outer limit need look only there.
	head, tail := int(place(0.1))+1, int(place(0.9))
	least, greatest := c.bothEnds(scratch, max(head+1, len(scratch)-tail))
	lower80 := rank.At(least, place(0.1))
	lower95 := rank.At(least[:head], place(0.025))
	omitted := len(scratch) - len(greatest)
	upper80 := rank.At(greatest, place(0.9)-float64(omitted))
	upper95 := rank.At(greatest[tail-omitted:], place(0.975)-float64(tail))
	return Range{value, min(value, lower80), max(value, upper80), min(value, lower95), max(value, upper95)}
}

// bothEnds gives at least so many of the least values, and of the greatest. One pass mostly finds
// them a little way out from the mean, and leaves few to be ranked. Otherwise an end has all the values.
func (c *Control) bothEnds(values []float64, wanted int) (least, greatest []float64) {
	const deviations = 0.8
	n := len(values)
	mean := floats.Sum(values) / float64(n)
	reach := deviations * math.Sqrt(max(0, floats.Dot(values, values)/float64(n)-mean*mean))
	c.ends = slices.Grow(c.ends[:0], 2*n)[:2*n]
	least, greatest = c.ends[:n], c.ends[n:]
	low, high, under, over := mean-reach, mean+reach, 0, 0
	for _, value := range values {
		least[under], greatest[over] = value, value
		under += oneIf(value < low)
		over += oneIf(value > high)
	}
	least, greatest = least[:under], greatest[:over]
	if under < wanted {
		least = values
	}
	if over < wanted {
		greatest = values
	}
	return least, greatest
}
