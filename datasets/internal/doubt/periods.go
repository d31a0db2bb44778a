package doubt

import (
	"fmt"
	"math"
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// personYearsOrMean sets the population of a period beside that of a single year, such as the first of a forecast.
func (e evidence) personYearsOrMean(r *record.Reading) verdict {
	const farthest, sameSize = 10, 1.4
	var periods, years []headcount
	for _, table := range []*record.Table{e.set.Counts, e.set.Populations} {
		for _, key := range spread(table.Keys(), mostSeries) {
			for _, h := range headcounts(table.RowsOf(key)) {
				if h.period.Years() == 1 {
					years = append(years, h)
				} else if h.file == r.File {
					periods = append(periods, h)
				}
			}
		}
	}
	for _, p := range slices.Backward(periods) {
		for _, y := range years {
			if !p.isOfSamePeople(y) || math.Abs(p.period.Mid()-y.period.Mid()) > farthest {
				continue
			}
			isAbout := func(size float64) bool { return max(size, y.people) < sameSize*min(size, y.people) }
			switch length := p.period.Years(); {
			case isAbout(p.people / float64(length)):
				return verdict{record.Accept, fmt.Sprintf("it is about %d times that of %v", length, y.period)}
			case isAbout(p.people):
				return verdict{record.Stop, fmt.Sprintf("it is about the size of that of %v alone", y.period)}
			}
		}
	}
	return verdict{}
}

// headcount is the sum of a file's populations for one series and period.
type headcount struct {
	series.Key
	file   string
	period series.Period
	ages   series.AgeBand
	people float64
}

func headcounts(rows []record.Row) (all []headcount) {
	index := map[headcount]int{}
	for i := range rows {
		row := &rows[i]
		if series.IsMissing(row.Population) || row.UnknownAge || row.Stratum != "" {
			continue
		}
		h := headcount{Key: row.Key, file: row.At.File, period: row.Period}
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

func (h headcount) isOfSamePeople(other headcount) bool {
	return h.Country == other.Country && h.Sex == other.Sex && h.ages == other.ages
}
