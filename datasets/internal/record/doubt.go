package record

import (
	"fmt"
	"slices"
	"strings"

	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Doubt is an ambiguity that a table cannot resolve by itself. Its rows are read in the plainest way,
// and the whole data set then decides whether that stands.
type Doubt struct {
	Kind DoubtKind
	At   problem.Position
	// Question states the doubt, Remedy names the setting that ends it, and Assumed is the reading that the rows were given.
	Question, Remedy, Assumed string
	// Otherwise is what happens if nothing else in the data set bears on it.
	Otherwise Outcome
	// Grave says that the table alone makes the other reading as likely, so that slight evidence against it, or the lack of a population, stops it.
	Grave bool
	// Unnamed says that no word suggests counts, so that they need evidence once there is a population to judge them by.
	Unnamed bool
	// Sex is the one that the title names, for OneSexOrAll.
	Sex string
	// Note, if any, tells the report's readers of a doubt that is left open.
	Note note.Note
}

// DoubtKind says which evidence can settle a Doubt.
type DoubtKind int

// The kinds.
const (
	// CountsOrRates is about numbers that nothing names.
	CountsOrRates DoubtKind = iota
	// AgesOrCodes is about ages such as 1 to 16.
	AgesOrCodes
	// MenOrWomen is about a lone M in Spanish or Portuguese.
	MenOrWomen
	// PersonYearsOrMean is about the population of a period.
	PersonYearsOrMean
	// TotalsOrMeans is about the counts of a period.
	TotalsOrMeans
	// EventsOrOther is about a title that speaks of prevalence or the like.
	EventsOrOther
	// OneSexOrAll is about a sex that only the title names.
	OneSexOrAll
	// UnitOfRates is about rates that are not said to be per 100,000.
	UnitOfRates
	// ObservedOrNot is about a year that is marked as partial or projected.
	ObservedOrNot
)

// Outcome is what becomes of a reading that was in doubt.
type Outcome int

// The outcomes. Confirm keeps the reading, with a warning.
const (
	Accept Outcome = iota
	Confirm
	Stop
)

// Has reports whether the file has a doubt of one kind.
func (r *Reading) Has(kind DoubtKind) bool {
	return slices.ContainsFunc(r.Doubts, func(d Doubt) bool { return d.Kind == kind })
}

// PopulationAtTurn tells author and readers that a population is used as it is, though it is not of the middle of the year.
func (r *Reading) PopulationAtTurn(at problem.Position, day string, problems *problem.List) {
	basis := "start_of_year or end_of_year"
	switch day {
	case "1 January":
		basis = "start_of_year"
	case "31 December":
		basis = "end_of_year"
	}
	problems.Warnf(at, "a population on %s was taken for the person-years of that year; "+
		"for the mid-year population, set population_is to %s beside this file", day, basis)
	r.Notes = append(r.Notes, note.New("population_at_turn"))
}

// MarkUnobserved records a year whose label says that its counts are partial or projected.
func (r *Reading) MarkUnobserved(at problem.Position, year series.Period, label string) {
	if r.Unobserved[year] != "" {
		return
	}
	if r.Unobserved == nil {
		r.Unobserved = map[series.Period]string{}
	}
	r.Unobserved[year] = strings.Clone(label)
	r.Raise(Doubt{
		Kind: ObservedOrNot, At: at, Otherwise: Confirm, Grave: true,
		Question: fmt.Sprintf("%q does not seem to be a whole year of observed numbers", label),
		Remedy:   "list it under exclude in a site.yaml, or relabel it if it is one", Assumed: fmt.Sprintf("%q is not analysed", label),
	})
}

// Raise keeps the first doubt of each kind.
func (r *Reading) Raise(d Doubt) {
	if !r.Has(d.Kind) {
		r.Doubts = append(r.Doubts, d)
	}
}

// SexHint is the sex that something suggests for the initial M, if any.
type SexHint struct {
	Sex, Reason string
	// Weak marks a sign of women that a table of men may have too, such as cancer of the breast.
	Weak bool
}

// Or is the weightier of two signs. A clear one of women outweighs any of men.
func (s SexHint) Or(other SexHint) SexHint {
	if other.weight() > s.weight() {
		return other
	}
	return s
}

func (s SexHint) weight() int {
	switch {
	case s.Sex == "":
		return 0
	case s.Weak:
		return 1
	case s.Sex == "male":
		return 2
	}
	return 3
}
