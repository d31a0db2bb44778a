package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// builder is a series on its way from layers to a table.
type builder struct {
	log
	Options
	set   *Set
	scope Scope
	// display tolerates the faults that matter only to an analysis.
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
	// rebased are the steps that were taken out of the future population.
	rebased []series.PopulationStep
	at      problem.Position
}

func (s *Set) newBuilder(key series.Key, scope Scope, display bool) *builder {
	d := &builder{log: log{key: key}, Options: s.Options, set: s, scope: scope, display: display, absent: map[series.AgeBand]bool{}}
	rows := s.rows(s.Counts, key)
	d.at, d.revisions = rows[0].At, revisions(rows)
	d.estimatedApart = slices.ContainsFunc(rows, func(row record.Row) bool { return row.EstimatedApart })
	for _, n := range s.Counts.NotesOn(rows) {
		d.note(n)
	}
	holds := s.Counts.Holds(key)
	if !holds.Counts && holds.Rates && slices.ContainsFunc(rows, func(row record.Row) bool { return row.Stratum != "" }) {
		countStrata(rows)
	}
	d.counts = readLayer(rows, counts, d.Options, &d.log)
	d.fromRates = holds.Rates && !slices.ContainsFunc(d.counts, slab.anyKnown)
	if d.fromRates {
		d.counts = readLayer(rows, rates, d.Options, &d.log)
	}
	d.clipYears()
	d.noteSharedSmallCounts(rows)

	sources := s.populationsFor(key, &d.log)
	if own := readPopulation(rows, s.Counts.PopulationIs, d.Options, &d.log); len(own) > 0 {
		sources = slices.Insert(sources, 0, own)
	}
	for i := range sources {
		if !d.estimatedApart {
			sources[i] = openEarly(sources[i], d.counts)
		}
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
func (d *builder) clipYears() {
	stated := d.counts.where(slab.anyStated)
	if len(stated) == 0 {
		return
	}
	d.lastCounted = stated[len(stated)-1].period.To
	if len(stated.where(slab.anyKnown).overlapping(d.scope.Years)) > 0 {
		d.counts = d.counts.overlapping(d.scope.Years)
	}
}

// clipAges reports whether any ages are left.
func (d *builder) clipAges() bool {
	for i, s := range d.counts {
		d.counts[i].parts = s.overlapping(d.scope.Ages)
	}
	d.counts = d.counts.where(slab.exists)
	return slices.ContainsFunc(d.counts, slab.anyKnown)
}

func (d *builder) quantity() record.Quantity {
	if d.fromRates {
		return rates
	}
	return counts
}

// observed periods have something to analyse, or to show.
func (d *builder) observed(s slab) bool { return s.anyKnown() || d.display && s.anyStated() }

// trimBlanks drops the periods without a number at either end, which the registry did not cover or has yet to.
func (d *builder) trimBlanks() {
	first, end := slices.IndexFunc(d.counts, d.observed), len(d.counts)
	for !d.observed(d.counts[end-1]) {
		end--
	}
	if withheld := slices.Concat(d.counts[:first], d.counts[end:]).where(slab.anyStated); len(withheld) > 0 {
		d.warn(withheld[0].at, note.New("years_suppressed", note.Nested("years", years(withheld.periods()))))
	}
	d.counts = d.counts[first:end]
}

// dropUnaged leaves out the periods that have only a total, to which the others would have to be regrouped.
func (d *builder) dropUnaged() {
	ages := d.counts.ageRange()
	unaged := func(s slab) bool { return len(s.parts) == 1 && s.parts[0].age == ages && s.anyKnown() }
	totalOnly := func(s slab) bool {
		return unaged(s) || !s.anyStated() && slices.ContainsFunc(s.totals, func(e entry) bool { return e.value > 0 })
	}
	if !slices.ContainsFunc(d.counts, func(s slab) bool { return len(s.parts) > 1 && s.anyKnown() }) {
		return
	}
	if left := d.counts.where(totalOnly); len(left) > 0 {
		d.warn(left[0].at, note.New("years_total_only", note.Nested("years", years(left.periods()))))
		d.counts = d.counts.where(func(s slab) bool { return !totalOnly(s) })
	}
}
