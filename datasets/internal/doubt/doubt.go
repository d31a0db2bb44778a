// Package doubt checks an ambiguous reading of a table against the rest of its data set.
// It never changes a number: a reading stands, stands with a warning, or is refused.
package doubt

import (
	"slices"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// verdict has an empty reason if there is no evidence either way.
type verdict struct {
	outcome record.Outcome
	reason  string
}

// evidence is a data set whose files have all been read.
type evidence struct {
	set      *assemble.Set
	readings []*record.Reading
	cells    map[series.Key][]assemble.Cell
	signs    map[series.Key]signs
}

// Settle reports every ambiguity that the data set does not resolve. With insist, a grave one is an error.
func Settle(set *assemble.Set, insist bool, problems *problem.List) {
	e := evidence{set, slices.Concat(set.Counts.Readings(), set.Populations.Readings()), map[series.Key][]assemble.Cell{}, map[series.Key]signs{}}
	for _, r := range e.readings {
		for _, d := range r.Doubts {
			// A wrong sex may be the very reason why no row was kept.
			if len(r.Keys) == 0 && d.Kind != record.MenOrWomen {
				continue
			}
			v := e.weigh(r, d)
			question := d.Question + " (" + v.reason + "); " + d.Remedy
			if v.reason == "" {
				question, v.outcome = d.Question+"; "+d.Remedy, max(v.outcome, d.Otherwise)
			}
			switch {
			case v.outcome == record.Stop, v.outcome == record.Confirm && insist && d.Grave:
				problems.Errorf(d.At, "%s", question)
			case d.Kind == record.ObservedOrNot: // an analysis that does not exclude the year is refused
				r.Taken = append(r.Taken, d.Assumed)
			case v.outcome == record.Confirm:
				problems.Warnf(d.At, "%s; until then, %s", question, d.Assumed)
				if !d.Note.IsZero() {
					r.Notes = append(r.Notes, d.Note)
				}
			case v.reason != "" && (d.Otherwise != record.Accept || d.Unnamed):
				r.Taken = append(r.Taken, d.Assumed+", as "+v.reason)
			}
		}
	}
}

func (e evidence) weigh(r *record.Reading, d record.Doubt) verdict {
	switch d.Kind {
	case record.CountsOrRates:
		return e.countsOrRates(r, d)
	case record.AgesOrCodes:
		return e.agesOrCodes(d.Grave)
	case record.MenOrWomen:
		return e.menOrWomen()
	case record.UnitOfRates:
		return e.unitOfRates(r)
	case record.OneSexOrAll:
		return e.oneSexOrAll(r, d.Sex)
	case record.PersonYearsOrMean:
		return e.personYearsOrMean(r)
	}
	return verdict{}
}

// hasPopulation is false for a data set that lacks the population that a report needs.
func (e evidence) hasPopulation() bool {
	return len(e.set.Populations.Seen()) > 0 || slices.ContainsFunc(e.readings, func(r *record.Reading) bool { return r.Holds.Population })
}

// cellsOf joins the counts of a series with their population.
func (e evidence) cellsOf(key series.Key) []assemble.Cell {
	cells, known := e.cells[key]
	if !known && slices.Contains(e.set.Counts.Keys(), key) {
		cells, _ = e.set.Display(key)
		e.cells[key] = cells
	}
	return cells
}

// mostSeries is enough to judge a file by.
const mostSeries = 8

// spread picks at most so many items, at even steps.
func spread[T any](items []T, most int) []T {
	if len(items) <= most {
		return items
	}
	picked := make([]T, most)
	for i := range picked {
		picked[i] = items[i*len(items)/most]
	}
	return picked
}
