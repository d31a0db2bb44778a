package assemble

import (
	"slices"

	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// rowOf finds a row of the counts in or after a period.
func (d *draft) rowOf(period series.Period) problem.Position {
	return d.counts.overlapping(series.Period{From: period.From, To: series.AllYears.To})[0].at
}

func (d *draft) noteGaps(table series.Table) {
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
	const consequence = "no totals are shown or scored there, and methods use the cells that are known"
	if len(gaps) > 0 {
		d.warnf(d.rowOf(gaps[0]), "there are no data for %s", abridge(gaps))
	}
	if len(blank) > 0 {
		d.warnf(blank[0].at, "%s are missing in %s; %s", d.quantity(), years(blank.periods()), consequence)
	}
	if len(suppressed) > 0 {
		d.warnf(suppressed[0].at, "%s are suppressed in %s and stay missing; %s", d.quantity(), years(suppressed.periods()), consequence)
	}
	if len(unpeopled) > 0 {
		d.warnOfPopulation(d.rowOf(unpeopled[0]), "an age group has a population of zero in %s, so it has no rate to standardise; ages or years can leave it out", years(unpeopled))
	}
}

// bands keeps those that reach into the scope.
func (s Scope) bands(all []series.AgeBand) []series.AgeBand {
	return slices.DeleteFunc(slices.Clone(all), func(band series.AgeBand) bool { return s.Ages.Overlap(band) == 0 })
}
