package assemble

import (
	"slices"

	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// rowOf finds a row of the counts in or after a period.
func (d *builder) rowOf(period series.Period) problem.Position {
	return d.counts.overlapping(series.Period{From: period.From, To: series.AllYears.To})[0].at
}

func (d *builder) noteGaps(table series.Table) {
	var gaps, unpeopled []series.Period
	var blank, suppressed layer
	for p, period := range table.Periods {
		if p > 0 && period.From > table.Periods[p-1].To+1 {
			gaps = append(gaps, series.Period{From: table.Periods[p-1].To + 1, To: period.From - 1})
		}
		s, _ := d.counts.find(period)
		for a, band := range table.Ages {
			if !series.IsMissing(table.Cases[p][a]) || d.scope.Ages.Overlap(band) == 0 {
				continue
			}
			if e := s.sum(band); e.suppressed {
				suppressed = append(suppressed, slab{period: period, at: e.at})
			} else {
				blank = append(blank, slab{period: period, at: e.at})
			}
		}
	}
	grouped := table.Regroup(series.FiveYearBands(d.scope.bands(table.Ages)))
	for p, sizes := range grouped.Population {
		if slices.Contains(sizes, 0) {
			unpeopled = append(unpeopled, table.Periods[p])
		}
	}
	quantity := nameOf(d.quantity())
	if len(gaps) > 0 {
		d.warn(d.rowOf(gaps[0]), note.New("years_lacking", note.Nested("years", abridge(gaps))))
	}
	if len(blank) > 0 {
		d.warn(blank[0].at, note.New("cells_missing", note.Nested("quantity", quantity), note.Nested("years", years(blank.periods()))))
	}
	if len(suppressed) > 0 {
		d.warn(suppressed[0].at, note.New("cells_suppressed", note.Nested("quantity", quantity), note.Nested("years", years(suppressed.periods()))))
	}
	if len(unpeopled) > 0 {
		d.warnOfPopulation(d.rowOf(unpeopled[0]), note.New("population_zero", note.Nested("years", years(unpeopled))))
	}
}

// bands keeps those that reach into the scope.
func (s Scope) bands(all []series.AgeBand) []series.AgeBand {
	return slices.DeleteFunc(slices.Clone(all), func(band series.AgeBand) bool { return s.Ages.Overlap(band) == 0 })
}
