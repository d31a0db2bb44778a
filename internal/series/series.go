// Package series holds the vocabulary that readers, methods and pages share:
// age bands, periods, and tables of counts and person-years.
package series

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// Sexes are the values that Key.Sex takes when a file gives one.
var Sexes = []string{"male", "female", "both"}

// Measure says what is counted.
type Measure string

// The measures.
const (
	Incidence Measure = "incidence"
	Mortality Measure = "mortality"
)

// Key names a series within its data set. A part that the files do not give is empty.
type Key struct{ Country, Site, Sex string }

// Compare orders keys by country, site and sex.
func (k Key) Compare(other Key) int {
	return cmp.Or(cmp.Compare(k.Country, other.Country), cmp.Compare(k.Site, other.Site), cmp.Compare(k.Sex, other.Sex))
}

func (k Key) String() string {
	parts := slices.DeleteFunc([]string{k.Country, k.Site, k.Sex}, func(part string) bool { return part == "" })
	if len(parts) == 0 {
		return "the series"
	}
	return strings.Join(parts, ", ")
}

// Series is the history of one cancer site in one population.
type Series struct {
	Key
	Measure Measure
	// RatesOnly says that the files gave rates and no population. Every cell then
	// has 100,000 people as a stand-in, so that its yearly count is its rate.
	RatesOnly bool
	Observed  Table
	// Future is the population supplied for the time after the last count, in
	// the ages of Observed. It has no cases, and may have no periods.
	Future Table
	// Revisions are the changes of classification within Observed, in order.
	Revisions []Revision
	// ShortEnd is the last period that is fitted, if its count looks incomplete. Otherwise it is zero.
	ShortEnd Period
	// PopulationSteps are the breaks between Observed and Future, or within Future, in order.
	PopulationSteps []PopulationStep
	// Parts are the series of the same data set that this one is a sum of, and theirs in turn.
	Parts []Key
	// Borrowings are the periods of a sum that hold counts of a later one.
	Borrowings []Borrowing
	// Filled are the periods of a sum in which a member's nearest year stands in for one that it lacks.
	Filled []Period
	// Remainder says that the series is what is left of a total when its listed parts are taken away.
	Remainder bool
	// OnlySex is set in a series for both sexes that has the cases and population of one, as prostate cancer has.
	OnlySex string
	// Registry is how the country's other series in the data set departed from their trends in 2020 and 2021, on average.
	Registry []Departure
}

// Departure is the log of a year's rate over what the earlier trend gave, with its variance in an ordinary year.
type Departure struct {
	Year               int
	LogRatio, Variance float64
}

// Borrowing says that a period was filled with counts that were not known until the end of a later year.
type Borrowing struct {
	Period  Period
	KnownIn int
}

// Revision is the first year in which causes were coded by a classification, such as "ICD-10".
type Revision struct {
	Year int
	Name string
}

// Grid is indexed [period][age].
type Grid [][]float64

// NewGrid returns a grid of zeros.
func NewGrid(periods, ages int) Grid {
	cells := make([]float64, periods*ages)
	grid := make(Grid, periods)
	for p := range grid {
		grid[p] = cells[p*ages : (p+1)*ages : (p+1)*ages]
	}
	return grid
}

// Clone returns a grid that shares nothing with g.
func (g Grid) Clone() Grid {
	clone, cells := make(Grid, len(g)), slices.Concat(g...)
	for p, row := range g {
		if row != nil {
			clone[p], cells = cells[:len(row):len(row)], cells[len(row):]
		}
	}
	return clone
}

// Add adds other to the first rows of g.
func (g Grid) Add(other Grid) {
	for p, row := range other {
		sums := g[p][:len(row)]
		for a, value := range row {
			sums[a] += value
		}
	}
}

// Missing marks a count that is not known. It is NaN, so any sum that it enters is missing too.
func Missing() float64 { return math.NaN() }

// IsMissing reports whether a value is not known.
func IsMissing(value float64) bool { return math.IsNaN(value) }
