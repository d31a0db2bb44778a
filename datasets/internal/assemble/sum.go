package assemble

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// sum is a group of series, in the age groups that they share.
type sum struct {
	log
	at      problem.Position
	members []Result
	result  Result
}

// newSum gathers the members' findings. It fails if they did, or if their ages cannot be added.
func newSum(key series.Key, members []Result, scope Scope, at problem.Position) (*sum, bool) {
	s := &sum{log: log{key: key}, at: at, members: slices.Clone(members), result: Result{places: members[0].places}}
	for _, member := range members {
		s.findings = append(s.findings, member.Findings...)
		s.result.UnknownAge += member.UnknownAge
		s.result.UnknownSex += member.UnknownSex
	}
	if s.failed() {
		return s, false
	}
	first := members[0].Series
	s.result.Series = series.Series{Key: key, RatesOnly: first.RatesOnly, Revisions: first.Revisions, OnlySex: first.OnlySex}
	var groupings layer
	for _, member := range members {
		m := member.Series
		groupings = append(groupings, slab{}.withParts(m.Observed.Ages, 0))
		if m.OnlySex != first.OnlySex {
			s.result.Series.OnlySex = ""
		}
		s.result.Series.Borrowings = append(s.result.Series.Borrowings, m.Borrowings...)
		s.result.Series.Parts = append(append(s.result.Series.Parts, m.Key), m.Parts...)
		if !slices.Equal(m.Revisions, first.Revisions) {
			s.result.Series.Revisions = nil
		}
	}
	bands := slices.DeleteFunc(sharedBands(groupings.ageRange(), groupings), func(band series.AgeBand) bool {
		i := slices.IndexFunc(groupings, func(g slab) bool { return !g.sum(band).known() })
		if i >= 0 && scope.Ages.Overlap(band) > 0 && !s.failed() {
			s.errorf(at, "%v cannot be summed, as %v has only ages %v; choose the ages that all have with ages", key, members[i].Series.Key, groupings[i].ageRange())
		}
		return i >= 0
	})
	if len(bands) == 0 && !s.failed() {
		s.errorf(at, "%v cannot be summed, as its members have no ages in common", key)
	}
	var coarsest, finest series.Series
	for i := range s.members {
		m := &s.members[i].Series
		if m.RatesOnly != first.RatesOnly || m.RatesOnly && !slices.Equal(m.Observed.Ages, first.Observed.Ages) {
			s.errorf(at, "%v cannot be summed without the population of every member", key)
		}
		if i == 0 || detail(*m) < detail(coarsest) {
			coarsest = *m
		}
		if detail(*m) > detail(finest) {
			finest = *m
		}
		m.Observed, m.Future = m.Observed.Regroup(bands), m.Future.Regroup(bands)
	}
	s.result.Series.Observed.Ages, s.result.Series.Future.Ages = bands, bands
	switch shared := detail(s.result.Series); {
	case s.failed():
	case shared == 1 && detail(finest) > 1:
		s.warn(at, note.New("sum_one_group", note.Nested("member", note.Series(coarsest.Key))))
	case shared < detail(finest):
		s.note(note.New("sum_shared_groups", note.Whole("count", shared), note.Text("ages", bands[len(bands)-1]), note.Nested("member", note.Series(coarsest.Key))))
	}
	return s, !s.failed()
}

// detail is the number of age groups that most methods would see.
func detail(s series.Series) int { return len(series.FiveYearBands(s.Observed.Ages)) }

func (s *sum) done() Result {
	s.result.Series.Key, s.result.Findings = s.key, s.findings
	return s.result
}

// periods lists those of any member. It fails if the members divide time differently.
func (s *sum) periods() ([]series.Period, bool) {
	var all []series.Period
	for _, member := range s.members {
		all = append(all, member.Series.Observed.Periods...)
	}
	slices.SortFunc(all, series.Period.Compare)
	all = slices.Compact(all)
	for p := 1; p < len(all); p++ {
		if all[p].Overlap(all[p-1]) > 0 {
			s.errorf(s.at, "%v cannot be summed, as its members have different periods, such as %v and %v", s.key, all[p-1], all[p])
			return nil, false
		}
	}
	return all, true
}

// addPeriod sums one row of each member. The population of all but the first counts only if people differ.
func (s *sum) addPeriod(period series.Period, rows []int, peopleDiffer bool) {
	table := &s.result.Series.Observed
	cells := series.NewGrid(2, len(table.Ages))
	for m, member := range s.members {
		floats.Add(cells[0], member.Series.Observed.Cases[rows[m]])
		if m == 0 || peopleDiffer {
			floats.Add(cells[1], member.Series.Observed.Population[rows[m]])
		}
	}
	table.Periods, table.Cases, table.Population = append(table.Periods, period), append(table.Cases, cells[0]), append(table.Population, cells[1])
}

// addShared sums the periods that every member has.
func (s *sum) addShared(peopleDiffer bool) bool {
	periods, ok := s.periods()
	var left []series.Period
	for _, period := range periods {
		rows := make([]int, len(s.members))
		for m, member := range s.members {
			rows[m] = slices.Index(member.Series.Observed.Periods, period)
		}
		if slices.Contains(rows, -1) {
			left = append(left, period)
		} else {
			s.addPeriod(period, rows, peopleDiffer)
		}
	}
	if ok && len(left) == len(periods) {
		s.errorf(s.at, "%v cannot be summed, as its members have no year in common", s.key)
	} else if len(left) > 0 {
		s.warn(s.at, note.New("sum_years_left", note.Nested("years", years(left))))
	}
	return !s.failed()
}

func timelineOf(m series.Series) timeline {
	known := series.JoinPopulations(m.Observed, m.Future)
	t := timeline{layer: make(layer, 0, len(known.Periods)), anyGap: true}
	for p, period := range known.Periods {
		s := slab{period: period, parts: make([]entry, 0, len(known.Ages))}
		for a, band := range known.Ages {
			s.parts = append(s.parts, entry{age: band, value: known.Population[p][a]})
		}
		t.layer = append(t.layer, s)
	}
	return t
}

// addFuture sums the populations of the later periods that all the given members cover.
func (s *sum) addFuture(members []Result) {
	var periods []series.Period
	var timelines []timeline
	for _, member := range members {
		timelines = append(timelines, timelineOf(member.Series))
		periods = append(periods, timelines[len(timelines)-1].periods()...)
	}
	slices.SortFunc(periods, series.Period.Compare)
	future, last := &s.result.Series.Future, s.result.Series.Observed.Last().To
	for _, period := range periods {
		if period.From <= last {
			continue
		}
		sizes := make([]float64, len(future.Ages))
		for m, t := range timelines {
			people, _ := t.personYears(period)
			if !people.exists() {
				s.note(note.New("sum_future_extended", note.Text("year", last+1), note.Nested("member", note.Series(members[m].Series.Key))))
				return
			}
			for a, part := range people.parts {
				sizes[a] += part.value
			}
		}
		future.Periods, future.Population, last = append(future.Periods, period), append(future.Population, sizes), period.To
	}
}
