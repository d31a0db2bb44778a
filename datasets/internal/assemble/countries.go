package assemble

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// SumCountries covers every year that any member has. A member that lacks one
// gives the counts and population of its nearest year, as in Carioli's figures for the European Union.
func SumCountries(key series.Key, members []Result, scope Scope, at problem.Position) Result {
	s, ok := newSum(key, members, scope, at)
	if ok && s.result.Series.RatesOnly {
		s.errorf(at, "%v cannot be summed without the population of every member", key)
	}
	if s.failed() {
		return s.done()
	}
	periods, ok := s.periods()
	if !ok {
		return s.done()
	}
	filled := make([][]series.Period, len(members))
	var mostlyFilled []series.Period
	for _, period := range periods {
		rows, copied := make([]int, len(members)), 0.0
		for m, member := range s.members {
			table := member.Series.Observed
			rows[m] = nearest(table, period)
			if rows[m] < 0 {
				s.errorf(at, "%v cannot be summed, as %v has no period as long as %v to stand in for it", key, member.Series.Key, period)
				return s.done()
			}
			if known := table.Periods[rows[m]].To; known > period.To {
				s.result.Series.Borrowings = append(s.result.Series.Borrowings, series.Borrowing{Period: period, KnownIn: known})
			}
			if table.Periods[rows[m]] != period {
				filled[m], copied = append(filled[m], period), copied+floats.Sum(table.Population[rows[m]])
			}
		}
		s.addPeriod(period, rows, true)
		if slices.ContainsFunc(filled, func(periods []series.Period) bool { return slices.Contains(periods, period) }) {
			s.result.Series.Filled = append(s.result.Series.Filled, period)
		}
		if sizes := s.result.Series.Observed.Population; copied > floats.Sum(sizes[len(sizes)-1])/2 {
			mostlyFilled = append(mostlyFilled, period)
		}
	}
	for m, member := range members {
		if len(filled[m]) > 0 {
			s.note(note.New("country_filled", note.Text("country", member.Series.Country), note.Nested("years", years(filled[m]))))
		}
	}
	if len(mostlyFilled) > 0 {
		s.warn(at, note.New("mostly_filled", note.Nested("years", years(mostlyFilled))))
	}
	s.addFuture(s.members)
	return s.done()
}

// nearest finds the closest period of the same length that has any count, the earlier of two, or -1.
func nearest(table series.Table, period series.Period) int {
	best, least := -1, math.Inf(1)
	for p, other := range table.Periods {
		counted := slices.ContainsFunc(table.Cases[p], func(n float64) bool { return !series.IsMissing(n) })
		if distance := math.Abs(other.Mid() - period.Mid()); counted && other.Years() == period.Years() && distance < least {
			best, least = p, distance
		}
	}
	return best
}
