package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// draft is a series on its way from layers to a table.
type draft struct {
	log
	Options
	set   *Set
	scope Scope
	// display tolerates the faults that only an analysis need mind.
	display bool

	// counts hold rates instead, if fromRates is set.
	counts         layer
	fromRates      bool
	estimatedApart bool
	revisions      []series.Revision
	// lastCounted is the last year of the files' counts, which may lie beyond the scope.
	lastCounted int
	unknownAge  float64

	// timeline is merged from the sources.
	timeline timeline
	sources  []layer
	// hasSource says that a population was named for the series, even if none of it fits.
	hasSource bool
	// recovered is the population that counts and rates imply, and guessed its periods with interpolated cells.
	recovered layer
	guessed   []series.Period
	// absent are the ages that were given a row in some period.
	absent map[series.AgeBand]bool
	at     problem.Position
}

func (s *Set) newDraft(key series.Key, scope Scope, display bool) *draft {
	d := &draft{log: log{key: key}, Options: s.Options, set: s, scope: scope, display: display, absent: map[series.AgeBand]bool{}}
	rows := s.rows(s.Counts, key)
	d.at, d.revisions = rows[0].At, revisions(rows)
	d.estimatedApart = slices.ContainsFunc(rows, func(row record.Row) bool { return row.EstimatedApart })
	holds := s.Counts.Holds(key)
	if !holds.Counts && holds.Rates && slices.ContainsFunc(rows, func(row record.Row) bool { return row.Stratum != "" }) {
		countStrata(rows)
	}
	d.counts = readLayer(rows, counts, d.Options, &d.log)
	if d.fromRates = holds.Rates && !slices.ContainsFunc(d.counts, slab.anyKnown); d.fromRates {
		d.counts = readLayer(rows, rates, d.Options, &d.log)
	}
	d.clipYears()

	sources := s.populationsFor(key, &d.log)
	if own := readPopulation(rows, d.Options, &d.log); len(own) > 0 {
		sources = slices.Insert(sources, 0, own)
	}
	d.sources, d.hasSource = sources, len(sources) > 0
	d.timeline = timeline{mergePopulations(sources, &d.log), d.PopulationGaps == GapsInterpolate}
	if holds.CountsAndRatesAlone() {
		d.recovered, d.guessed = d.recoverPopulation(readLayer(rows, rates, d.Options, &log{}))
	}
	if !d.fromRates {
		d.unknownAge = d.placeUnknown()
	}
	return d
}

// countStrata turns rates into counts row by row, as only counts can be added.
func countStrata(rows []record.Row) {
	for i := range rows {
		rows[i].Cases = countOf(rows[i].Rate, rows[i].Population)
	}
}

func countOf(rate, personYears float64) float64 {
	if personYears == 0 && series.IsMissing(rate) {
		return 0 // nobody was at risk, so the rate is undefined but the count is known
	}
	return record.Tidied(rate * personYears / record.RateBase)
}

// clipYears keeps the age groups and faults of years outside the scope from affecting those inside.
func (d *draft) clipYears() {
	observed := d.counts.where(slab.anyKnown)
	if len(observed) == 0 {
		return
	}
	d.lastCounted = observed[len(observed)-1].period.To
	if len(observed.overlapping(d.scope.Years)) > 0 {
		d.counts = d.counts.overlapping(d.scope.Years)
	}
}

// clipAges reports whether any ages are left.
func (d *draft) clipAges() bool {
	for i, s := range d.counts {
		d.counts[i].parts = s.overlapping(d.scope.Ages)
	}
	d.counts = d.counts.where(slab.exists)
	return slices.ContainsFunc(d.counts, slab.anyKnown)
}

func (d *draft) quantity() record.Quantity {
	if d.fromRates {
		return rates
	}
	return counts
}

// trimBlanks drops the periods without a number at either end, which the registry did not cover or has yet to.
func (d *draft) trimBlanks() {
	first, end := slices.IndexFunc(d.counts, slab.anyKnown), len(d.counts)
	for !d.counts[end-1].anyKnown() {
		end--
	}
	if withheld := slices.Concat(d.counts[:first], d.counts[end:]).where(slab.anyStated); len(withheld) > 0 {
		d.warnf(withheld[0].at, "everything is suppressed in %s, which is left out", years(withheld.periods()))
	}
	d.counts = d.counts[first:end]
}

// dropUnaged leaves out the periods that have only a total, to which the others would have to be regrouped.
func (d *draft) dropUnaged() {
	ages := d.counts.ageRange()
	unaged := func(s slab) bool { return len(s.parts) == 1 && s.parts[0].age == ages && s.anyKnown() }
	totalOnly := func(s slab) bool {
		return unaged(s) || !s.anyStated() && slices.ContainsFunc(s.totals, func(e entry) bool { return e.value > 0 })
	}
	if !slices.ContainsFunc(d.counts, func(s slab) bool { return len(s.parts) > 1 && s.anyKnown() }) {
		return
	}
	if left := d.counts.where(totalOnly); len(left) > 0 {
		d.warnf(left[0].at, "there is only a total for all ages in %s, which is left out", years(left.periods()))
		d.counts = d.counts.where(func(s slab) bool { return !totalOnly(s) })
	}
}

// fillAbsent gives each period a part for the ages that it has no row for.
func (d *draft) fillAbsent() {
	observed := d.counts.where(slab.anyKnown)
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
		if len(gaps) == 0 || !s.anyKnown() {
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
		d.notef("ages that have no row in %s are taken to have a count of zero", years(filled.periods()))
	} else if len(filled) > 0 && d.display && d.Absent != AbsentMissing {
		d.warnf(filled[0].at, "some ages have no row in %s; a report must set absent_rows to zero or missing", years(filled.periods()))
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
