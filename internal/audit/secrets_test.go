package audit

import (
	"fmt"
	"math"
	"slices"
)

// secrets are the small counts and totals of every series that the names of the report can form, with a page or without.
// The reader is told which of the withheld ones are small.
func (r *reader) secrets() (all []secret) {
	met := map[string]bool{}
	for _, a := range r.analyses {
		for _, n := range r.relatives(a.name) {
			for _, period := range a.periods {
				for _, ages := range r.bands(a) {
					s, cases := r.count(n, period, ages)
					if cases >= r.threshold || len(s.form) == 0 {
						continue
					}
					if n == a.name {
						r.add(fact{s.form, math.Inf(-1), r.threshold - 1 - (cases - r.sum(r.atoms(n, period, ages))), s.what + " is small"})
					}
					if text := fmt.Sprint(s.form); !met[text] {
						met[text], all = true, append(all, s)
					}
				}
			}
		}
	}
	return all
}

// bands are the ages of the cells of an analysis, and of its total.
func (r *reader) bands(a *analysis) []span {
	bands := []span{a.ages}
	for _, age := range r.ages {
		if a.ages.holds(age) {
			bands = append(bands, span{age, age + 4})
		}
	}
	return bands
}

func (r *reader) count(n name, period, ages span) (secret, float64) {
	atoms := r.atoms(n, period, ages)
	cases := r.sum(atoms)
	// The share of unknown ages is taken to be known, so a total with some is as secret as its cases of known age.
	if ages.to-ages.from > 4 {
		cases += r.ofUnknownAge(n, period)
	}
	return secret{sumOf(atoms), fmt.Sprintf("%v in %v at %v", n, period, ages)}, cases
}

// relatives are a series, and all the sums and leaves within it.
func (r *reader) relatives(whole name) (names []name) {
	within := func(word string) []string {
		found := append([]string{word}, r.members[word]...)
		for sum, members := range r.members {
			if !slices.ContainsFunc(members, func(member string) bool { return !slices.Contains(r.members[word], member) }) {
				found = append(found, sum)
			}
		}
		slices.Sort(found)
		return slices.Compact(found)
	}
	for _, country := range within(whole.country) {
		for _, site := range within(whole.site) {
			for _, sex := range within(whole.sex) {
				names = append(names, name{country, site, sex})
			}
		}
	}
	return names
}
