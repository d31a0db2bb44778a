package who

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"oncocast/datasets/internal/input"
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
	h.warnOfExtract(definitions)
	var withoutAges []*annualReturn
	// The pattern has the deaths by age of the years so far. Later years would leak into a backtest.
	pattern := evenPattern()
	for rest := h.returns; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].year == rest[0].year {
			count++
		}
		switch r, s := h.choose(rest[:count], definitions); {
		case s == nil || h.sex == record.UnknownSex && s.total() == 0:
		case h.isFalseTotal(r, s):
			h.out.Problems.Warnf(s.at, "%v: %s has fewer deaths in %d than another cause, so it is not all causes, and that year is left out", r.key(site), allCausesInListB, r.year)
		case s.grouping == 0 && h.sex != record.UnknownSex:
			withoutAges = append(withoutAges, r)
		default:
			floats.Add(pattern[:], s.values[:])
			h.writeYear(r, site, *s, pattern)
			h.passOverRivals(r, rest[:count])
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

func (h history) isFalseTotal(r *annualReturn, s *sum) bool {
	if !lists[r.list].isListB() {
		return false
	}
	row := r.sums[h.cause(r.list, allCausesInListB).id]
	return row != nil && row.at == s.at && s.total() < r.largest
}

// passOverRivals notes as unused the other lists in which a year was reported.
func (h history) passOverRivals(chosen *annualReturn, returns []*annualReturn) {
	const phrase = "the rows of a year that is also in another list, for the sites that are taken from that one"
	for _, r := range returns {
		if r == chosen {
			continue
		}
		reading := h.out.Reading(input.File{Name: r.at.File})
		if !slices.Contains(reading.PassedOver, phrase) {
			reading.PassedOver = append(reading.PassedOver, phrase)
		}
	}
}

// warnOfExtract notices when a site such as all cancers is summed from a file that was cut down to a few causes.
func (h history) warnOfExtract(definitions []int) {
	const manyCodes, fewestSites = 50, 8
	named := h.named[h.countrySex]
	for _, i := range definitions {
		def := h.definitions[i]
		if !lists[def.list].detailed || len(def.codes) < manyCodes || !named[i].hasRow || h.sex == record.UnknownSex {
			continue
		}
		sites := 0
		for j, other := range h.definitions {
			if other.list == def.list && named[j].hasRow {
				sites++
			}
		}
		if sites < fewestSites {
			r := h.returns[slices.IndexFunc(h.returns, func(r *annualReturn) bool { return r.list == def.list })]
			h.out.Problems.Warnf(r.at, "%v: the files hold few causes, so this sum may lack some", r.key(def.site))
		}
	}
}

func (h history) writeYear(r *annualReturn, site string, s sum, pattern *[ageColumns]float64) {
	row := record.Blank(r.key(site), r.period(), series.AllAges, s.at)
	row.Measure, row.Revision = series.Mortality, lists[r.list].revision
	row.SmallCountsShared = s.withheld.followsRule()
	if row.SmallCountsShared {
		s.withheld.shareOut(&s.values, pattern)
	} else {
		s.withheld.markMissing(&s.values)
	}
	for band, deaths := range s.groups() {
		row.Age, row.Cases, row.Suppressed = band, deaths, series.IsMissing(deaths)
		h.out.Add(row)
	}
	if s.unknown > 0 {
		row.Age, row.UnknownAge, row.Cases, row.Suppressed = series.AllAges, true, s.unknown, false
		h.out.Add(row)
	}
}
