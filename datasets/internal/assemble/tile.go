package assemble

import (
	"math"
	"slices"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// span is ages or years, both ends included.
type span struct{ from, to int }

func (s span) contains(other span) bool { return s.from <= other.from && other.to <= s.to }

// role is what becomes of a span that may overlap others.
type role int

const (
	// subtotal lies within the parts.
	subtotal role = iota
	part
	// grandTotal contains all the parts, and perhaps more.
	grandTotal
	// stray overlaps a part and reaches beyond the parts, so that dropping it would lose data.
	stray
)

// tile chooses, from distinct spans, those that cover the most without overlap, and of such choices the finest.
func tile(spans []span) []role {
	roles := make([]role, len(spans))
	order := make([]int, len(spans))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		if spans[a].to != spans[b].to {
			return spans[a].to - spans[b].to
		}
		return spans[b].from - spans[a].from
	})
	for len(order) > 1 {
		last := order[len(order)-1]
		if slices.ContainsFunc(order, func(i int) bool { return !spans[last].contains(spans[i]) }) {
			break
		}
		roles[last], order = grandTotal, order[:len(order)-1]
	}
	// Weighted interval scheduling: best[n] is the worth of the best choice among the first n.
	best, before := make([]int, len(order)+1), make([]int, len(order))
	for n, i := range order {
		before[n], _ = slices.BinarySearchFunc(order[:n], spans[i].from, func(j, from int) int { return spans[j].to - from })
		best[n+1] = max(best[n], best[before[n]]+(spans[i].to-spans[i].from+1)*len(best)+1)
	}
	var covered []span
	for n := len(order); n > 0; {
		if best[n] == best[n-1] {
			n--
			continue
		}
		chosen := spans[order[n-1]]
		if last := len(covered) - 1; last >= 0 && covered[last].from == chosen.to+1 {
			covered[last].from = chosen.from
		} else {
			covered = append(covered, chosen)
		}
		roles[order[n-1]], n = part, before[n-1]
	}
	for _, i := range order {
		if !slices.ContainsFunc(covered, func(s span) bool { return s.contains(spans[i]) }) {
			roles[i] = stray
		}
	}
	return roles
}

// tileAges sorts the entries of a slab, which are in order of age, into parts and totals.
func (r *reader) tileAges(s *slab, entries []entry) {
	overlap := false
	for i := 1; i < len(entries); i++ {
		overlap = overlap || entries[i].age.From <= entries[i-1].age.To
	}
	if !overlap {
		s.parts = entries
		return
	}
	entries = r.preferFiner(withoutIdleBlanks(entries))
	roles := tileEntries(entries)
	for i, e := range entries {
		if roles[i] == part {
			s.parts = append(s.parts, e)
		} else if e.known() {
			s.totals = append(s.totals, e)
		}
	}
	for i, e := range entries {
		if roles[i] == stray && e.stated() {
			other := s.overlapping(e.age)[0]
			r.errorf(e.at, "%v: ages %v overlap %v at %v, and no choice of the age groups in %v counts everyone once", r.key, e.age, other.age, other.at, s.period)
		}
	}
	for _, total := range s.totals {
		parts := s.sumParts(total.age)
		within := s.overlapping(total.age)
		missesSum := differ(total.value, parts.value, len(within)) && differ(total.value, parts.value+s.unknown, len(within))
		if missesSum || !parts.known() && fallsShort(total, within) {
			r.warnOfTotal(total, note.New("its_age_groups"), s.period)
		}
	}
}

// fallsShort reports whether a band holds less than one of the groups within it, and so is no total of them.
func fallsShort(total entry, parts []entry) bool {
	return slices.ContainsFunc(parts, func(part entry) bool {
		return total.age.Contains(part.age) && part.value > total.value && differ(total.value, part.value, len(parts))
	})
}

func tileEntries(entries []entry) []role {
	spans := make([]span, len(entries))
	for i, e := range entries {
		spans[i] = span{e.age.From, e.age.To}
	}
	return tile(spans)
}

// withoutIdleBlanks drops the blanks of a table that has columns for several groupings, and fills one in each year.
func withoutIdleBlanks(entries []entry) []entry {
	whole := slab{parts: entries}.ageRange()
	for _, e := range entries {
		whole.To = max(whole.To, e.age.To)
	}
	return slices.DeleteFunc(slices.Clone(entries), func(blank entry) bool {
		return !blank.stated() && slices.ContainsFunc(entries, func(e entry) bool {
			return e.stated() && e.age != whole && e.age.Overlap(blank.age) > 0
		})
	})
}

// tileYears drops the periods that total others. Blank periods stay if they overlap nothing.
func (r *reader) tileYears(all layer) layer {
	overlap := false
	for i := 1; i < len(all); i++ {
		overlap = overlap || all[i].period.From <= all[i-1].period.To
	}
	if !overlap {
		return all
	}
	stated := all.where(func(s slab) bool { return s.anyStated() && s.period != series.AllYears })
	spans := make([]span, len(stated))
	for i, s := range stated {
		spans[i] = span{s.period.From, s.period.To}
	}
	roles := tile(spans)
	var kept layer
	for i, s := range stated {
		if roles[i] == part {
			kept = append(kept, s)
		}
	}
	for i, s := range stated {
		if roles[i] == stray {
			other := kept.overlapping(s.period)[0]
			r.errorf(s.at, "%v: %v overlaps %v at %v, and no choice of the periods counts every year once", r.key, s.period, other.period, other.at)
		}
		// A population for several years may be their mean, so only counts are compared.
		if sum, tiled := kept.within(s.period); tiled && roles[i] != part && r.quantity == counts {
			for _, total := range s.parts {
				if differ(total.value, sum.sum(total.age).value, s.period.Years()) {
					r.warnOfTotal(total, note.New("its_years"), s.period)
				}
			}
		}
	}
	for _, s := range all {
		if !s.anyStated() && len(kept.overlapping(s.period)) == 0 {
			kept = append(kept, s)
			kept.sort()
		}
	}
	return kept
}

// differ allows for parts that were rounded. It is false if either number is missing.
func differ(total, sum float64, parts int) bool {
	return math.Abs(total-sum) > 0.01*total+0.5*float64(parts)
}

// warnOfTotal warns once for each series.
func (r *reader) warnOfTotal(total entry, parts note.Note, period series.Period) {
	if r.quantity != rates && !r.warnedOfTotal {
		r.warnedOfTotal = true
		r.warn(total.at, note.New("total_differs",
			note.Nested("quantity", nameOf(r.quantity)), note.Text("years", period), note.Text("ages", total.age), note.Nested("parts", parts)))
	}
}
