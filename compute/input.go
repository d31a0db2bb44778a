package compute

import "oncocast/internal/series"

// What Prepare takes.
type (
	// Series is the counts and populations of one country, site and sex.
	Series = series.Series
	// Key names a series. Its Sex is male, female or both.
	Key = series.Key
	// Measure says whether the counts are cases or deaths.
	Measure = series.Measure
	// Table is counts and person-years, by period and then by age. A count that is not known is NaN.
	Table = series.Table
	// Grid has a row for each period and a column for each age band.
	Grid = series.Grid
	// AgeBand is a range of completed years of age, with both ends included.
	AgeBand = series.AgeBand
	// Period is a range of calendar years, with both ends included.
	Period = series.Period
	// Revision is a change of classification.
	Revision = series.Revision
	// Borrowing is a period of a sum that holds the counts of a later one.
	Borrowing = series.Borrowing
)

// The measures.
const (
	Incidence = series.Incidence
	Mortality = series.Mortality
)

// OpenEnd is the To of an age band such as 85+.
const OpenEnd = series.OpenEnd

// AllAges is the band that holds every age.
func AllAges() AgeBand { return series.AllAges }
