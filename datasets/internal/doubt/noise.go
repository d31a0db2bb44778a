package doubt

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// A count varies from year to year with a variance near its mean, and a rate with 100,000/population times its mean.
// Numbers that were averaged, modelled or scaled up have a multiple of that variance.
const (
	multiples   = 41
	poissonStep = 30
)

func multiple(step int) float64 { return math.Pow(2, float64(step-poissonStep)/2) }

// noise has a log-likelihood for each multiple. The first is for numbers without any noise.
type noise struct {
	counts, rates [multiples]float64
	// level is for numbers that vary as counts do, but do not follow the changes in their population.
	level [multiples]float64
}

func (n *noise) add(other noise) {
	floats.Add(n.counts[:], other.counts[:])
	floats.Add(n.rates[:], other.rates[:])
	floats.Add(n.level[:], other.level[:])
}

// residual is how far a number lies from the mean of those before and after it, in the same age group.
type residual struct {
	// ofCount allows for the change in the population, and ofRate need not.
	ofCount, ofRate  float64
	mean, population float64
	// rounding is the variance that the number's last digit adds.
	rounding float64
}

// leastMean is that below which a count is far from normal.
const leastMean = 3

func residuals(cells []assemble.Cell) (all []residual) {
	earlier := map[series.AgeBand][2]assemble.Cell{}
	for _, after := range cells {
		before, c := earlier[after.Age][0], earlier[after.Age][1]
		earlier[after.Age] = [2]assemble.Cell{c, after}
		mean := (before.Cases + c.Cases + after.Cases) / 3
		if !follows(before.Period, c.Period) || !follows(c.Period, after.Period) || mean < leastMean {
			continue
		}
		expected := c.Population * (before.Cases/before.Population + after.Cases/after.Population) / 2
		unit := min(lastDigit(before.Cases), lastDigit(c.Cases), lastDigit(after.Cases))
		all = append(all, residual{c.Cases - expected, c.Cases - (before.Cases+after.Cases)/2, mean, c.Population, unit * unit / 12})
	}
	return all
}

func follows(before, after series.Period) bool {
	return before.To+1 == after.From && before.Years() == after.Years()
}

func noiseOf(cells []assemble.Cell) (n noise) {
	all := spread(residuals(cells), enoughCells)
	for step := range multiples {
		m := multiple(step)
		n.counts[step] = logLikelihood(all, func(s residual) (float64, float64) { return s.ofCount, m })
		n.level[step] = logLikelihood(all, func(s residual) (float64, float64) { return s.ofRate, m })
		n.rates[step] = logLikelihood(all, func(s residual) (float64, float64) { return s.ofRate, m * record.RateBase / s.population })
	}
	return n
}

// logLikelihood takes each residual as Student's t, so that a break in a series counts for little. A model gives its size,
// and its variance as a multiple of the mean. Real change adds a share of the mean, of which the best-fitting is used.
func logLikelihood(all []residual, model func(residual) (size, multiple float64)) float64 {
	// A number less the mean of two others has 1.5 times its variance. Neighbouring residuals share numbers, so each counts half.
	const degrees, inflation, weight = 10, 1.5, 0.5
	best := math.Inf(-1)
	for _, share := range []float64{0, 0.01, 0.02, 0.04, 0.08, 0.16} {
		var variances, tails logSum
		for _, s := range all {
			size, multiple := model(s)
			variance := inflation * (multiple*s.mean + share*share*s.mean*s.mean + s.rounding)
			variances.add(variance)
			tails.add(1 + size*size/((degrees-2)*variance))
		}
		best = max(best, -weight*(variances.total()+(degrees+1)*tails.total())/2)
	}
	return best
}

// logSum adds logarithms by multiplying, which is many times quicker.
type logSum struct{ sum, product float64 }

func (s *logSum) add(value float64) {
	const largest = 1e100
	if s.product == 0 {
		s.product = 1
	}
	s.product *= value
	if s.product > largest || s.product < 1/largest {
		s.sum, s.product = s.total(), 1
	}
}

func (s *logSum) total() float64 {
	if s.product == 0 {
		return s.sum
	}
	return s.sum + math.Log(s.product)
}
