// Package assemble turns rows into validated series.
//
// Each quantity of a series is read into a layer, with every person counted
// once. The counts are then matched with a population, regrouped to the ages
// that both share, and checked.
package assemble

import (
	"maps"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// Options are the choices that a data set leaves to its user. The zero values are the defaults.
type Options struct {
	UnknownAges    UnknownAges
	Absent         Absent
	Strata         Strata
	PopulationGaps PopulationGaps
	Future         FuturePopulation
}

// UnknownAges is what becomes of counts without an age.
type UnknownAges string

// Absent is what a year means by having no row for an age that other years have.
type Absent string

// Strata says whether each stratum has a part of the population or all of it.
type Strata string

// PopulationGaps is what becomes of a year that a yearly population lacks.
type PopulationGaps string

// The choices, with each default first.
const (
	UnknownShare UnknownAges = "share"
	UnknownDrop  UnknownAges = "drop"

	AbsentError   Absent = "error"
	AbsentZero    Absent = "zero"
	AbsentMissing Absent = "missing"

	StrataAuto     Strata = "auto"
	StrataDivided  Strata = "divided"
	StrataRepeated Strata = "repeated"

	GapsError       PopulationGaps = "error"
	GapsInterpolate PopulationGaps = "interpolate"
)

// Scope is the part of a series that is analysed. Faults outside it stop nothing.
type Scope struct {
	Ages    series.AgeBand
	Years   series.Period
	Exclude []int
}

func (s Scope) analyses(period series.Period) bool {
	return s.Years.Contains(period) && !slices.ContainsFunc(s.Exclude, func(year int) bool { return period.From <= year && year <= period.To })
}

// Everything is the scope of a whole series.
func Everything() Scope { return Scope{Ages: series.AllAges, Years: series.AllYears} }

// Result is a series, unless one of the findings is an error.
type Result struct {
	Series   series.Series
	Findings []Finding
	// UnknownAge is the count that was shared out or dropped, and UnknownSex the count that belongs to neither sex.
	UnknownAge, UnknownSex float64
	// SoundAges, if not zero, are ages that are free of the errors in cells.
	SoundAges series.AgeBand
	// places says where the periods are in the files.
	places layer
	// rebased are the steps that were taken out of the future population.
	rebased []series.PopulationStep
}

// Failed reports whether there is no series.
func (r Result) Failed() bool { return anyError(r.Findings) }

// Set is the rows of a data set.
type Set struct {
	Options
	// Counts may hold populations too.
	Counts, Populations *record.Table

	sources   [2][]series.Key
	supplied  map[sourceID]supplied
	recovered map[series.Key]bestEstimates
	// futures, if not nil, has the populations of the years after the counts.
	futures *Set
	recent  recent
}

// NewSet takes tables that are complete.
func NewSet(counts, populations *record.Table, options Options) *Set {
	s := &Set{Options: options, Counts: counts, Populations: populations, supplied: map[sourceID]supplied{}, recovered: map[series.Key]bestEstimates{}}
	for _, key := range counts.Keys() {
		if s.isPopulation(key) {
			s.sources[0] = append(s.sources[0], key)
		}
	}
	s.sources[1] = populations.Keys()
	return s
}

// isPopulation recognises the rows that serve every site.
func (s *Set) isPopulation(key series.Key) bool {
	holds := s.Counts.Holds(key)
	return key.Site == "" && holds.Population && !holds.Observations && s.Counts.AnyObservations()
}

// Keys lists the series in order. It leaves out those whose rows are all blank.
func (s *Set) Keys() []series.Key {
	return slices.DeleteFunc(s.Counts.Keys(), func(key series.Key) bool {
		holds := s.Counts.Holds(key)
		return key.Sex == record.UnknownSex || s.isPopulation(key) || holds.Blanks && !holds.Observations && !holds.Population && s.Counts.AnyObservations()
	})
}

func (s *Set) assemble(key series.Key, scope Scope) Result {
	whole := s.newBuilder(key, scope, false).result()
	if whole.Failed() && scope.Ages != series.AllAges {
		// Ages outside the scope help to extend the population, so they are kept unless they are at fault.
		d := s.newBuilder(key, scope, false)
		if d.clipAges() {
			return d.result()
		}
	}
	return whole
}

// unknownSex is the count in some years that is in neither sex's series.
func (s *Set) unknownSex(key series.Key, years series.Period) (n float64) {
	if key.Sex == "male" || key.Sex == "female" {
		for _, slab := range s.ofUnknownSex(key).overlapping(years) {
			n += slab.total() + slab.unknown
		}
	}
	return n
}

// UnknownSex is the count of all the rows that are in no series for want of a sex.
func (s *Set) UnknownSex() (n float64) {
	for _, key := range s.Counts.Keys() {
		if key.Sex == record.UnknownSex {
			n += s.unknownSex(withSex(key, "male"), series.AllYears)
		}
	}
	return n
}

func (s *Set) ofUnknownSex(key series.Key) layer {
	return readLayer(s.rows(s.Counts, withSex(key, record.UnknownSex)), counts, s.Options, &log{})
}

func (s *Set) rows(table *record.Table, key series.Key) []record.Row {
	rows := table.RowsOf(key)
	sortRows(rows)
	return rows
}

// revisions lists the years in which the classification differs from that of the year before.
func revisions(rows []record.Row) []series.Revision {
	names := map[int]string{}
	for i := range rows {
		if row := &rows[i]; row.Revision != "" && (row.Suppressed || !series.IsMissing(row.Cases)) {
			names[row.Period.From] = max(names[row.Period.From], row.Revision)
		}
	}
	var changes []series.Revision
	last := ""
	for _, year := range slices.Sorted(maps.Keys(names)) {
		if last != "" && names[year] != last {
			changes = append(changes, series.Revision{Year: year, Name: names[year]})
		}
		last = names[year]
	}
	return changes
}
