package assemble

import (
	"slices"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

// future is the population after the last count. Years that only the scope has put there are kept if they fit the bands.
func (d *builder) future(bands []series.AgeBand) layer {
	last := d.counts[len(d.counts)-1].period.To
	var future layer
	for _, s := range d.futureSource() {
		if s.period.From <= last {
			continue
		}
		s = d.openAtCentenarians(s)
		fits := !slices.ContainsFunc(bands, func(band series.AgeBand) bool { return !s.sum(band).known() })
		switch {
		case s.period.From <= d.lastCounted && !fits:
		case len(s.parts) == 1 && len(bands) > 1 && s.parts[0].age == series.AllAges:
			d.warnOfPopulation(s.at, note.New("future_total_only"))
		default:
			future = append(future, s)
		}
	}
	future.sort()
	return future
}

// peopledAges drops the youngest and oldest bands if they never have a population or cases, as in an export of selected ages.
func (d *builder) peopledAges(ages series.AgeBand, people layer) series.AgeBand {
	bands := sharedBands(ages, d.counts.where(d.observed), people)
	peopled := func(band series.AgeBand) bool {
		return slices.ContainsFunc(people, func(s slab) bool { return s.exists() && s.sum(band).value != 0 }) ||
			slices.ContainsFunc(d.counts, func(s slab) bool { return s.sum(band).value > 0 })
	}
	first, last := slices.IndexFunc(bands, peopled), len(bands)-1
	if first < 0 {
		return ages
	}
	for !peopled(bands[last]) {
		last--
	}
	if empty := slices.Concat(bands[:first], bands[last+1:]); len(empty) > 0 {
		d.note(note.New("ages_empty", note.Nested("ages", abridge(empty))))
	}
	return series.AgeBand{From: bands[first].From, To: bands[last].To}
}

// chooseBands finds the age groups that the counts and populations of all periods share.
func (d *builder) chooseBands(people layer) (bands []series.AgeBand, future layer) {
	observed := d.counts.where(d.observed)
	ages := observed.ageRange()
	if !d.estimatedApart && !d.display {
		ages = d.peopledAges(ages, people)
	}
	ofCounts := sharedBands(ages, observed)
	future = d.future(sharedBands(ages, observed, people))
	bands = sharedBands(ages, observed, people, future)
	if len(bands) == 1 && len(ofCounts) > 1 {
		d.errorf(d.counts[0].at, "%v has no population for its years and ages: its age groups and the population's have no bound in common", d.key)
	}
	var merged []series.AgeBand
	for _, band := range bands {
		if slices.ContainsFunc(observed, func(s slab) bool { return len(s.overlapping(band)) > 1 }) {
			merged = append(merged, band)
		}
	}
	switch oldest := bands[len(bands)-1]; {
	case len(bands) < len(ofCounts):
		d.note(note.Clauses(note.New("summed_to_population", note.Nested("ages", abridge(merged))), undivided(slices.Concat(people, future), oldest)))
	case len(merged) > 0:
		d.note(note.Clauses(note.New("summed_over_time", note.Nested("ages", abridge(merged))), undivided(observed, oldest)))
	}
	return bands, future
}

// undivided names the years that force the oldest band on the others, so that an analysis can do without them.
func undivided(l layer, oldest series.AgeBand) note.Note {
	coarse := l.where(func(s slab) bool { return len(s.overlapping(oldest)) == 1 })
	if len(coarse) == 0 || !slices.ContainsFunc(l, func(s slab) bool { return len(s.overlapping(oldest)) > 1 }) {
		return note.Note{}
	}
	return note.New("undivided", note.Text("ages", oldest), note.Nested("years", years(coarse.periods())))
}
