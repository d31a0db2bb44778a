package datasets

import (
	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// Source names the files of a data set, and says how to read them.
type Source struct {
	Files           []string
	PopulationFiles []string
	// Measure may be left empty, for the files to decide.
	Measure series.Measure
	// AnyMeasure lets cases and deaths be read together, for display.
	AnyMeasure bool
	// StopAtDoubt refuses a table that has two readings, and no evidence for either. Otherwise it gets the plainer one, with a warning.
	StopAtDoubt bool
	// Values says what the wide tables among Files hold. It may be left empty, for their titles and names to decide.
	Values Values
	// Layout describes Files, and PopulationLayout describes PopulationFiles.
	Layout, PopulationLayout Layout
	// SiteTables are files that add to the mapping of the WHO's causes to sites.
	SiteTables []string

	// Each of these may be left empty, for the first of its choices.
	UnknownAges      UnknownAges
	AbsentRows       AbsentRows
	StrataPopulation StrataPopulation
	PopulationGaps   PopulationGaps
	FuturePopulation FuturePopulation

	// CountryGroups and SiteGroups give the members of each sum, by its name.
	CountryGroups, SiteGroups map[string][]string
	// CountryTotals and SiteTotals apply where the files have them.
	CountryTotals, SiteTotals []Total
	// Selects, if not nil, says which series are needed. It must accept a name in
	// any capitals, and an empty one, which a population that serves several series has.
	Selects func(series.Key) bool
	// Mentions, if not nil, says whether a report uses the name of a country, site or sex. Series are then
	// named by a column under an unusual heading only where the report or the data need that.
	Mentions func(role Role, name string) bool
}

// Layout describes files that are not recognised by their content.
type Layout = record.Layout

// Values is what the cells of a wide table are.
type Values string

// The values. Rates are per 100,000 person-years.
const (
	Counts = Values(record.Counts)
	Rates  = Values(record.Rates)
	// YearlyMeans are counts, of which a period has those of its average year.
	YearlyMeans Values = "yearly_means"
)

type (
	// UnknownAges is what becomes of counts without an age.
	UnknownAges = assemble.UnknownAges
	// AbsentRows is what a year means by having no row for an age that other years have.
	AbsentRows = assemble.Absent
	// StrataPopulation says whether each stratum has a part of the population or all of it.
	StrataPopulation = assemble.Strata
	// PopulationGaps is what becomes of a year that a yearly population lacks.
	PopulationGaps = assemble.PopulationGaps
	// FuturePopulation is what becomes of a step between the observed population and its forecast.
	FuturePopulation = assemble.FuturePopulation
)

// The choices of each, with the default first.
const (
	UnknownShare = assemble.UnknownShare
	UnknownDrop  = assemble.UnknownDrop

	AbsentError   = assemble.AbsentError
	AbsentZero    = assemble.AbsentZero
	AbsentMissing = assemble.AbsentMissing

	StrataAuto     = assemble.StrataAuto
	StrataDivided  = assemble.StrataDivided
	StrataRepeated = assemble.StrataRepeated

	GapsError       = assemble.GapsError
	GapsInterpolate = assemble.GapsInterpolate

	FutureCheck  = assemble.FutureCheck
	FutureRebase = assemble.FutureRebase
	FutureKeep   = assemble.FutureKeep
)

func (s Source) want() record.Want {
	want := record.Want{Measure: s.Measure, Values: record.Quantity(s.Values), Layout: s.Layout, SiteTables: s.SiteTables}
	if s.Values == YearlyMeans {
		want.Values, want.YearlyMeans = record.Counts, true
	}
	return want
}

func (s Source) options() assemble.Options {
	return assemble.Options{UnknownAges: s.UnknownAges, Absent: s.AbsentRows, Strata: s.StrataPopulation, PopulationGaps: s.PopulationGaps, Future: s.FuturePopulation}
}
