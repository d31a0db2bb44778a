package draft

import (
	"cmp"
	"maps"
	"slices"

	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// mostSeries keeps the first build to about a minute.
const mostSeries = 12

// dataset is an entry under datasets, with its analyses.
type dataset struct {
	source  datasets.Source
	measure series.Measure
	// all are the series of the files.
	all    []series.Key
	chosen []candidate
	// These are the totals that seem to be among the chosen.
	countryTotals, siteTotals []datasets.Total
}

// candidate is a series that builds, if limited to some ages.
type candidate struct {
	series.Key
	ages  series.AgeBand
	years series.Period
	// recent is the count of the last ten periods, by which the most common cancers are found.
	recent float64
	// forecast says that the files have a population for all the years to be projected.
	forecast bool
}

// choose tries the settings that repair common gaps, and keeps those that let more series build.
func choose(data *datasets.Dataset, source datasets.Source, problems *problem.List) (dataset, bool) {
	best := dataset{source: source, measure: data.Measure, all: data.Keys()}
	batches := batches(best.all)
	for _, keys := range batches {
		for _, repair := range []datasets.Source{
			{}, {PopulationGaps: datasets.GapsInterpolate}, {AbsentRows: datasets.AbsentMissing},
			{PopulationGaps: datasets.GapsInterpolate, AbsentRows: datasets.AbsentMissing},
		} {
			source.PopulationGaps, source.AbsentRows = repair.PopulationGaps, repair.AbsentRows
			if found := candidates(data.With(source), keys); len(found) > len(best.chosen) {
				best.source, best.chosen = source, found
			}
			if len(best.chosen) == len(keys) {
				break
			}
		}
		if len(best.chosen) > 0 {
			best.chosen = commonest(best.chosen)
			best.findTotals(data)
			return best, true
		}
	}
	if len(batches) > 0 {
		prepare(data, batches[0][0], series.AllAges, problems)
	}
	return best, false
}

// batches has all the series if they are few, and otherwise those of each country, starting with the one that has most.
func batches(all []series.Key) [][]series.Key {
	// An analysis cannot ask for an empty name, other than by asking for all.
	var named series.Key
	for _, key := range all {
		named = series.Key{Country: cmp.Or(named.Country, key.Country), Site: cmp.Or(named.Site, key.Site), Sex: cmp.Or(named.Sex, key.Sex)}
	}
	byCountry := map[string][]series.Key{}
	for _, key := range all {
		if (key.Country == "") == (named.Country == "") && (key.Site == "") == (named.Site == "") && (key.Sex == "") == (named.Sex == "") {
			batch := key.Country
			if len(all) <= mostSeries {
				batch = ""
			}
			byCountry[batch] = append(byCountry[batch], key)
		}
	}
	return slices.SortedFunc(maps.Values(byCountry), func(a, b []series.Key) int { return cmp.Or(len(b)-len(a), a[0].Compare(b[0])) })
}

func candidates(data *datasets.Dataset, keys []series.Key) []candidate {
	var found []candidate
	for _, key := range keys {
		c, ok := prepare(data, key, series.AllAges, new(problem.List))
		if !ok {
			if ages, some := data.SoundAges(key); some {
				c, ok = prepare(data, key, ages, new(problem.List))
			}
		}
		if ok {
			found = append(found, c)
		}
	}
	return found
}

func prepare(data *datasets.Dataset, key series.Key, ages series.AgeBand, problems *problem.List) (candidate, bool) {
	s, _, ok := data.Part(key, datasets.Request{Ages: ages}, problems)
	if !ok {
		return candidate{}, false
	}
	settings := compute.DefaultSettings()
	settings.Ages = countedAges(s.Observed, ages)
	if settings.Ages != ages {
		return prepare(data, key, settings.Ages, problems)
	}
	if _, err := compute.Prepare(s, settings); err != nil {
		// Rates alone cannot be pooled over the standard's open group.
		if under85 := (series.AgeBand{From: ages.From, To: 84}); s.RatesOnly && ages.To > under85.To {
			return prepare(data, key, under85, problems)
		}
		problems.Errorf(problem.Position{}, "%v (%v)", err, key)
		return candidate{}, false
	}
	c := candidate{Key: key, ages: ages, years: s.Observed.YearRange()}
	c.forecast = len(s.Future.Periods) > 0 && s.Future.Last().To >= c.years.To+settings.Horizon
	for _, row := range s.Observed.Cases[max(0, len(s.Observed.Cases)-10):] {
		for _, count := range row {
			if !series.IsMissing(count) {
				c.recent += count
			}
		}
	}
	return c, true
}

// countedAges narrows the ages to the longest run without a band that is suppressed in every year, as no method can project one.
func countedAges(table series.Table, ages series.AgeBand) series.AgeBand {
	table = table.Regroup(slices.DeleteFunc(series.FiveYearBands(table.Ages), func(band series.AgeBand) bool { return !ages.Contains(band) }))
	best, most, start := ages, 0, 0
	for a, band := range table.Ages {
		if !slices.ContainsFunc(table.Cases, func(row []float64) bool { return !series.IsMissing(row[a]) }) {
			start = a + 1
		} else if a+1-start > most {
			best, most = series.AgeBand{From: table.Ages[start].From, To: band.To}, a+1-start
		}
	}
	if most == len(table.Ages) {
		return ages
	}
	return best
}

func commonest(all []candidate) []candidate {
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.recent, a.recent) })
	all = all[:min(len(all), mostSeries)]
	slices.SortFunc(all, func(a, b candidate) int { return a.Compare(b.Key) })
	return all
}
