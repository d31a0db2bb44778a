package assemble

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/note"
	"oncocast/internal/series"
)

// Cell is a line of the tidy table. What the files do not say is missing.
type Cell struct {
	Period                  series.Period
	Age                     series.AgeBand
	Cases, Population, Rate float64
}

// Display gives all that is known of a series, each person once: what an
// analysis would use, and also the counts that lack a population, or a population alone.
func (s *Set) Display(key series.Key) ([]Cell, Result) {
	d := s.newBuilder(key, Everything(), true)
	all := slices.Clone(d.counts)
	r := Result{Series: series.Series{Key: key}, Findings: d.findings, UnknownAge: d.unknownAge}
	if !slices.ContainsFunc(all, slab.anyStated) {
		return cellsOf(d.timeline.layer, population), r
	}
	if !d.hasSource && len(d.recovered) == 0 {
		if !d.hasSource && len(s.Populations.Seen())+len(s.sources[0]) > 0 {
			d.warnOfPopulation(d.at, note.New("no_population", note.Nested("remedy", s.whyNoPopulation(key))))
			r.Findings = d.findings
		}
		return cellsOf(all, d.quantity()), r
	}
	hasPeople := func(counted slab) bool {
		people, _ := d.timeline.personYears(counted.period)
		return people.exists()
	}
	if len(d.recovered) == 0 && !slices.ContainsFunc(all, hasPeople) {
		d.warnOfPopulation(d.at, note.New("no_population", note.Nested("remedy", d.whyUnpeopled())))
		r.Findings = d.findings
		return cellsOf(all, d.quantity()), r
	}
	r = d.result().Judged(Everything())
	if r.Failed() {
		return nil, r
	}
	observed := r.Series.Observed
	cells := cellsOf(all.where(func(s slab) bool { return !slices.Contains(observed.Periods, s.period) }), d.quantity())
	for _, table := range []series.Table{observed, r.Series.Future} {
		for p, period := range table.Periods {
			for a, band := range table.Ages {
				c := Cell{period, band, series.Missing(), table.Population[p][a], series.Missing()}
				if table.Cases != nil {
					c.Cases = table.Cases[p][a]
				} else if counted, found := all.find(period); found && counted.anyStated() {
					continue
				}
				cells = append(cells, c)
			}
		}
	}
	slices.SortStableFunc(cells, func(a, b Cell) int { return a.Period.Compare(b.Period) })
	return cells, r
}

func cellsOf(l layer, quantity record.Quantity) []Cell {
	var cells []Cell
	for _, s := range l {
		parts := s.parts
		if !s.anyStated() {
			parts = slices.DeleteFunc(slices.Clone(s.totals), func(e entry) bool { return e.value == 0 })
			parts = parts[:min(1, len(parts))]
		}
		for _, part := range parts {
			row := record.Blank(series.Key{}, s.period, part.age, part.at)
			*row.Number(quantity) = part.value
			cells = append(cells, Cell{s.period, part.age, row.Cases, row.Population, row.Rate})
		}
	}
	return cells
}
