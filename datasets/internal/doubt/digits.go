package doubt

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// wholeCases is the log-likelihood ratio for the numbers being rates of whole cases, per so many people.
// It uses the cells whose digits are fine enough to miss a whole number of cases.
func wholeCases(cells []assemble.Cell, base float64) (logRatio float64) {
	const hitIfRates, narrowest, widest = 0.9, 0.01, 0.15
	met := map[[2]float64]bool{}
	for _, c := range cells {
		perUnit := c.Population / base
		cases, margin := c.Cases*perUnit, max(narrowest, lastDigit(c.Cases)/2*perUnit)
		if c.Cases == 0 || margin > widest || isRound(c.Population) || met[[2]float64{c.Cases, c.Population}] {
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

// fives tallies the numbers above zero by whether they are multiples of five.
type fives struct{ multiples, others int }

func fivesOf(cells []assemble.Cell) (f fives) {
	for _, c := range cells {
		switch {
		case math.Mod(c.Cases, 5) != 0:
			f.others++
		case c.Cases > 0 && !isRound(c.Population):
			f.multiples++
		}
	}
	return f
}

func (f fives) areAll() bool {
	const beyondChance = 20
	return f.others == 0 && f.multiples >= beyondChance
}

// hundreds tallies the periods by whether their ages add up to 100, but for rounding.
type hundreds struct{ periods, others int }

func hundredsOf(cells []assemble.Cell) (h hundreds) {
	const ofWhole, ofFractions = 3, 0.6
	sums, margin := map[series.Period]float64{}, float64(ofWhole)
	for _, c := range cells {
		sums[c.Period] += c.Cases
		if lastDigit(c.Cases) < 1 {
			margin = ofFractions
		}
	}
	for _, sum := range sums {
		if math.Abs(sum-100) <= margin {
			h.periods++
		} else {
			h.others++
		}
	}
	return h
}

func (h hundreds) areAll() bool {
	const beyondChance = 6
	return h.others == 0 && h.periods >= beyondChance
}

// isRound knows a population that turns whole counts into round rates, and round counts into whole cases.
func isRound(population float64) bool { return math.Mod(population, 5000) == 0 }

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

// smallNumbers is the log-likelihood ratio for rates among whole numbers too small for the normal approximation.
// A small population's rate skips 1 and 2, and a large one's stays at the same whole number for years.
func smallNumbers(cells []assemble.Cell) (logRatio float64) {
	const fewest, most, longest = 3, 8, 20 // periods, and years, over which one age keeps its share of the total
	runs := map[series.AgeBand][]assemble.Cell{}
	var ages []series.AgeBand
	totals := map[series.Period]float64{}
	for _, c := range cells {
		totals[c.Period] += c.Cases
		if runs[c.Age] == nil {
			ages = append(ages, c.Age)
		}
		runs[c.Age] = append(runs[c.Age], c)
	}
	var windows [][]assemble.Cell
	for _, age := range ages {
		for run := runs[age]; len(run) >= fewest; {
			length := min(len(run), most, max(fewest, longest/run[0].Period.Years()))
			windows, run = append(windows, run[:length]), run[length:]
		}
	}
	for _, window := range spread(windows, enoughCells/fewest) {
		logRatio += smallRun(window, totals)
	}
	return logRatio
}

// smallRun compares counts with rounded rates of whole cases, each rising and falling with the total of all ages.
func smallRun(run []assemble.Cell, totals map[series.Period]float64) float64 {
	const steadying = 20 // a small total is mostly chance
	weight := func(c assemble.Cell) float64 { return totals[c.Period] + steadying }
	var sum, weights float64
	for _, c := range run {
		if lastDigit(c.Cases) < 1 {
			return 0
		}
		sum, weights = sum+c.Cases, weights+weight(c)
	}
	if sum == 0 || sum >= leastMean*float64(len(run)) {
		return 0
	}
	asCounts, asRates := math.Inf(-1), math.Inf(-1)
	for _, factor := range []float64{0.7, 1, 1.4, 2, 2.8} { // rounding to zero hides part of a low rate
		var ofCounts, ofRates float64
		for _, c := range run {
			mean := factor * sum * weight(c) / weights
			ofCounts += logChance(c.Cases, 1, mean)
			ofRates += logChance(c.Cases, c.Population/record.RateBase, mean)
		}
		asCounts, asRates = max(asCounts, ofCounts), max(asRates, ofRates)
	}
	return asRates - asCounts
}

// logChance is that of a whole number, if it is a Poisson count divided by perUnit and rounded. A few numbers follow no such rule.
func logChance(value, perUnit, mean float64) float64 {
	const stray = 0.05
	cases := distuv.Poisson{Lambda: mean * perUnit}
	chance := cases.CDF(math.Floor((value+0.5)*perUnit)) - cases.CDF(math.Ceil((value-0.5)*perUnit)-1)
	geometric := math.Pow(mean/(1+mean), value) / (1 + mean)
	return math.Log((1-stray)*chance + stray*geometric)
}
