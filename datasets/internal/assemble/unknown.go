package assemble

import (
	"slices"

	"oncocast/internal/note"
)

// placeUnknown shares out or drops the counts of unknown age, and returns how many there were.
func (d *builder) placeUnknown() (n float64) {
	const manyUnknown = 0.1
	known := 0.0
	for _, s := range d.counts {
		n, known = n+s.unknown, known+s.total()
	}
	if n > manyUnknown*(n+known) && n >= fewestToJudge {
		d.warn(d.counts[0].at, note.New("many_unknown_ages", note.FromCounts("share", percent, 100*(n/(n+known)))))
	}
	if d.UnknownAges != UnknownDrop && n > 0 && shareUnknown(d.counts) == 0 {
		d.warn(d.counts[0].at, note.New("no_known_age"))
		return 0
	}
	return n
}

// shareUnknown divides each period's number of unknown age among the ages, in proportion to their
// own numbers or, where those are all zero, to the numbers of all periods. It returns how many it placed.
func shareUnknown(l layer) (shared float64) {
	original := slices.Clone(l)
	for i := range l {
		s := &l[i]
		if s.unknown == 0 {
			continue
		}
		weights := *s
		if s.total() == 0 {
			weights = usualPattern(*s, original)
		}
		total := weights.total()
		if total == 0 {
			continue
		}
		s.parts, s.totals = slices.Clone(s.parts), nil
		for a, weight := range weights.parts {
			s.parts[a].value += s.unknown * weight.value / total
		}
		shared += s.unknown
	}
	return shared
}

func usualPattern(s slab, l layer) slab {
	pattern := s.scaled(1)
	for a, part := range pattern.parts {
		for _, other := range l {
			if e := other.sum(part.age); e.known() {
				pattern.parts[a].value += e.value
			}
		}
	}
	return pattern
}
