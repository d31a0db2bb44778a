package datasets

import (
	"slices"

	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Futures is another population for the years after a data set's counts.
type Futures struct {
	// BySite says that the files give a site a population of its own.
	BySite bool
	// Files are those that were read.
	Files []File
	data  *Dataset
}

// ReadFutures reads files that have a population alone. It reports every bad row to problems, and is nil if there was one.
func (d *Dataset) ReadFutures(files []string, layout Layout, problems *problem.List) *Futures {
	before := problems.Errors()
	table := &record.Table{Selects: d.source.Selects, PopulationIs: layout.PopulationIs}
	read := readFiles(files, record.Want{PopulationOnly: true, Layout: layout, Selects: table.Keeps}, table, problems)
	if problems.Errors() > before {
		return nil
	}
	other := *d
	other.set = d.set.WithFutures(table)
	return &Futures{slices.ContainsFunc(table.Seen(), func(key series.Key) bool { return key.Site != "" }), read, &other}
}

// Of gives the future population of a series or sum. It has no periods if the files lack it.
func (f *Futures) Of(key series.Key, request Request) (series.Table, error) {
	s, err := f.data.Leaf(key, request, new(problem.List))
	return s.Future, err
}

// Within reports whether a series that is no sum lies in one of the countries, one of the sites and one of the sexes.
// A group, a total and "both" stand for all that they hold, and nil for anything.
func (d *Dataset) Within(leaf series.Key, countries, sites, sexes []string) bool {
	ofSex := sexes == nil || slices.Contains(sexes, leaf.Sex) || slices.Contains(sexes, "both")
	return ofSex && (countries == nil || d.countries.holds(countries, leaf.Country)) && (sites == nil || d.sites.holds(sites, leaf.Site))
}

func (m dimension) holds(names []string, leaf string) bool {
	reached := slices.Clone(names)
	for i := 0; i < len(reached); i++ {
		held := slices.Concat(m.groups[reached[i]], m.totals[reached[i]].Parts)
		if remainder, isTotal := m.remainderOf[reached[i]]; isTotal {
			held = append(held, remainder)
		}
		reached = append(reached, slices.DeleteFunc(held, func(name string) bool { return slices.Contains(reached, name) })...)
	}
	return slices.Contains(reached, leaf)
}
