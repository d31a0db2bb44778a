package doubt

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// shapeByAge is the log-likelihood ratio for rates. A cancer's rate levels off in old age, while the population falls away.
// So rates that are taken for counts soar at the oldest ages, and counts that are taken for rates sink.
func shapeByAge(cells []assemble.Cell) float64 {
	asCounts := levelling(cells, func(c assemble.Cell) float64 { return c.Cases })
	asRates := levelling(cells, func(c assemble.Cell) float64 { return c.Cases * c.Population / record.RateBase })
	if logRatio := asRates - asCounts; !math.IsNaN(logRatio) && !math.IsInf(logRatio, 0) {
		return logRatio
	}
	return 0
}

// levelling is the log-density of the rise in the log rate from 65-79 to 80+, given that from 50-64 to 65-79.
// In registries' series the later rise is about a quarter of the earlier. It is not finite if some of these ages have no cases.
func levelling(cells []assemble.Cell, casesOf func(assemble.Cell) float64) float64 {
	const share, deviation, degrees = 0.28, 0.27, 5
	groups := [...]series.AgeBand{{From: 50, To: 64}, {From: 65, To: 79}, {From: 80, To: series.OpenEnd}}
	var logRates [len(groups)]float64
	variance := deviation * deviation
	for g, ages := range groups {
		var numbers, cases, people float64
		for _, c := range cells {
			if c.Age.From >= ages.From && c.Age.From <= ages.To && c.Age.To <= max(ages.To, c.Age.From+9) {
				numbers, cases, people = numbers+c.Cases, cases+casesOf(c), people+c.Population
			}
		}
		logRates[g], variance = math.Log(cases/people), variance+1/numbers
	}
	expected := distuv.StudentsT{Mu: share * (logRates[1] - logRates[0]), Sigma: math.Sqrt(variance), Nu: degrees}
	return expected.LogProb(logRates[2] - logRates[1])
}
