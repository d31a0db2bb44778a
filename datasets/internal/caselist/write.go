package caselist

import (
	"fmt"
	"maps"
	"slices"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// seriesOf lists in order those that any list has.
func seriesOf(lists []*list) []series.Key {
	keys := map[series.Key]bool{}
	for _, l := range lists {
		for p := range l.counts {
			keys[p.Key] = true
		}
	}
	return slices.SortedFunc(maps.Keys(keys), series.Key.Compare)
}

// write gives every series a count, if only zero, for each age in each year in which the list has any row of its country.
func (l *list) write(keys []series.Key, out *headed.Output) {
	// A code for each five-year group reaches no higher than this.
	const mostCodes = 21
	if l.oldestBare > 0 && l.oldestBare <= mostCodes && l.layout.BareAges != layout.SingleYears {
		l.problems.Errorf(l.At(), "no age is above %d, so they may be the numbers of age groups; set bare_ages: years, or relabel: {age: {1: 0-4, ...}}", l.oldestBare)
		return
	}
	covered := map[string][]int{}
	for p := range l.counts {
		if !slices.Contains(covered[p.Country], p.year) {
			covered[p.Country] = append(covered[p.Country], p.year)
		}
	}
	ages, ok := l.ageGroups()
	if !ok {
		return
	}
	measure := l.measure(l.Table)
	for _, key := range keys {
		for _, year := range slices.Sorted(slices.Values(covered[key.Country])) {
			row := record.Blank(key, series.Period{From: year, To: year}, series.AllAges, l.At())
			row.Measure, row.UnknownAge, row.Cases = measure, true, l.counts[place{key, year, series.AgeBand{}}]
			if row.Cases > 0 {
				out.Add(row)
			}
			for _, age := range ages {
				row.Age, row.UnknownAge, row.Cases = age, false, l.counts[place{key, year, age}]
				out.Add(row)
			}
		}
	}
}

// ageGroups are the list's own, and five-year groups wherever it has none. Overlapping ones cannot be added up.
func (l *list) ageGroups() ([]series.AgeBand, bool) {
	met := map[series.AgeBand]bool{}
	for p := range l.counts {
		met[p.age] = true
	}
	delete(met, series.AgeBand{})
	var ages []series.AgeBand
	next := 0
	fillTo := func(end int) {
		for next < end {
			age := series.AgeBand{From: next, To: min(groupOf(next).To, end-1)}
			ages, next = append(ages, age), age.To+1
		}
	}
	for _, age := range slices.SortedFunc(maps.Keys(met), series.AgeBand.Compare) {
		if age.From < next {
			l.problems.Errorf(l.At(), "the ages %v and %v overlap; relabel them", ages[len(ages)-1], age)
			return nil, false
		}
		fillTo(age.From)
		ages, next = append(ages, age), age.To+1
	}
	fillTo(series.OpenEnd + 1)
	return ages, true
}

// account says what became of every row and column.
func (l *list) account(reading *record.Reading) {
	reading.Taken = append(reading.Taken, fmt.Sprintf("a list, with %s counted and dated by %q", record.RowsOf(l.rows), l.Headings[l.date]))
	reading.Notes = append(reading.Notes, note.New("counted_from_list"))
	var unused []string
	for c, heading := range l.Headings {
		isFiltered := slices.ContainsFunc(l.layout.Where, func(f layout.Filter) bool { return l.Column(headed.Name(f.Column)) == c })
		if !isFiltered && !slices.Contains([]int{l.country, l.site, l.sex, l.date, l.age, l.behaviour, l.morphology}, c) && (c != l.birth || l.age >= 0) {
			unused = append(unused, heading)
		}
	}
	reading.PassOverColumns(unused, "not needed to count the rows")
	if len(l.layout.Where) > 0 {
		reading.PassedOver = append(reading.PassedOver, "the rows left out by a filter")
	}
	if l.benign > 0 {
		reading.PassedOver = append(reading.PassedOver, record.RowsOf(l.benign)+" of benign, uncertain or in situ tumours (list their behaviours under where to count them)")
		reading.Notes = append(reading.Notes, note.New("malignant_only"))
	}
	if l.undated > 0 {
		l.problems.Warnf(l.At(), "%s without a date in the column %q could not be counted", record.RowsOf(l.undated), l.Headings[l.date])
	}
	if l.oddBehaviour != "" {
		l.problems.Warnf(l.At(), "tumours with the behaviour %q were counted as malignant; list the behaviours to count under where", l.oddBehaviour)
	}
	if l.repeated > 0 {
		l.problems.Warnf(l.At(), "exact repeats of earlier rows were counted again (%s); remove them if they are the same tumour", record.RowsOf(l.repeated))
	}
	if l.exactly99 > l.nearly99+1 {
		l.problems.Warnf(l.At(), "more rows have the age 99 than 95 to 98; if it means unknown, set relabel: {age: {99: unknown}}")
	}
	if l.inexactAges {
		l.problems.Warnf(l.At(), "some dates give only a year, so those ages may be a year out")
	}
}
