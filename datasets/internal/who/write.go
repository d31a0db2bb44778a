package who

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"oncocast/datasets/internal/record"
	"oncocast/internal/series"
)

// write hands over the sites of each country and sex, and reports whether any cause belonged to a site.
func (d *deaths) write() (mapped bool) {
	histories := map[countrySex][]*annualReturn{}
	for _, r := range d.returns {
		histories[countrySex{r.country, r.sex}] = append(histories[countrySex{r.country, r.sex}], r)
		r.seen = nil
	}
	d.returns = nil
	order := func(a, b countrySex) int { return cmp.Or(cmp.Compare(a.country, b.country), cmp.Compare(a.sex, b.sex)) }
	for _, whose := range slices.SortedFunc(maps.Keys(d.named), order) {
		returns := histories[whose]
		slices.SortFunc(returns, func(a, b *annualReturn) int { return cmp.Or(a.year-b.year, a.list-b.list) })
		h := history{deaths: d, countrySex: whose, returns: returns, fewest: fewestDeaths(returns)}
		for _, site := range h.keptSites() {
			h.writeSite(site)
		}
		delete(histories, whose)
	}
	return len(d.named) > 0
}

// history is the returns of one country and sex, in order of year and preference.
type history struct {
	*deaths
	countrySex
	returns []*annualReturn
	// fewest is the lowest count of each cause, outside the detailed lists.
	fewest map[int]float64
}

func fewestDeaths(returns []*annualReturn) map[int]float64 {
	fewest := map[int]float64{}
	for _, r := range returns {
		for cause, s := range r.sums {
			if least, seen := fewest[cause]; !lists[r.list].detailed && (!seen || s.total() < least) {
				fewest[cause] = s.total()
			}
		}
	}
	return fewest
}

// keptSites are those with a row in some year. An extract of a few causes thus gives no zeros for the others.
func (h history) keptSites() (sites []string) {
	for i, n := range h.named[h.countrySex] {
		if n.kept {
			sites = append(sites, h.definitions[i].site)
		}
	}
	slices.Sort(sites)
	return slices.Compact(sites)
}

func (h history) writeSite(site string) {
	var definitions []int
	for i, def := range h.definitions {
		if def.site == site && def.appliesTo(h.sex) {
			definitions = append(definitions, i)
		}
	}
	var withoutAges []*annualReturn
	for rest := h.returns; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].year == rest[0].year {
			count++
		}
		switch r, s := h.choose(rest[:count], definitions); {
		case s == nil || h.sex == record.UnknownSex && s.total() == 0:
		case s.grouping == 0 && h.sex != record.UnknownSex:
			withoutAges = append(withoutAges, r)
		default:
			h.writeYear(r, site, s)
		}
		rest = rest[count:]
	}
	if len(withoutAges) > 0 {
		years := make([]string, len(withoutAges))
		for i, r := range withoutAges {
			years[i] = r.period().String()
		}
		h.out.Problems.Warnf(withoutAges[0].at, "%v: the deaths of %s are not given by age, and are left out", withoutAges[0].key(""), strings.Join(years, ", "))
	}
}

// choose sums a site in the first of a year's lists that has a row of it, or else that shows it to be zero.
func (h history) choose(returns []*annualReturn, definitions []int) (chosen *annualReturn, total *sum) {
	for _, r := range returns {
		for _, i := range definitions {
			if h.definitions[i].list != r.list {
				continue
			}
			s, hasRow := h.sumOf(r, i)
			if s != nil && hasRow {
				return r, s
			}
			if s != nil && total == nil {
				chosen, total = r, s
			}
			if lists[r.list].detailed {
				break
			}
		}
	}
	return chosen, total
}

// sumOf is nil if the return does not tell a definition's deaths.
func (h history) sumOf(r *annualReturn, definition int) (total *sum, hasRow bool) {
	if lists[r.list].detailed {
		switch total = r.sums[definition]; {
		case total != nil && total.partial:
			return nil, true
		case total != nil:
			return total, true
		}
	}
	total = &sum{at: r.at}
	for _, code := range h.definitions[definition].codes {
		if lists[r.list].detailed {
			break
		}
		c := h.cause(r.list, code)
		if part := r.sums[c.id]; part != nil {
			total.add(&part.byAge)
			total.at, hasRow = part.at, true
		} else if !h.isZero(r, c) {
			return nil, false
		}
	}
	if !hasRow {
		total.grouping = r.grouping
	}
	return total, hasRow
}

// isZero decides whether a cause without a row in a short list had no deaths, or was not reported.
func (h history) isZero(r *annualReturn, c *cause) bool {
	// A cause that always kills this many has no deaths in one year of 20,000.
	const common = 10
	switch {
	case r.sex == record.UnknownSex:
		return true
	case h.fewest[c.id] >= common:
		return false
	case lists[r.list].isExtra(c.code):
		return h.reported[report{r.country, r.year, c.id}]
	}
	return h.reported[report{r.country, anyYear, c.id}]
}

func (h history) writeYear(r *annualReturn, site string, s *sum) {
	row := record.Blank(r.key(site), r.period(), series.AllAges, s.at)
	row.Measure, row.Revision = series.Mortality, lists[r.list].revision
	for band, deaths := range s.groups() {
		row.Age, row.Cases, row.Suppressed = band, deaths, series.IsMissing(deaths)
		h.out.Add(row)
	}
	if s.unknown > 0 {
		row.Age, row.UnknownAge, row.Cases, row.Suppressed = series.AllAges, true, s.unknown, false
		h.out.Add(row)
	}
}
