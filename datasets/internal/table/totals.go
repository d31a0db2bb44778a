package table

import (
	"math"
	"slices"

	"oncocast/datasets/internal/layout"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// tally is the figures of one place.
type tally struct {
	total, sum, largest float64
	// parts counts those above zero, and ages the years of age that all of them cover.
	parts, ages int
	incomplete  bool
	at          problem.Position
}

// tallies takes the figures with one label for the totals.
func (s figures) tallies(total string) (all []*tally) {
	byPlace, ages := map[digest]*tally{}, newMemo(func(text string) result[age] { return resultOf(readAge(text)) })
	for _, f := range s.all {
		t := byPlace[f.place]
		if t == nil {
			t = &tally{}
			byPlace[f.place], all = t, append(all, t)
		}
		switch {
		case series.IsMissing(f.value):
			t.incomplete = true
		case f.age == total:
			t.total, t.at = t.total+f.value, f.at
		default:
			t.add(f.value, ages.of(f.age))
		}
	}
	return slices.DeleteFunc(all, func(t *tally) bool { return t.total == 0 || t.parts < 2 })
}

func (t *tally) add(value float64, a result[age]) {
	t.sum, t.largest = t.sum+value, max(t.largest, value)
	if value > 0 {
		t.parts++
	}
	if a.err == nil && !a.value.Unknown {
		t.ages += a.value.Band.Width()
	}
}

// adds allows for parts that were rounded.
func (t *tally) adds() bool { return math.Abs(t.total-t.sum) <= 0.01*t.total }

// totalKind is what "all ages" is to the ages.
type totalKind int

const (
	unclear totalKind = iota
	// sums are those of counts.
	sums
	// averages lie below the highest of the ages, as a rate for all ages does.
	averages
	// hundreds are the sums of percentages.
	hundreds
)

// totalKind is the one that most places show.
func (s figures) totalKind() totalKind {
	const clearlyBelow = 0.95
	tallies, votes, fractional := s.tallies(""), map[totalKind]int{}, s.fractions() > 0
	for _, t := range tallies {
		switch {
		case t.total < clearlyBelow*t.largest:
			votes[averages]++
		case t.adds() && math.Abs(t.total-100) < 0.5 && fractional:
			votes[hundreds]++
		case t.adds():
			votes[sums]++
		}
	}
	for kind, n := range votes {
		if 2*n > len(tallies) {
			return kind
		}
	}
	return unclear
}

// checkTotals warns if ages that cover everyone miss their total by more than rounding, as when one is lost or misread.
func (p *plan) checkTotals(s figures) {
	const share, perPart = 0.05, 2.5 // some offices round each count to a multiple of five
	for _, t := range s.tallies("") {
		if s.whole && !t.incomplete && t.ages == series.AllAges.Width() && math.Abs(t.total-t.sum) > share*t.total+perPart*float64(t.parts) {
			p.confirmf("the total for all ages on line %d is not the sum of the ages, which are used instead; other totals may differ too", t.at.Line)
			return
		}
	}
}

// findCodedTotal knows a total that has a number among the codes for the ages, by its being the sum of the others everywhere.
func (p *plan) findCodedTotal(s figures) bool {
	const fewestParts, least = 4, 20
	for _, code := range []string{"0", "00", "19", "20", "21", "22", "99"} {
		if !slices.ContainsFunc(s.all, func(f figure) bool { return f.age == code }) || p.want.Layout.Label(layout.Age, code) != code {
			continue
		}
		tallies := slices.DeleteFunc(s.where(func(f figure) bool { return f.age != "" }).tallies(code), func(t *tally) bool {
			return t.incomplete || t.parts < fewestParts || t.sum < least
		})
		if len(tallies) == 0 || slices.ContainsFunc(tallies, func(t *tally) bool { return !t.adds() }) {
			continue
		}
		p.assume(layout.Age, code, "Total")
		p.dropValues("totals", func(f facet) bool { return f.age == code })
		p.understood = append(p.understood, "the age "+code+" is the total")
		return true
	}
	return false
}
