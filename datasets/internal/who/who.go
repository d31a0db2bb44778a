// Package who reads the raw files of the WHO Mortality Database, and sums their causes to named sites.
package who

import (
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
)

// Parse reads files that Recognise accepts. They are streamed, and only the sites that out keeps are held.
func Parse(files, dictionaries, siteTables []input.File, out *headed.Output) {
	names := readCountries(dictionaries, out.Problems)
	all := newDeaths(readSites(siteTables, out.Problems), out)
	var first *table
	national, withPopulation := false, false
	before := out.Problems.Errors()
	for _, file := range files {
		t, err := newTable(file)
		if first == nil {
			first = t
		}
		switch {
		case err != nil:
			out.Problems.Errorf(t.At(), "%v", err)
		case t.isEmpty():
			out.Problems.Errorf(t.At(), "there are no rows below the header")
		case !t.ofDeaths():
			national, withPopulation = readPopulation(t, names, out) || national, true
		case !out.PopulationOnly:
			national = all.read(t, names) || national
		default:
			out.Reading(file).Unread = "it holds no population"
		}
	}
	switch mapped := all.write(); {
	case out.Problems.Errors() > before:
	case out.PopulationOnly && !withPopulation:
		out.Problems.Errorf(first.At(), "the file holds deaths, but a population needs the WHO's file pop")
	case !national:
		out.Problems.Errorf(first.At(), "there are no national rows, which have neither Admin1 nor SubDiv")
	case !mapped && !withPopulation:
		out.Problems.Errorf(first.At(), "none of the causes belongs to a known site; name a table that defines some under who_sites")
	}
}

// readPopulation reports whether the file has national rows.
func readPopulation(t *table, names countries, out *headed.Output) (national bool) {
	t.Apply(layout.Layout{Decimal: out.Layout.Decimal}, out.Problems) // filters are for the columns of the deaths
	out.PassOverColumns(t.Table, "not needed beside the ages", t.used()...)
	for at, cells := range out.Rows(t.Table) {
		if !t.isNational(cells) {
			out.Skip(notNational)
			continue
		}
		national = true
		p, ok := t.readPlace(at, cells, names, out.Problems)
		if ok && p.sex == record.UnknownSex {
			out.Skip("of unknown sex")
			continue
		}
		if !ok || !out.Keeps(p.key("")) {
			continue
		}
		people, _ := t.readNumbers(at, cells, out.Problems)
		for band, value := range people.groups() {
			row := record.Blank(p.key(""), p.period(), band, at)
			row.Population = value
			out.Add(row)
		}
	}
	return national
}
