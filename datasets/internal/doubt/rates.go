package doubt

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// Two things tell rates from counts once the population is known. A count varies from year to year with a variance
// near its mean, and a rate with 100,000/population times its mean. And a rate times its population is a whole number.

// The thresholds are natural logarithms of likelihood ratios.
const (
	slight   = 3
	strong   = 6
	decisive = 12
)

func (e evidence) countsOrRates(r *record.Reading, grave bool) verdict {
	if grave && !e.hasPopulation() {
		return verdict{outcome: record.Stop}
	}
	var all noise
	for _, key := range spread(r.Keys, mostSeries) {
		if _, known := e.noise[key]; !known {
			e.noise[key] = noiseOf(e.unnamedCells(key))
		}
		all.add(e.noise[key])
	}
	return all.verdict(grave)
}

// unnamedCells leaves out the years that a file with a clear heading gives.
func (e evidence) unnamedCells(key series.Key) []assemble.Cell {
	var spans []series.Period
	for _, r := range e.readings {
		if r.Has(record.CountsOrRates) && slices.Contains(r.Keys, key) {
			spans = append(spans, r.Observed)
		}
	}
	return slices.DeleteFunc(slices.Clone(e.cellsOf(key)), func(c assemble.Cell) bool {
		isUnnamed := slices.ContainsFunc(spans, func(span series.Period) bool { return span.Contains(c.Period) })
		return !isUnnamed || series.IsMissing(c.Cases) || series.IsMissing(c.Population) || c.Population == 0
	})
}

// Counts that were averaged, modelled or scaled up have another variance than their mean. These are the multiples that are tried.
const (
	multiples   = 41
	poissonStep = 30
)

func multiple(step int) float64 { return math.Pow(2, float64(step-poissonStep)/2) }

// noise holds log-likelihoods, which add up over series.
type noise struct {
	asRates float64
	// asCounts has one for each multiple. The first is for numbers without any noise.
	asCounts [multiples]float64
	// wholeCases is the log-likelihood ratio for the numbers being rates of whole cases.
	wholeCases float64
}

func (n *noise) add(other noise) {
	n.asRates += other.asRates
	n.wholeCases += max(other.wholeCases, -slight) // another series may have the right population
	floats.Add(n.asCounts[:], other.asCounts[:])
}

func (n *noise) verdict(grave bool) verdict {
	const likeRates = "beside their population, they vary from year to year as rates do"
	best := floats.MaxIdx(n.asCounts[:])
	overPoisson, overAny := n.asRates-n.asCounts[poissonStep], n.asRates-n.asCounts[best]
	isNoisy := n.asRates-n.asCounts[0] > slight
	switch {
	case n.wholeCases > decisive:
		return verdict{record.Stop, "read as rates of their population, they give whole cases"}
	case overPoisson > decisive && overAny > strong:
		return verdict{record.Stop, likeRates}
	case overPoisson > strong && overAny > -slight && isNoisy && grave:
		return verdict{record.Stop, likeRates}
	case overPoisson > strong && overAny > -slight && isNoisy:
		return verdict{record.Confirm, likeRates}
	case overPoisson < -strong && multiple(best) >= 0.5 && multiple(best) <= 2:
		return verdict{record.Accept, "they vary from year to year as counts do"}
	}
	return verdict{}
}

// surprise is a residual: how far a number lies from the mean of those before and after it, in the same age group.
type surprise struct {
	// ofCount allows for the change in the population, and ofRate need not.
	ofCount, ofRate  float64
	mean, population float64
	// rounding is the variance that the number's last digit adds.
	rounding float64
}

func surprises(cells []assemble.Cell) (all []surprise) {
	const leastMean = 3 // below it, a count is far from normal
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
		all = append(all, surprise{c.Cases - expected, c.Cases - (before.Cases+after.Cases)/2, mean, c.Population, unit * unit / 12})
	}
	return all
}

func follows(before, after series.Period) bool {
	return before.To+1 == after.From && before.Years() == after.Years()
}

func noiseOf(cells []assemble.Cell) noise {
	const enough = 400
	all := spread(surprises(cells), enough)
	n := noise{wholeCases: wholeCases(spread(cells, enough))}
	n.asRates = logLikelihood(all, func(s surprise) (float64, float64) { return s.ofRate, record.RateBase / s.population })
	for step := range multiples {
		m := multiple(step)
		n.asCounts[step] = max(
			logLikelihood(all, func(s surprise) (float64, float64) { return s.ofCount, m }),
			logLikelihood(all, func(s surprise) (float64, float64) { return s.ofRate, m }),
		)
	}
	return n
}

// logLikelihood takes each residual as Student's t, so that a break in a series counts for little. A model gives its size,
// and its variance as a multiple of the mean. Real change adds a share of the mean, of which the best-fitting is used.
func logLikelihood(all []surprise, model func(surprise) (size, multiple float64)) float64 {
	// A number less the mean of two others has 1.5 times its variance. Neighbouring residuals share numbers, so each counts half.
	const degrees, inflation, weight = 10, 1.5, 0.5
	best := math.Inf(-1)
	for _, share := range []float64{0, 0.01, 0.02, 0.04, 0.08, 0.16} {
		sum := 0.0
		for _, s := range all {
			size, multiple := model(s)
			variance := inflation * (multiple*s.mean + share*share*s.mean*s.mean + s.rounding)
			sum -= (math.Log(variance) + (degrees+1)*math.Log1p(size*size/((degrees-2)*variance))) / 2
		}
		best = max(best, weight*sum)
	}
	return best
}

// wholeCases uses the cells whose digits are fine enough to miss a whole number of cases.
func wholeCases(cells []assemble.Cell) (logRatio float64) {
	const hitIfRates, narrowest, widest = 0.9, 0.01, 0.15
	met := map[[2]float64]bool{}
	for _, c := range cells {
		perUnit := c.Population / record.RateBase
		cases, margin := c.Cases*perUnit, max(narrowest, lastDigit(c.Cases)/2*perUnit)
		// A round population turns round counts into whole numbers too.
		if c.Cases == 0 || margin > widest || math.Mod(c.Population, 5000) == 0 || met[[2]float64{c.Cases, c.Population}] {
			continue
		}
		met[[2]float64{c.Cases, c.Population}] = true
		if whole := math.Round(cases); whole > 0 && math.Abs(cases-whole) <= margin {
			logRatio += math.Log(hitIfRates / (2 * margin))
		} else {
			logRatio += math.Log((1 - hitIfRates) / (1 - 2*margin))
		}
	}
	return logRatio
}

// lastDigit is 1 for a whole number, 0.1 for one with a decimal, and so on.
func lastDigit(value float64) float64 {
	const mostDecimals = 6
	for decimals := range mostDecimals {
		if scaled := value * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) < 1e-6 {
			return math.Pow10(-decimals)
		}
	}
	return math.Pow10(-mostDecimals)
}
