package assemble

import (
	"slices"

	"oncocast/internal/series"
)

// withoutRepeats keeps one of each set of strata that have the same population, as tumour subtypes do and races do not.
func (r *reader) withoutRepeats(strata []stratum) []stratum {
	if r.Strata == StrataDivided {
		return strata
	}
	type fact struct {
		period series.Period
		age    series.AgeBand
		value  float64
	}
	var kept []stratum
	holder := map[fact]int{}
	for _, s := range strata {
		var facts []fact
		votes, likeliest := map[int]int{}, 0
		for _, slab := range s.layer {
			for _, part := range slab.parts {
				if f := (fact{slab.period, part.age, part.value}); f.value > 0 {
					facts = append(facts, f)
					if k, held := holder[f]; held {
						votes[k]++
						if votes[k] > votes[likeliest] {
							likeliest = k
						}
					}
				}
			}
		}
		if len(kept) > 0 && r.repeats(s, kept[likeliest]) {
			kept[likeliest].layer = union(kept[likeliest].layer, s.layer)
		} else {
			likeliest, kept = len(kept), append(kept, s)
		}
		for _, f := range facts {
			holder[f] = likeliest
		}
	}
	return kept
}

// repeats compares two populations where both are known. One that nearly always repeats the other must always do so.
func (r *reader) repeats(s, earlier stratum) bool {
	const nearlyAlways = 0.8
	var same, different float64
	var conflict [2]entry
	for _, slab := range s.layer {
		other, _ := earlier.layer.find(slab.period)
		for _, part := range slab.parts {
			switch e := other.sum(part.age); {
			case !e.known() || !part.known() || e.value == 0 && part.value == 0:
			case e.value == part.value:
				same++
			default:
				different++
				if different == 1 {
					conflict = [2]entry{part, e}
				}
			}
		}
	}
	repeated := r.Strata == StrataRepeated || same > nearlyAlways*(same+different)
	if repeated && different > 0 {
		r.errorf(conflict[0].at, "%v: the stratum %q repeats the population of %q, but here has %s against %s at %v; correct it, or set strata_population: divided",
			r.key, s, earlier, number(conflict[0].value), number(conflict[1].value), conflict[1].at)
	}
	return repeated
}

// union adds to a population the cells that only its repeat has.
func union(first, second layer) layer {
	all := slices.Clone(first)
	for _, s := range second {
		i, found := slices.BinarySearchFunc(all, s.period, func(s slab, p series.Period) int { return s.period.Compare(p) })
		if !found {
			all = slices.Insert(all, i, s)
			continue
		}
		for _, part := range s.parts {
			there := all[i].overlapping(part.age)
			if len(there) == 0 || len(there) == 1 && there[0].age == part.age && !there[0].known() {
				all[i].parts = append(slices.DeleteFunc(slices.Clone(all[i].parts), func(e entry) bool { return e.age == part.age }), part)
				slices.SortFunc(all[i].parts, func(a, b entry) int { return a.age.Compare(b.age) })
			}
		}
	}
	return all
}
