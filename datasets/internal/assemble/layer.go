package assemble

import (
	"slices"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// entry is one number of a file, or a sum of such.
type entry struct {
	age        series.AgeBand
	value      float64
	suppressed bool
	at         problem.Position
}

func (e entry) known() bool { return !series.IsMissing(e.value) }

// stated tells a number or a suppressed one from a blank.
func (e entry) stated() bool { return e.known() || e.suppressed }

// slab is one quantity in one period.
type slab struct {
	period series.Period
	// parts ascend without overlap, and may leave gaps.
	parts []entry
	// totals are the known bands that overlap the parts.
	totals []entry
	// unknown is the number of unknown age.
	unknown float64
	at      problem.Position
}

// layer is one quantity through time, in order of period.
type layer []slab

func (s slab) exists() bool { return len(s.parts) > 0 }

func (s slab) anyKnown() bool { return slices.ContainsFunc(s.parts, entry.known) }

func (s slab) anyStated() bool { return slices.ContainsFunc(s.parts, entry.stated) }

func (s slab) complete() bool { return s.exists() && s.sum(s.ageRange()).known() }

func (s slab) ageRange() series.AgeBand {
	return series.AgeBand{From: s.parts[0].age.From, To: s.parts[len(s.parts)-1].age.To}
}

// total adds up the parts that are known.
func (s slab) total() float64 {
	total := 0.0
	for _, part := range s.parts {
		if part.known() {
			total += part.value
		}
	}
	return total
}

// overlapping returns the parts that share an age with the band.
func (s slab) overlapping(band series.AgeBand) []entry {
	first, _ := slices.BinarySearchFunc(s.parts, band.From, func(e entry, age int) int { return e.age.To - age })
	end := first
	for end < len(s.parts) && s.parts[end].age.From <= band.To {
		end++
	}
	return s.parts[first:end]
}

// sumParts is missing unless the parts cover the band exactly. Its position in the file is that of the first missing part, or else of the first.
func (s slab) sumParts(band series.AgeBand) entry {
	sum, width := entry{age: band, at: s.at}, 0
	for i, part := range s.overlapping(band) {
		if i == 0 || sum.known() && !part.known() {
			sum.at = part.at
		}
		sum.value, sum.suppressed = sum.value+part.value, sum.suppressed || part.suppressed
		width += part.age.Width()
		if !band.Contains(part.age) {
			sum.value = series.Missing()
		}
	}
	if width != band.Width() {
		sum.value = series.Missing()
	}
	return sum
}

// sum falls back on a total for the same band.
func (s slab) sum(band series.AgeBand) entry {
	sum := s.sumParts(band)
	if !sum.known() {
		if i := slices.IndexFunc(s.totals, func(e entry) bool { return e.age == band }); i >= 0 {
			return s.totals[i]
		}
	}
	return sum
}

func (s slab) scaled(factor float64) slab {
	s.parts, s.totals = slices.Clone(s.parts), nil
	for i := range s.parts {
		s.parts[i].value *= factor
	}
	return s
}

// add sums slabs in the finest bands that divide none of theirs. Where a slab
// lacks some of a band it adds nothing, and short marks that band.
func add(period series.Period, slabs []slab) (sum slab, short []int) {
	sum = slab{period: period, at: slabs[0].at}
	var parts []entry
	for _, s := range slabs {
		parts, sum.unknown = append(parts, s.parts...), sum.unknown+s.unknown
	}
	slices.SortStableFunc(parts, func(a, b entry) int { return a.age.From - b.age.From })
	for len(parts) > 0 {
		merged, width := parts[0], parts[0].age.Width()
		for parts = parts[1:]; len(parts) > 0 && parts[0].age.From <= merged.age.To; parts = parts[1:] {
			next := parts[0]
			if merged.known() && !next.known() {
				merged.at = next.at
			}
			merged.age.To, width = max(merged.age.To, next.age.To), width+next.age.Width()
			merged.value, merged.suppressed = merged.value+next.value, merged.suppressed || next.suppressed
		}
		if width < len(slabs)*merged.age.Width() {
			short = append(short, len(sum.parts))
		}
		sum.parts = append(sum.parts, merged)
	}
	return sum, short
}

// addAll is missing wherever one of the slabs is.
func addAll(period series.Period, slabs []slab) slab {
	if len(slabs) == 1 {
		slabs[0].period = period
		return slabs[0]
	}
	sum, short := add(period, slabs)
	for _, i := range short {
		sum.parts[i].value = series.Missing()
	}
	return sum
}

// find returns the slab of exactly that period.
func (l layer) find(period series.Period) (slab, bool) {
	i, found := slices.BinarySearchFunc(l, period, func(s slab, p series.Period) int { return s.period.Compare(p) })
	if !found {
		return slab{}, false
	}
	return l[i], true
}

// overlapping returns the slabs that share a year with the period. They must not overlap each other.
func (l layer) overlapping(period series.Period) layer {
	first, _ := slices.BinarySearchFunc(l, period.From, func(s slab, year int) int { return s.period.To - year })
	end := first
	for end < len(l) && l[end].period.From <= period.To {
		end++
	}
	return l[first:end:end]
}

// within adds up the slabs that tile a period, if they do.
func (l layer) within(period series.Period) (slab, bool) {
	inside, years := l.overlapping(period), 0
	for _, s := range inside {
		years += s.period.Years()
	}
	if years != period.Years() || inside[0].period.From != period.From || inside[len(inside)-1].period.To != period.To {
		return slab{}, false
	}
	return addAll(period, slices.Clone(inside)), true
}

func (l layer) where(keep func(slab) bool) layer {
	return slices.DeleteFunc(slices.Clone(l), func(s slab) bool { return !keep(s) })
}

func (l layer) sort() {
	slices.SortStableFunc(l, func(a, b slab) int { return a.period.Compare(b.period) })
}

func (l layer) periods() []series.Period {
	periods := make([]series.Period, len(l))
	for i, s := range l {
		periods[i] = s.period
	}
	return periods
}

// ageRange spans the parts of all the slabs.
func (l layer) ageRange() series.AgeBand {
	ages := series.AgeBand{From: series.OpenEnd}
	for _, s := range l {
		if s.exists() {
			ages.From, ages.To = min(ages.From, s.ageRange().From), max(ages.To, s.ageRange().To)
		}
	}
	return ages
}

// sharedBands divides the ages as finely as is possible without dividing a part of any slab.
func sharedBands(ages series.AgeBand, layers ...layer) []series.AgeBand {
	var starts, inside [series.OpenEnd + 2]bool
	for _, l := range layers {
		for _, s := range l {
			for _, part := range s.parts {
				starts[part.age.From], starts[part.age.To+1] = true, true
				for age := part.age.From + 1; age <= min(part.age.To, series.OldestAge+1); age++ {
					inside[age] = true
				}
			}
		}
	}
	bands := []series.AgeBand{ages}
	for age := ages.From + 1; age <= min(ages.To, series.OldestAge+1); age++ {
		if starts[age] && !inside[age] {
			bands[len(bands)-1].To = age - 1
			bands = append(bands, series.AgeBand{From: age, To: ages.To})
		}
	}
	return bands
}
