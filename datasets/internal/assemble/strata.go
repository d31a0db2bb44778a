package assemble

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

type stratum struct {
	name  record.Stratum
	layer layer
}

func (s stratum) String() string {
	return strings.Join(slices.DeleteFunc(s.name.Labels(), func(label string) bool { return label == record.Total }), ", ")
}

// division marks the columns that a stratum is not summed over. The strata of one division make up the whole.
func (s stratum) division() string {
	var marks strings.Builder
	for _, label := range s.name.Labels() {
		if label == record.Total {
			marks.WriteByte('t')
		} else {
			marks.WriteByte('p')
		}
	}
	return marks.String()
}

// sumStrata gives the whole in each period, from its own rows or from one division of it.
func (r *reader) sumStrata(strata []stratum) layer {
	if len(strata) == 1 {
		return strata[0].layer
	}
	divisions := map[string][]stratum{}
	for _, s := range strata {
		divisions[s.division()] = append(divisions[s.division()], s)
	}
	// The whole comes first, as it includes what no stratum claims; then the finest division, as subtotals may be few.
	order := slices.SortedFunc(maps.Keys(divisions), func(a, b string) int {
		return cmp.Or(min(len(a), 1)-min(len(b), 1), strings.Count(a, "t")-strings.Count(b, "t"), cmp.Compare(a, b))
	})
	versions := map[series.Period][]version{}
	for _, division := range order {
		for period, v := range r.sumDivision(divisions[division]) {
			versions[period] = append(versions[period], v)
		}
	}
	var whole layer
	for _, period := range slices.SortedFunc(maps.Keys(versions), series.Period.Compare) {
		whole = append(whole, r.reconcile(versions[period]))
	}
	return whole
}

// version is a period's whole according to one division.
type version struct {
	slab
	strata []stratum
	// repeats is the number of strata that were left out for having another's population.
	repeats int
	// short says that a stratum has no row for some or all of the ages.
	short bool
}

func (r *reader) sumDivision(strata []stratum) map[series.Period]version {
	if r.quantity != rates {
		strata = r.withoutUnmarkedTotals(strata)
	}
	all := len(strata)
	if r.quantity == population {
		strata = r.withoutRepeats(strata)
	}
	byPeriod := map[series.Period][]slab{}
	for _, s := range strata {
		for _, slab := range s.layer {
			byPeriod[slab.period] = append(byPeriod[slab.period], slab)
		}
	}
	versions, meet := map[series.Period]version{}, false
	for period, slabs := range byPeriod {
		v := version{slab: slabs[0], strata: strata, repeats: all - len(strata)}
		if len(strata) > 1 {
			var short []int
			v.slab, short = add(period, slabs)
			v.short = len(short) > 0 || len(slabs) < len(strata)
			parts := 0
			for _, s := range slabs {
				parts += len(s.parts)
			}
			meet = meet || parts > len(v.parts)
		}
		versions[period] = v
	}
	// Labels that never share a cell, such as a code that changed one year, are not strata.
	for period, v := range versions {
		if !meet {
			v.strata, v.short = strata[:1], false
			versions[period] = v
		}
	}
	return versions
}

// reconcile takes the first version with the finest ages, and fills what it lacks from the others.
func (r *reader) reconcile(versions []version) slab {
	fineness := func(v version) int {
		if !v.anyKnown() || r.quantity == rates && len(v.strata) > 1 {
			return 0
		}
		return len(v.parts)
	}
	best := slices.MaxFunc(versions, func(a, b version) int { return fineness(a) - fineness(b) })
	switch {
	case len(best.strata) > 1 && r.quantity == rates:
		r.errorf(best.at, "%v has rates for the strata %s, which cannot be added without their populations; choose one with where", r.key, abridge(best.strata))
	case len(best.strata) > 1 && r.quantity == counts:
		r.note(note.New("strata_counts", note.Whole("count", len(best.strata))))
		if slices.ContainsFunc(best.parts, func(e entry) bool { return e.suppressed }) && len(versions) == 1 {
			r.note(note.New("strata_suppressed"))
		}
	case len(best.strata) > 1:
		r.note(note.New("strata_population", note.Whole("count", len(best.strata))))
	}
	if best.repeats > 0 {
		r.note(note.New("strata_repeat"))
	}
	if best.short && !r.warnedOfAbsence && (r.Absent != AbsentZero || r.quantity == population) {
		r.warnedOfAbsence = true
		r.warn(best.at, note.New("strata_short", note.Text("years", best.period), note.Nested("quantity", nameOf(r.quantity))))
	}
	whole := best.slab
	whole.parts = slices.Clone(whole.parts)
	for _, other := range versions {
		if r.quantity == rates {
			break
		}
		whole.unknown = cmp.Or(whole.unknown, other.unknown)
		for a, own := range whole.parts {
			e := other.sum(own.age)
			if !own.known() && e.known() && !other.short {
				whole.parts[a] = e
			} else if e.value > own.value && differ(own.value, e.value, len(other.strata)) && !r.warnedOfTotal {
				r.warnedOfTotal = true
				r.warn(own.at, note.New("strata_exceed", note.Text("years", whole.period), note.Text("ages", own.age), note.Nested("quantity", nameOf(r.quantity))))
			}
		}
	}
	return whole
}
