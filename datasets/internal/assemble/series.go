package assemble

import (
	"slices"

	"oncocast/internal/note"
	"oncocast/internal/series"
)

func (d *builder) result() Result {
	var r Result
	r.Series, r.SoundAges = d.series()
	r.Series.Key, r.Findings, r.UnknownAge = d.key, d.findings, d.unknownAge
	r.rebased = d.rebased
	if !r.Failed() {
		if !d.display && r.UnknownAge > 0 { // some years may have been left out since
			r.UnknownAge = 0
			for _, s := range d.counts {
				r.UnknownAge += s.unknown
			}
		}
		r.UnknownSex = d.set.unknownSex(d.key, r.Series.Observed.YearRange())
	}
	for _, s := range slices.Concat(d.counts, d.timeline.overlapping(series.Period{From: d.lastCounted + 1, To: series.AllYears.To})) {
		r.places = append(r.places, slab{period: s.period, at: s.at})
	}
	return r
}

func (d *builder) series() (s series.Series, sound series.AgeBand) {
	if !slices.ContainsFunc(d.counts, d.observed) {
		if d.hasSource && !slices.ContainsFunc(d.counts, slab.anyStated) {
			d.errorf(d.at, "%v has a population and no counts; if a column holds them, name it under columns", d.key)
		} else {
			d.errorf(d.at, "%v has no counts by age: all are blank or suppressed", d.key)
		}
	}
	if d.failed() {
		return s, sound
	}
	d.refuseUnobserved()
	d.dropUnaged()
	d.trimBlanks()
	d.fillAbsent()
	if d.failed() {
		return s, sound
	}
	var people layer
	s.RatesOnly = d.fromRates && !d.hasSource && len(d.set.Populations.Seen()) == 0
	if s.RatesOnly {
		people = d.standIns()
	} else {
		var found bool
		people, found = d.people()
		if !found {
			d.errorf(d.counts[0].at, "%v has no population for its years and ages; %s", d.key, d.whyUnpeopled())
			return s, sound
		}
		if d.fromRates {
			d.applyRates(people)
		}
	}
	if !slices.ContainsFunc(d.counts, d.observed) {
		d.errorf(d.counts[0].at, "%v has no population for its years and ages; rates need one in their own age groups, or finer ones", d.key)
		return s, sound
	}
	bands, future := d.chooseBands(people)
	if d.failed() {
		return s, sound
	}
	s.Observed, sound = d.observedTable(people, bands)
	if d.failed() {
		return s, sound
	}
	s.Future = d.futureTable(future, bands)
	d.joinFuture(&s, future)
	for _, revision := range d.revisions {
		if span := s.Observed.YearRange(); revision.Year > span.From && revision.Year <= span.To {
			s.Revisions = append(s.Revisions, revision)
		}
	}
	d.noteGaps(s.Observed)
	return s, series.AgeBand{}
}

// refuseUnobserved keeps partial and projected counts from being fitted.
func (d *builder) refuseUnobserved() {
	if d.display {
		return
	}
	for _, s := range d.counts {
		label := d.set.Counts.Unobserved(s.at.File, s.period)
		if label != "" && d.observed(s) && d.scope.analyses(s.period) {
			d.errorf(s.at, "%q is not a whole year of observed numbers; list %v under exclude, or relabel it if it is one", label, s.period)
		}
	}
}

func (d *builder) whyUnpeopled() note.Note {
	if n := len(d.timeline.layer); n > 0 {
		return note.New("population_other_years", note.Nested("counted", years(d.counts.periods())), note.Nested("peopled", years(d.timeline.periods())))
	}
	return d.set.whyNoPopulation(d.key)
}

// impossibleCount is the least count that is an error if it exceeds its person-years. Smaller ones can do so by chance among centenarians.
const impossibleCount = 20

// amongTheOldest reports whether so few people are left that real deaths may exceed the estimated person-years.
func (d *builder) amongTheOldest(band series.AgeBand) bool {
	const age = 90
	return d.estimatedApart && band.From >= age
}

func (d *builder) observedTable(people layer, bands []series.AgeBand) (series.Table, series.AgeBand) {
	table, faulty := series.Table{Ages: bands}, d.unpeopledAges(people, bands)
	unpeopled, blanked := slices.Clone(faulty), false
	for i, s := range d.counts {
		if !people[i].exists() {
			if !s.anyKnown() {
				continue
			}
			d.errorf(s.at, "%v has no population for %v; add it, or set population_gaps: interpolate", d.key, s.period)
			continue
		}
		cells := series.NewGrid(2, len(bands))
		for a, band := range bands {
			count, size := s.sum(band), people[i].sum(band)
			before := len(d.findings)
			switch {
			case unpeopled[a], d.display && !size.known() && (len(d.recovered) > 0 || len(d.absent) > 0):
			case !size.known() && size.at.File != count.at.File:
				d.errorf(count.at, "there is no population for this row: %v lacks ages %v in %v", size.at, band, s.period)
			case !size.known():
				d.errorf(size.at, "there is no population for this row")
			case size.value == 0 && count.value > 0 && d.amongTheOldest(band):
				if !blanked {
					d.warn(count.at, note.New("no_exposure", note.Text("years", s.period), note.Text("ages", band)))
				}
				blanked = true
				if !d.display {
					count.value = series.Missing()
				}
			case size.value == 0 && count.value > 0:
				d.errorf(count.at, "there are cases but the population is zero")
			case count.value > size.value && count.value >= impossibleCount && !d.amongTheOldest(band) && !d.fromRates:
				d.errorf(count.at, "the count %.12g is above the population %.12g; are the columns swapped, or is the population in thousands?", count.value, size.value)
			}
			faulty[a] = faulty[a] || anyError(d.findings[before:])
			cells[0][a], cells[1][a] = count.value, size.value
		}
		table.Periods, table.Cases, table.Population = append(table.Periods, s.period), append(table.Cases, cells[0]), append(table.Population, cells[1])
	}
	return table, longestRun(bands, faulty)
}

// unpeopledAges marks the bands that have a population in no period, and reports them together.
func (d *builder) unpeopledAges(people layer, bands []series.AgeBand) []bool {
	unpeopled := make([]bool, len(bands))
	var ages []series.AgeBand
	for a, band := range bands {
		unpeopled[a] = !slices.ContainsFunc(people, func(s slab) bool { return s.sum(band).known() })
		if unpeopled[a] {
			ages = append(ages, band)
		}
	}
	if len(ages) == 0 {
		return unpeopled
	}
	at, remedy := d.counts[0].sum(ages[0]).at, note.New("name_population")
	if sound := longestRun(bands, unpeopled); sound != (series.AgeBand{}) {
		remedy = note.New("or_set_ages", note.Nested("remedy", remedy), note.Text("ages", sound))
	}
	// A publisher may give no population for the oldest, but a hole among the others is a fault in the files.
	if d.display && len(ages) < len(bands) && (len(d.recovered) > 0 || len(d.absent) > 0 || unpeopled[len(bands)-1] && len(d.counts) > 1 || len(ages) > 1) {
		d.warnOfPopulation(at, note.New("ages_unpeopled", note.Nested("ages", abridge(ages)), note.Nested("remedy", remedy)))
	} else {
		d.errorf(at, "%v: there is no population for ages %s; %s", d.key, abridge(ages), remedy)
	}
	return unpeopled
}

// longestRun spans the most neighbouring bands without a fault, or is zero if all or none have one.
func longestRun(bands []series.AgeBand, faulty []bool) series.AgeBand {
	var best series.AgeBand
	most, start := 0, 0
	for a, band := range bands {
		if faulty[a] {
			start = a + 1
		} else if a+1-start > most {
			best, most = series.AgeBand{From: bands[start].From, To: band.To}, a+1-start
		}
	}
	if most == len(bands) {
		return series.AgeBand{}
	}
	return best
}

func (d *builder) futureTable(future layer, bands []series.AgeBand) series.Table {
	table := series.Table{Ages: bands}
	for _, s := range future {
		sizes := make([]float64, len(bands))
		var absent []series.AgeBand
		for a, band := range bands {
			sizes[a] = s.sum(band).value
			if series.IsMissing(sizes[a]) {
				absent = append(absent, band)
			}
		}
		if len(absent) > 0 {
			d.errorf(s.at, "%v has no future population for %v, ages %s", d.key, s.period, abridge(absent))
		}
		table.Periods, table.Population = append(table.Periods, s.period), append(table.Population, sizes)
	}
	return table
}
