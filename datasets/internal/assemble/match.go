package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// people matches the person-years of each period of the counts, and drops the
// periods at either end that have none. It fails if no period has any.
func (d *builder) people() (people layer, ok bool) {
	var interpolated, recovered []series.Period
	for _, s := range d.counts {
		found, between := d.timeline.personYears(s.period)
		for _, source := range d.sources {
			if !found.exists() { // a five-yearly source may span a hole in a yearly one
				found, between = timeline{layer: source}.personYears(s.period)
			}
		}
		if between {
			interpolated = append(interpolated, s.period)
		}
		if implied, known := d.recovered.find(s.period); known && !found.exists() {
			found, recovered = implied, append(recovered, s.period)
		}
		found.period = s.period
		people = append(people, d.openAtCentenarians(found))
	}
	usable := func(i int) bool { return people[i].exists() && d.observed(d.counts[i]) }
	first, end := 0, len(people)
	for first < end && !usable(first) {
		first++
	}
	if first == end {
		return nil, false
	}
	for !usable(end - 1) {
		end--
	}
	for _, left := range []layer{d.counts[:first].where(slab.anyKnown), d.counts[end:].where(slab.anyKnown)} {
		if len(left) > 0 {
			d.warnOfPopulation(left[0].at, note.New("years_unpeopled", note.Nested("years", years(left.periods()))))
		}
	}
	d.counts, people = d.counts[first:end], people[first:end]
	if len(interpolated) > 0 {
		d.note(note.New("population_interpolated", note.Nested("years", years(interpolated))))
	}
	if len(recovered) > 0 {
		d.note(note.New("population_recovered"))
	}
	if len(recovered) > 0 && len(d.guessed) > 0 {
		d.note(note.New("population_guessed"))
	}
	if len(d.absent) > 0 {
		d.peopleAbsentRows(people)
	}
	return people, true
}

// openAtCentenarians lets a population that stops at 99 or 100 serve counts that end in an open group.
func (d *builder) openAtCentenarians(s slab) slab {
	const centenarian = 99
	if last := len(s.parts) - 1; last >= 0 && s.parts[last].age.To >= centenarian && !s.parts[last].age.Open() && d.counts.ageRange().Open() {
		s.parts = slices.Clone(s.parts)
		s.parts[last].age.To = series.OpenEnd
	}
	return s
}

// peopleAbsentRows interpolates the population of the ages whose rows are absent.
func (d *builder) peopleAbsentRows(people layer) {
	if d.Absent != AbsentZero && d.Absent != AbsentMissing {
		return
	}
	for i, s := range people {
		var absent []series.AgeBand
		for _, part := range d.counts[i].parts {
			if d.absent[part.age] && s.exists() && len(s.overlapping(part.age)) == 0 {
				absent = append(absent, part.age)
			}
		}
		people[i] = s.withParts(absent, series.Missing())
	}
	if filled := fillAlongTime(people, func(e entry) bool { return d.absent[e.age] }); len(filled) > 0 {
		d.note(note.New("population_of_absent", note.Nested("years", years(filled))))
	}
}

// applyRates turns rates into counts, in the rates' own age groups.
func (d *builder) applyRates(people layer) {
	for i, s := range d.counts {
		if !s.anyKnown() || !people[i].exists() {
			continue
		}
		d.counts[i] = s.scaled(1)
		for a, rate := range s.parts {
			d.counts[i].parts[a].value = countOf(rate.value, people[i].sum(rate.age).value)
		}
	}
}

// standIns gives rates without a population a nominal one: every cell gets record.RateBase people, so that its yearly count is its rate.
func (d *builder) standIns() layer {
	d.counts = d.counts.where(slab.anyKnown)
	people := make(layer, len(d.counts))
	for i, s := range d.counts {
		years := float64(s.period.Years())
		d.counts[i], people[i] = s.scaled(years), s.scaled(1)
		for a := range s.parts {
			people[i].parts[a].value = record.RateBase * years
		}
		if first := d.counts[0]; !slices.EqualFunc(s.parts, first.parts, func(a, b entry) bool { return a.age == b.age }) {
			d.errorf(s.at, "%v: the age groups of %v differ from those of %v at %v, and rates cannot be regrouped without a population", d.key, s.period, first.period, first.at)
			break
		}
	}
	return people
}
