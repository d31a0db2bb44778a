// Package record holds what every file format is read into.
package record

import (
	"strconv"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// RateBase is the person-years that a rate refers to.
const RateBase = 100_000

// Row is what a file says about one cell of a series. What it does not give is missing.
type Row struct {
	series.Key
	Period                  series.Period
	Age                     series.AgeBand
	Cases, Population, Rate float64
	// EstimatedApart says that the publisher estimates counts and populations separately,
	// so that they may cover different years, and disagree at the oldest ages.
	EstimatedApart bool
	At             problem.Position
}

// Blank returns a row with no numbers.
func Blank(key series.Key, period series.Period, age series.AgeBand, at problem.Position) Row {
	return Row{Key: key, Period: period, Age: age, At: at, Cases: series.Missing(), Population: series.Missing(), Rate: series.Missing()}
}

// Quantity is what the numbers in a file of one kind of number are.
type Quantity string

// The quantities.
const (
	Counts     Quantity = "counts"
	Population Quantity = "population"
	Rates      Quantity = "rates"
)

// Number points to the row's value of a quantity.
func (r *Row) Number(q Quantity) *float64 {
	switch q {
	case Population:
		return &r.Population
	case Rates:
		return &r.Rate
	}
	return &r.Cases
}

// Table is the rows of one file that could be read.
type Table struct {
	Rows []Row
	// Measure is mortality if the file says that it is about deaths, and otherwise empty.
	Measure series.Measure
	// OfOneCountry says that the format has a file per country, though the rows may not name it.
	OfOneCountry bool
}

// Want says what a file must hold.
type Want struct {
	// PopulationOnly requires a population and ignores counts.
	PopulationOnly bool
	// Measure, if known, chooses between columns of cases and deaths.
	Measure series.Measure
	// Values, if known, is what a wide table holds.
	Values Quantity
}

// Tidied removes the binary noise from a product of decimal numbers, so that it prints as they do.
func Tidied(product float64) float64 {
	tidied, _ := strconv.ParseFloat(strconv.FormatFloat(product, 'g', 14, 64), 64)
	return tidied
}
