package population

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// An extension errs in three independent ways, each in proportion to the years that it runs. These are their
// standard deviations for one year, in the logarithm of a band's size. They follow the errors of the national
// populations of NORDCAN, CI5plus and Japan, bias included; see docs/grades.md.
const (
	// birthsError counts for each year from the latest known cohort to a band's own.
	birthsError = 0.017
	// Migration is misjudged most up to the age of movingUntil, and least from settledFrom on.
	movingError, settledError = 0.007, 0.0027
	movingUntil, settledFrom  = 30, 55
	// mortalityError counts for each year of age beyond mortalityFrom.
	mortalityError, mortalityFrom = 0.00045, 65
	// betweenCountries is the correlation of two countries' errors. Within one, the sexes and sites share them whole.
	betweenCountries = 0.3
)

// Error is how far the population of a period may be off for having been extended. It is zero for one that was supplied.
type Error struct {
	// Years is how far the period lies beyond the last known population.
	Years float64
	// Scale is one, or less for a sum whose parts' errors partly cancel.
	Scale float64
}

// Exposure is a series, or a part of a sum, with the last year for which its population is known.
type Exposure struct {
	Country   string
	LastKnown int
	Cases     float64
}

// ErrorOf weights the parts by their cases.
func ErrorOf(parts []Exposure, period series.Period) Error {
	byCountry := map[string]float64{}
	var longest, cases float64
	for _, part := range parts {
		years := 0.0
		for year := period.From; year <= period.To; year++ {
			years += float64(max(0, year-part.LastKnown)) / float64(period.Years())
		}
		byCountry[part.Country] += years * part.Cases
		longest = max(longest, years)
		cases += part.Cases
	}
	if longest == 0 || cases == 0 {
		return Error{Years: longest, Scale: 1}
	}
	// In order, so that the same parts give the same last digit.
	weighted := slices.Sorted(maps.Values(byCountry))
	together, apart := floats.Sum(weighted), floats.Dot(weighted, weighted)
	return Error{longest, math.Sqrt(betweenCountries*together*together+(1-betweenCountries)*apart) / (longest * cases)}
}

// Spread is what the error does to a sum of cases over any ages and periods. The zero value has no cases.
type Spread struct {
	cases float64
	// These are standard deviations in cases. Each cause moves all ages and periods the same way, so they add.
	births, migration, mortality float64
}

// Add takes in the expected cases of one band and period.
func (s *Spread) Add(e Error, ages series.AgeBand, cases float64) {
	age, scaled := typicalAge(ages), e.Scale*cases
	moving := max(0, min(1, (settledFrom-age)/(settledFrom-movingUntil)))
	const latestCohortAge = 2.5
	s.cases += cases
	s.births += scaled * birthsError * max(0, min(e.Years, e.Years+latestCohortAge-age))
	s.migration += scaled * e.Years * (settledError + moving*(movingError-settledError))
	s.mortality += scaled * e.Years * mortalityError * max(0, age-mortalityFrom)
}

// Deviation is the standard deviation of the logarithm of the sum.
func (s Spread) Deviation() float64 {
	if !(s.cases > 0) {
		return 0
	}
	return math.Sqrt(s.births*s.births+s.migration*s.migration+s.mortality*s.mortality) / s.cases
}

// typicalAge is that of a band's cases.
func typicalAge(ages series.AgeBand) float64 {
	const intoOpenBand, ofMostCancers = 5, 75
	if ages.Open() {
		return float64(max(ages.From+intoOpenBand, ofMostCancers))
	}
	return float64(ages.From) + float64(ages.Width())/2
}
