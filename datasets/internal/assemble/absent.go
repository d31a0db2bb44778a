package assemble

import (
	"slices"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// fillAbsent gives each period a part for the ages that it has no row for.
func (d *builder) fillAbsent() {
	observed := d.counts.where(d.observed)
	bands := sharedBands(observed.ageRange(), observed)
	for i, band := range bands {
		if !slices.ContainsFunc(observed, func(s slab) bool { return len(s.overlapping(band)) > 0 }) && d.Absent != AbsentZero && !d.display {
			d.errorf(observed[0].sum(bands[i+1]).at, "%v: ages %v are missing between %v and %v; add their rows, or leave them out with ages", d.key, band, bands[i-1], bands[i+1])
			return
		}
	}
	value, needs := series.Missing(), "its population, and a count"
	if d.Absent == AbsentZero {
		value = 0
	}
	if d.fromRates {
		needs = "a rate"
	}
	var filled layer
	for i, s := range d.counts {
		gaps := s.gaps(bands)
		if len(gaps) == 0 || !d.observed(s) {
			continue
		}
		if d.Absent != AbsentZero && d.Absent != AbsentMissing && !d.display {
			d.errorf(s.at, "%v has no row for %v, ages %s; add each with %s that is 0 if there were none or empty if not known, or set absent_rows to zero or missing",
				d.key, s.period, abridge(gaps), needs)
		}
		for _, gap := range gaps {
			d.absent[gap] = true
		}
		d.counts[i], filled = s.withParts(gaps, value), append(filled, s)
	}
	if len(filled) > 0 && d.Absent == AbsentZero {
		d.note(note.New("absent_zero", note.Nested("years", years(filled.periods()))))
	} else if len(filled) > 0 && d.display && d.Absent != AbsentMissing {
		d.warn(filled[0].at, note.New("absent_undecided", note.Nested("years", years(filled.periods()))))
	}
}

// gaps lists the ages within the bands that the slab has no part for.
func (s slab) gaps(bands []series.AgeBand) []series.AgeBand {
	var gaps []series.AgeBand
	for _, band := range bands {
		next := band.From
		for _, part := range s.overlapping(band) {
			if part.age.From > next {
				gaps = append(gaps, series.AgeBand{From: next, To: part.age.From - 1})
			}
			next = part.age.To + 1
		}
		if next <= band.To {
			gaps = append(gaps, series.AgeBand{From: next, To: band.To})
		}
	}
	return gaps
}

func (s slab) withParts(ages []series.AgeBand, value float64) slab {
	s.parts = slices.Clone(s.parts)
	for _, age := range ages {
		s.parts = append(s.parts, entry{age: age, value: value, at: s.at})
	}
	slices.SortFunc(s.parts, func(a, b entry) int { return a.age.Compare(b.age) })
	return s
}
