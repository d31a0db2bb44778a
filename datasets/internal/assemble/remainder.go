package assemble

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Taken names a total and the parts that are taken from it.
type Taken struct {
	Total string
	Parts []string
	// People says that the parts are regions, whose populations are taken away too.
	People bool
}

// Remainder is the first member less the others, in the years and age groups that all have.
func Remainder(key series.Key, members []Result, taken Taken, scope Scope, at problem.Position) Result {
	s, ok := newSum(key, members, scope, at)
	// The members' notes are not repeated.
	s.findings = slices.DeleteFunc(s.findings, func(f Finding) bool { return f.Level != Error && f.Of != key })
	unknownAges := s.result.UnknownAge > 0
	s.result.UnknownAge, s.result.UnknownSex, s.result.Series.Parts, s.result.Series.Remainder = 0, 0, nil, true
	if ok && taken.People && s.result.Series.RatesOnly {
		s.errorf(at, "%v cannot be worked out without the population of every region", key)
	}
	if s.failed() || !s.addShared(taken.People) {
		return s.done()
	}
	s.note(note.New("remainder_of", note.Text("total", taken.Total), note.Nested("parts", note.Names("; ", taken.Parts))))
	// The sum includes the total, so taking that out leaves the sum of the parts.
	left, total := &s.result.Series.Observed, s.members[0].Series
	whole := total.Observed.Where(func(p series.Period) bool { return slices.Contains(left.Periods, p) })
	for p, period := range left.Periods {
		floats.Sub(left.Cases[p], whole.Cases[p])
		if scope.analyses(period) && !s.checkExcess(period, whole.Cases[p], left.Cases[p], scope, unknownAges) {
			return s.done()
		}
		subtract(left.Cases[p], whole.Cases[p])
	}
	s.result.Series.Future = total.Future
	if taken.People {
		s.subtractPeople(whole, taken)
	}
	return s.done()
}

// Excess is where parts sum to more than their total.
type Excess struct {
	// Ages is series.AllAges if it is the sum of the ages.
	Ages         series.AgeBand
	Parts, Whole float64
}

// FindExcess compares the counts of one period, within some ages. It allows half a case for rounding.
// Unknown ages are shared out series by series, and so may overfill an age group.
func FindExcess(whole, parts []float64, ages []series.AgeBand, within series.AgeBand, unknownAges bool) (Excess, bool) {
	const rounding = 0.5
	candidates := []Excess{{Ages: series.AllAges}}
	for a, band := range ages {
		if !within.Contains(band) || series.IsMissing(parts[a]+whole[a]) {
			continue
		}
		candidates[0].Parts += parts[a]
		candidates[0].Whole += whole[a]
		if !unknownAges {
			candidates = append(candidates, Excess{band, parts[a], whole[a]})
		}
	}
	for _, e := range candidates {
		if e.Parts > e.Whole+rounding {
			return e, true
		}
	}
	return Excess{}, false
}

func (s *sum) checkExcess(period series.Period, whole, parts []float64, scope Scope, unknownAges bool) bool {
	e, exceeds := FindExcess(whole, parts, s.result.Series.Observed.Ages, scope.Ages, unknownAges)
	if !exceeds {
		return true
	}
	ages := ""
	if e.Ages != series.AllAges {
		ages = " at ages " + e.Ages.String()
	}
	s.errorf(s.at, "the parts of %v exceed it in %v%s: they sum to %s, and the total is %s", s.members[0].Series.Key, period, ages, number(e.Parts), number(e.Whole))
	s.findings[len(s.findings)-1].OfTotal = true
	return false
}

// subtract replaces the parts by what they leave of the whole. What one age lacks is taken from the others.
func subtract(parts, whole []float64) {
	const roundingError = 1e-9
	var left, kept float64
	for a := range parts {
		parts[a] = whole[a] - parts[a]
		if series.IsMissing(parts[a]) {
			continue
		}
		left += parts[a]
		if parts[a] < roundingError*max(1, whole[a]) {
			parts[a] = 0
		}
		kept += parts[a]
	}
	if kept > left+roundingError {
		floats.Scale(max(0, left)/max(kept, roundingError), parts)
	}
}

// subtractPeople leaves the total's own population where the regions have next to all of it, as the cases that are left then have no known region.
func (s *sum) subtractPeople(whole series.Table, taken Taken) {
	const fewest, mostExcess = 0.005, 0.02
	left := &s.result.Series.Observed
	peopled := true
	for p, period := range left.Periods {
		floats.Sub(left.Population[p], whole.Population[p])
		ofParts, ofWhole := floats.Sum(left.Population[p]), floats.Sum(whole.Population[p])
		if ofParts > (1+mostExcess)*ofWhole {
			s.errorf(s.at, "the parts of %v exceed it in %v: their population is %s, and the total's is %s", s.members[0].Series.Key, period, number(ofParts), number(ofWhole))
			s.findings[len(s.findings)-1].OfTotal = true
			return
		}
		subtract(left.Population[p], whole.Population[p])
		for a, people := range left.Population[p] {
			peopled = peopled && (people > 0 || !(left.Cases[p][a] > 0))
		}
		peopled = peopled && ofParts < (1-fewest)*ofWhole
	}
	if !peopled {
		left.Population = whole.Population
		s.note(note.New("remainder_unpeopled", note.Text("total", taken.Total)))
		return
	}
	s.result.Series.Future = series.Table{Ages: left.Ages}
	s.addFuture(s.members)
	future, timeline := s.result.Series.Future, timelineOf(s.members[0].Series)
	for p, period := range future.Periods {
		people, _ := timeline.personYears(period)
		ofWhole := make([]float64, len(future.Ages))
		for a, part := range people.parts {
			ofWhole[a] = part.value
		}
		floats.Sub(future.Population[p], ofWhole)
		subtract(future.Population[p], ofWhole)
	}
}
