package eurostat

import (
	"fmt"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// survey is what must be known of the whole file before a row can be read.
type survey struct {
	// values are those of each of the other dimensions.
	values [][]string
	ages   map[pyramid]extent
}

// pyramid is an age distribution: the rows that differ only in age.
type pyramid string

// extent is the oldest age of a pyramid that has a number.
type extent struct {
	// next is the age after the oldest closed group.
	next     int
	hasTotal bool
}

func (t table) pyramidOf(cells []string) pyramid {
	labels := []string{t.geo.value(cells), t.cause.value(cells), t.sex.value(cells), cells[t.time]}
	for _, d := range t.others {
		labels = append(labels, d.value(cells))
	}
	return pyramid(strings.ToLower(strings.Join(labels, "\x00")))
}

func (t table) survey() survey {
	const mostValues = 20
	s := survey{values: make([][]string, len(t.others)), ages: map[pyramid]extent{}}
	ages := map[string]cell.AgeLabel{}
	for _, cells := range t.Rows(new(problem.List)) {
		for i, d := range t.others {
			value := d.value(cells)
			isKnown := slices.ContainsFunc(s.values[i], func(other string) bool { return strings.EqualFold(other, value) })
			if !isKnown && (len(s.values[i]) < mostValues || strings.EqualFold(value, "total")) {
				s.values[i] = append(s.values[i], strings.Clone(value))
			}
		}
		text := t.age.value(cells)
		if cell.IsMissing(cells[t.number]) || isOpenAge(text) {
			continue
		}
		age, known := ages[text]
		if !known {
			age, _ = cell.AgeGroup(text) // a fault is reported when the row is read
			ages[strings.Clone(text)] = age
		}
		key := t.pyramidOf(cells)
		e := s.ages[key]
		e.hasTotal = e.hasTotal || age.Total
		if !age.Band.Open() {
			e.next = max(e.next, age.Band.To+1)
		}
		s.ages[key] = e
	}
	return s
}

func isOpenAge(text string) bool {
	return strings.EqualFold(text, "Y_OPEN") || strings.EqualFold(text, "Open-ended age class")
}

// openAges is the label of Y_OPEN, which starts wherever a country's single ages stop in that year.
// It is empty for a row that is to be passed over.
func (t table) openAges(at problem.Position, cells []string, seen survey) string {
	const usualStart = 100
	e := seen.ages[t.pyramidOf(cells)]
	switch {
	case cell.IsMissing(cells[t.number]):
		return ""
	case e.next == 0:
		t.out.Problems.Errorf(at, "no other age has a number here, so nothing says where the open age group starts; download all ages")
		return ""
	case e.next < usualStart && !e.hasTotal:
		t.out.Problems.Warnf(t.At(), "the open age group was taken to start at %d, after the oldest age in the file; download the total of all ages too, to check it", e.next)
	}
	return fmt.Sprint(series.AgeBand{From: e.next, To: series.OpenEnd})
}
