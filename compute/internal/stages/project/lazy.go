package project

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// lazyCount is a mixture that is fitted only when it must be. A backtest asks of an age
// group just its deviation and whether it covers the outcome, and both can mostly be read from the draws directly.
type lazyCount struct {
	means   []float64
	fitted  bool
	mixture mixture
}

func (c *lazyCount) whole() *mixture {
	if !c.fitted {
		c.mixture.fit(c.means, 1)
		c.fitted = true
	}
	return &c.mixture
}

func (c *lazyCount) quantile(p float64) float64              { return c.whole().quantile(p) }
func (c *lazyCount) Chances(y float64) (below, upTo float64) { return c.whole().Chances(y) }
func (c *lazyCount) CRPS(y float64) float64                  { return c.whole().CRPS(y) }

// Deviation leaves to the mixture any draws that may hold an extreme outlier.
func (c *lazyCount) Deviation() float64 {
	// A draw is no outlier within so many deviations of the mean, or under so many cases.
	const tameDeviations, tameCases = 6, 100
	n := float64(len(c.means))
	mean := floats.Sum(c.means) / n
	variance := max(0, floats.Dot(c.means, c.means)/n-mean*mean)
	tame := max(tameCases, mean+tameDeviations*math.Sqrt(variance))
	if slices.ContainsFunc(c.means, func(drawn float64) bool { return drawn > tame }) {
		return c.whole().Deviation()
	}
	return math.Sqrt(mean + variance)
}

// plainlyCovers95 errs only towards false. A count is at most y with a chance of over 0.3 if its mean is at most
// y + 1 + √y/3, and likewise at least y if its mean is at least y − √y/2. An eleventh of the draws then give over 2.5%.
func (c *lazyCount) plainlyCovers95(y float64) bool {
	low, high := math.Floor(y), math.Ceil(y)
	most, least := low+1+math.Sqrt(low)/3, high-math.Sqrt(high)/2
	under, over := 0, 0
	for _, mean := range c.means {
		under += oneIf(mean <= most)
		over += oneIf(mean >= least)
	}
	return 11*min(under, over) >= len(c.means)
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
