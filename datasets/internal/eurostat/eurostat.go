// Package eurostat reads Eurostat's deaths and populations in SDMX-CSV, with codes, labels or both.
package eurostat

import (
	"strconv"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Recognise reports whether a file is one of the tables that are known to hold deaths or people.
func Recognise(file input.File) bool {
	_, holds := find(file)
	return holds != ""
}

// ownColumns are the headings of each role, as headed.Name writes them.
var ownColumns = map[layout.Role]string{
	layout.Country: "geo", layout.Site: "icd10", layout.Sex: "sex", layout.Age: "age", layout.Year: "time period",
	layout.Cases: "obs value", layout.Deaths: "obs value", layout.Population: "obs value", layout.Rate: "obs value",
}

// AgreesWith reports whether the user's description only names the columns that are read anyway.
func AgreesWith(want record.Want) bool {
	for role, heading := range want.Layout.Columns {
		if ownColumns[role] != headed.Name(heading) {
			return false
		}
	}
	return want.Values == "" && (want.Layout.Scale == 0 || want.Layout.Scale == 1)
}

// table is one file being read.
type table struct {
	*headed.Table
	columns
	holds record.Quantity
	out   *headed.Output
}

// Parse reads a file that Recognise accepts.
func Parse(file input.File, out *headed.Output) {
	found, holds := find(file)
	t := table{found, findColumns(found), holds, out}
	if out.PopulationOnly && holds != record.Population {
		out.Problems.Errorf(t.At(), "this table of Eurostat's is of deaths; a population needs one such as demo_pjan")
		return
	}
	t.Apply(out.Layout, out.Problems)
	defer out.Expect(t.At(), "rows")()
	for _, d := range t.others {
		t.Decode(d.code, synonyms)
	}
	seen := t.survey()
	choices, ok := t.choose(seen)
	if !ok {
		return
	}
	if holds == record.Population && out.Layout.PopulationIs == "" {
		out.Reading(file).PopulationAtTurn(t.At(), "1 January", out.Problems)
	}
	out.PassOverColumns(t.Table, "about the download", t.used()...)
	for at, cells := range out.Rows(t.Table) {
		stratum, other := choices.place(cells)
		if other != "" {
			out.Skip("of " + strconv.Quote(other))
		} else if t.Complete(at, cells, out.Problems, t.geo.code, t.sex.code, t.age.code) {
			t.readRow(at, cells, stratum, seen)
		}
	}
}

func (t table) readRow(at problem.Position, cells []string, stratum record.Stratum, seen survey) {
	labels := headed.Labels{Country: t.geo.name(cells), Site: t.cause.name(cells), Sex: t.sex.value(cells), Year: cells[t.time], Age: t.age.value(cells)}
	if isOpenAge(labels.Age) && t.out.Layout.Label(layout.Age, labels.Age) == labels.Age {
		labels.Age = t.openAges(at, cells, seen)
	}
	if labels.Age == "" {
		t.out.Skip("of an open age group without a number")
		return
	}
	row, value, ok := t.out.RowAndValue(t.Table, at, labels, cells, t.number)
	if !ok {
		return
	}
	row.Stratum = stratum
	*row.Number(t.holds) = value
	if t.holds != record.Population {
		row.Measure = series.Mortality
		row.Suppressed = series.IsMissing(value) && t.isConfidential(cells)
	}
	t.out.Add(row)
}

func (t table) isConfidential(cells []string) bool {
	isFlag := func(text string) bool { return strings.EqualFold(text, "c") || strings.EqualFold(text, "confidential") }
	return isFlag(t.flag.value(cells)) || isFlag(t.status.value(cells))
}
