package doubt

import (
	"fmt"
	"math"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// personYearsOrMean sets the population of a period beside that of a much shorter one, such as the first year of a forecast.
func (e evidence) personYearsOrMean(r *record.Reading) verdict {
	var all []populationTotal
	for _, table := range []*record.Table{e.set.Counts, e.set.Populations} {
		for _, key := range spread(table.Keys(), mostSeries) {
			all = append(all, populationTotals(table.RowsOf(key))...)
		}
	}
	for _, long := range slices.Backward(all) {
		if long.file != r.File {
			continue
		}
		for _, short := range all {
			if v := long.beside(short); v.reason != "" {
				return v
			}
		}
	}
	return verdict{}
}

func (h populationTotal) beside(short populationTotal) verdict {
	const farthest, leastRatio, sameSize = 10, 1.5, 1.4
	ratio := float64(h.period.Years()) / float64(short.period.Years())
	if ratio < leastRatio || !h.isOfSamePeople(short) || math.Abs(h.period.Mid()-short.period.Mid()) > farthest {
		return verdict{}
	}
	margin := min(sameSize, math.Sqrt(ratio))
	isAbout := func(size float64) bool { return max(size, short.people) < margin*min(size, short.people) }
	switch {
	case isAbout(h.people / ratio):
		return verdict{record.Accept, fmt.Sprintf("it is about %.2g times that of %v", ratio, short.period)}
	case isAbout(h.people):
		return verdict{record.Stop, fmt.Sprintf("it is about the size of that of %v alone", short.period)}
	}
	return verdict{}
}

// populationTotal is the sum of a file's populations for one series and period.
type populationTotal struct {
	series.Key
	file   string
	period series.Period
	ages   series.AgeBand
	people float64
}

func populationTotals(rows []record.Row) (all []populationTotal) {
	index := map[populationTotal]int{}
	for i := range rows {
		row := &rows[i]
		if series.IsMissing(row.Population) || row.UnknownAge || row.Stratum != "" {
			continue
		}
		h := populationTotal{Key: row.Key, file: row.At.File, period: row.Period}
		if row.Age == series.AllAges { // a total is not added to its parts
			h.ages = row.Age
		}
		if _, met := index[h]; !met {
			index[h] = len(all)
			all = append(all, h)
			all[index[h]].ages = row.Age
		}
		sum := &all[index[h]]
		sum.people += row.Population
		sum.ages = series.AgeBand{From: min(sum.ages.From, row.Age.From), To: max(sum.ages.To, row.Age.To)}
	}
	return all
}

func (h populationTotal) isOfSamePeople(other populationTotal) bool {
	return h.Country == other.Country && h.Sex == other.Sex && h.ages == other.ages
}
