package doubt

import (
	"fmt"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
)

// unitOfRates checks rates that name no unit against those of demographers, which are per person or per 1,000.
func (e evidence) unitOfRates(r *record.Reading) verdict {
	const lowestPeak = 1 // hardly any cancer is rarer at every age
	var rated []assemble.Cell
	peak := 0.0
	for _, key := range spread(r.Keys, mostSeries) {
		for _, c := range e.cellsOf(key) {
			if c.Population > 0 && c.Cases > 0 {
				c.Cases = record.Tidied(c.Cases / c.Population * record.RateBase)
				rated, peak = append(rated, c), max(peak, c.Cases)
			} else if c.Rate > 0 {
				peak = max(peak, c.Rate)
			}
		}
	}
	rated = spread(rated, enoughCells)
	usual := wholeCases(rated, record.RateBase)
	for _, base := range []float64{10_000, 1000, 1} {
		if usual < 0 && wholeCases(rated, base) > decisive {
			return verdict{record.Stop, fmt.Sprintf("they give whole cases only as rates per %v", base)}
		}
	}
	if peak > 0 && peak < lowestPeak && usual < decisive {
		return verdict{record.Confirm, "none of them reaches 1"}
	}
	return verdict{}
}
