package doubt

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// The thresholds are natural logarithms of likelihood ratios.
const (
	slight   = 3
	strong   = 6
	decisive = 12
)

func (e evidence) countsOrRates(r *record.Reading, d record.Doubt) verdict {
	switch {
	case e.hasPopulation():
	case d.Grave:
		return verdict{outcome: record.Stop}
	case d.Unnamed:
		r.Taken = append(r.Taken, "the numbers are assumed to be counts, not rates")
		return verdict{}
	}
	var all signs
	for _, key := range spread(r.Keys, mostSeries) {
		if _, known := e.signs[key]; !known {
			e.signs[key] = signsOf(e.unnamedCells(key))
		}
		all.add(e.signs[key])
	}
	v := all.verdict(d)
	if v.reason == "" && d.Unnamed {
		v.outcome = record.Confirm
	}
	return v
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

// enoughCells bounds the work on one series.
const enoughCells = 400

// signs add up over series. All but the noise are log-likelihood ratios for rates.
type signs struct {
	noise                           noise
	wholeCases, smallNumbers, shape float64
	fives                           fives
	hundreds                        hundreds
}

func signsOf(cells []assemble.Cell) signs {
	return signs{noiseOf(cells), wholeCases(spread(cells, enoughCells), record.RateBase), smallNumbers(cells), shapeByAge(cells), fivesOf(cells), hundredsOf(cells)}
}

func (s *signs) add(other signs) {
	s.noise.add(other.noise)
	s.wholeCases += max(other.wholeCases, -slight) // another series may have the right population
	s.smallNumbers += other.smallNumbers
	s.shape += other.shape
	s.hundreds = hundreds{s.hundreds.periods + other.hundreds.periods, s.hundreds.others + other.hundreds.others}
	s.fives = fives{s.fives.multiples + other.fives.multiples, s.fives.others + other.fives.others}
}

func (s *signs) verdict(d record.Doubt) verdict {
	const likeRates = "beside their population, they vary from year to year as rates do"
	n := &s.noise
	overCounts := func(step int) float64 { return n.rates[poissonStep] - max(n.counts[step], n.level[step]) }
	overPoisson, isNoisy := overCounts(poissonStep), overCounts(0) > slight
	overAny := n.rates[poissonStep] - max(floats.Max(n.counts[:]), floats.Max(n.level[:]))
	switch {
	case s.hundreds.areAll():
		return verdict{record.Stop, "the ages add up to 100 in every year, as percentages do"}
	case s.wholeCases > decisive:
		return verdict{record.Stop, "read as rates of their population, they give whole cases"}
	case s.fives.areAll():
		return verdict{record.Accept, "they are rounded to fives, as counts are for privacy"}
	case overPoisson > decisive && overAny > strong:
		return verdict{record.Stop, likeRates}
	case overPoisson > strong && overAny > -slight && isNoisy && d.Grave:
		return verdict{record.Stop, likeRates}
	case overPoisson > strong && overAny > -slight && isNoisy:
		return verdict{record.Confirm, likeRates}
	case s.forCounts() < -strong && (d.Unnamed || d.Grave):
		return verdict{record.Confirm, "they vary by year and age more as rates do"}
	case s.forCounts() > slight:
		return verdict{record.Accept, "they vary by year and age as counts do"}
	}
	return verdict{}
}

// forCounts sets the best account of the numbers as counts against the best as rates.
// Noise of any other size than Poisson's is taken to be less likely.
func (s *signs) forCounts() float64 {
	const mostFromShape = 4 // series that share a population share its errors
	n := &s.noise
	asRates := max(n.rates[poissonStep]+max(0, s.smallNumbers), floats.Max(n.rates[:])-slight)
	asPoisson := n.counts[poissonStep] + max(0, -s.smallNumbers) - asRates
	// Modelled numbers have little noise to go by, so they must follow their population.
	asOther := floats.Max(n.counts[:]) - max(asRates+slight, floats.Max(n.level[:]))
	return max(asPoisson, asOther) - max(s.shape, -mostFromShape)
}
