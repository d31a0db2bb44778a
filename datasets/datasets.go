// Package datasets reads files into validated series.
package datasets

import (
	"io"
	"maps"
	"slices"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/tidy"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Source names the files of a data set.
type Source struct {
	Files           []string
	PopulationFiles []string
	// Measure may be left empty, for the name of the count column to decide.
	Measure series.Measure
	// AnyMeasure lets files of cases and of deaths be read together, for display.
	AnyMeasure bool
	// Values says what the wide tables among Files hold. It may be left empty, for their titles and names to decide.
	Values Values
	// Layout describes Files, and PopulationLayout describes PopulationFiles.
	Layout, PopulationLayout Layout
	// SiteTables are files that add to the mapping of the WHO's causes to sites.
	SiteTables []string
}

// Layout describes files that are not recognised by their content.
type Layout = record.Layout

// Values is what the cells of a wide table are.
type Values string

// The values. Rates are per 100,000 person-years.
const (
	Counts = Values(record.Counts)
	Rates  = Values(record.Rates)
)

// Dataset is the rows of a Source, sorted into series.
type Dataset struct {
	Measure series.Measure
	groups  map[series.Key]assemble.Group
	// damaged says that rows were lost, so the gaps that they leave are no news.
	damaged bool
}

// Read reports every bad row to problems, and returns the rest.
func Read(source Source, problems *problem.List) *Dataset {
	before := problems.Errors()
	tables := readTables(source.Files, record.Want{Measure: source.Measure, Values: record.Quantity(source.Values), Layout: source.Layout, SiteTables: source.SiteTables}, problems)
	populations := readTables(source.PopulationFiles, record.Want{PopulationOnly: true, Layout: source.PopulationLayout}, problems)
	shareCountry(slices.Concat(tables, populations), problems)
	var ofDeaths, ofCases []string
	for i, table := range tables {
		if table.Measure == series.Mortality {
			ofDeaths = append(ofDeaths, source.Files[i])
		} else if len(table.Rows) > 0 {
			ofCases = append(ofCases, source.Files[i])
		}
	}
	d := &Dataset{Measure: source.Measure, groups: map[series.Key]assemble.Group{}, damaged: problems.Errors() > before}
	switch {
	case len(ofDeaths) > 0 && d.Measure == series.Incidence:
		problems.Errorf(problem.Position{File: ofDeaths[0]}, "the file counts deaths, but the data set's measure is incidence")
	case len(ofDeaths) > 0 && len(ofCases) > 0 && d.Measure == "" && !source.AnyMeasure:
		problems.Errorf(problem.Position{File: ofDeaths[0]}, "the file counts deaths, but %s counts cases; make them two data sets, or set measure to mortality", ofCases[0])
	case len(ofDeaths) > 0:
		d.Measure = series.Mortality
	case d.Measure == "":
		d.Measure = series.Incidence
	}
	for _, group := range assemble.Groups(allRows(tables), allRows(populations), problems) {
		d.groups[group.Key] = group
	}
	return d
}

// Keys lists the series, in order of country, site and sex.
func (d *Dataset) Keys() []series.Key {
	return slices.SortedFunc(maps.Keys(d.groups), series.Key.Compare)
}

// Series validates one series, so that a fault in one that no analysis uses
// stops nothing. The notes tell readers what is unusual about it.
func (d *Dataset) Series(key series.Key, problems *problem.List) (s series.Series, notes []string, ok bool) {
	group, found := d.groups[key]
	if !found {
		problems.Errorf(problem.Position{}, "the data set has no series for %v", key)
		return s, nil, false
	}
	if d.damaged {
		problems = new(problem.List)
	}
	s, ok = group.Series(problems)
	s.Measure = d.Measure
	return s, group.Notes, ok
}

// Inspect validates every series that has any population, or rates alone. Counts alone are no fault until they are analysed.
func (d *Dataset) Inspect(problems *problem.List) {
	for _, key := range d.Keys() {
		if g := d.groups[key]; g.RatesOnly() || assemble.HasPopulation(g.Rows) && assemble.HasObservations(g.Rows) {
			d.Series(key, problems)
		}
	}
}

// WriteTidy prints the rows as a tidy table, leaving empty what the files do not say.
func (d *Dataset) WriteTidy(w io.Writer) error {
	var rows []record.Row
	for _, key := range d.Keys() {
		rows = append(rows, d.groups[key].Rows...)
	}
	return tidy.Write(w, rows)
}
