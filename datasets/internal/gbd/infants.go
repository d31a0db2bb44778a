package gbd

import (
	"maps"
	"regexp"
	"slices"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// days are a part of the first year of life, from one day up to but not including another.
type days struct{ from, to int }

const daysInYear = 365

var daysOfPart = map[string]days{
	"early neonatal": {0, 7}, "0-6 days": {0, 7}, "late neonatal": {7, 28}, "7-27 days": {7, 28}, "neonatal": {0, 28}, "<28 days": {0, 28},
	"post neonatal": {28, daysInYear}, "28-364 days": {28, daysInYear}, "1-5 months": {28, 183}, "6-11 months": {183, daysInYear},
}

var inDaysOrMonths = regexp.MustCompile(`days|months|neonatal|^birth$`)

// partOfInfancy gives no days for a part that is not known.
func partOfInfancy(age string) (days, bool) {
	if !inDaysOrMonths.MatchString(age) {
		return days{}, false
	}
	return daysOfPart[age], true
}

// infants gathers the parts of the first year of life, for downloads that lack the whole of it.
type infants struct {
	// cells are in the order of the files.
	cells []*infantCell
	index map[cellKey]*infantCell
	// hasOwn says that there are rows of age 0 or 0-4, and hasBroad that there are wider ones from birth.
	hasOwn, hasBroad bool
}

type cellKey struct {
	series.Key
	stratum record.Stratum
	period  series.Period
	measure series.Measure
}

type infantCell struct {
	// row has no numbers.
	row   record.Row
	parts map[days]*record.Row
}

func (y *infants) noteWhole(row record.Row) {
	if row.Age.From == 0 && !row.Age.Open() {
		y.hasBroad = true
		y.hasOwn = y.hasOwn || row.Age.To < 5
	}
}

func (y *infants) addPart(row record.Row, part days, quantity record.Quantity, value float64) {
	if y.index == nil {
		y.index = map[cellKey]*infantCell{}
	}
	key := cellKey{row.Key, row.Stratum, row.Period, row.Measure}
	c := y.index[key]
	if c == nil {
		c = &infantCell{row, map[days]*record.Row{}}
		y.index[key] = c
		y.cells = append(y.cells, c)
	}
	if c.parts[part] == nil {
		c.parts[part] = &row
	}
	*c.parts[part].Number(quantity) = value
}

// write adds age 0 to every series and year, or to none, so that all have the same ages. It reports whether it did.
func (y *infants) write(out *headed.Output) bool {
	if y.hasOwn {
		return false
	}
	var rows []record.Row
	for _, c := range y.cells {
		row, ok := c.sum()
		if !ok && !y.hasBroad {
			out.Problems.Warnf(y.cells[0].row.At, `ages in days and months are left out, and with them the first year of life; download "<1 year" or "<5 years" too`)
		}
		if !ok {
			return false
		}
		rows = append(rows, row)
	}
	for _, row := range rows {
		out.Add(row)
	}
	return true
}

// tiling finds the parts that cover the year once from a day on, if there are such.
func (c *infantCell) tiling(from int) ([]*record.Row, bool) {
	if from == daysInYear {
		return nil, true
	}
	for _, part := range slices.SortedFunc(maps.Keys(c.parts), func(a, b days) int { return b.to - a.to }) {
		if part.from != from || part.to == from {
			continue
		}
		if rest, ok := c.tiling(part.to); ok {
			return append(rest, c.parts[part]), true
		}
	}
	return nil, false
}

// sum fails if a part is lacking, or if there are rates and some part's do not tell its person-years.
func (c *infantCell) sum() (record.Row, bool) {
	parts, ok := c.tiling(0)
	if !ok {
		return c.row, false
	}
	row := c.row
	row.Cases, row.Population = 0, 0
	personYears, hasRates := 0.0, false
	for _, part := range parts {
		row.Cases += part.Cases
		row.Population += part.Population
		personYears += part.Cases / part.Rate * record.RateBase
		hasRates = hasRates || !series.IsMissing(part.Rate)
	}
	if !hasRates {
		return row, true
	}
	row.Rate = 0
	if row.Cases != 0 {
		row.Rate = row.Cases / personYears * record.RateBase
	}
	return row, !series.IsMissing(row.Rate)
}
