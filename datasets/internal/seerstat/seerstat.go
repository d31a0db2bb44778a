// Package seerstat reads the export of a SEER*Stat rate or frequency session, with its .dic dictionary.
package seerstat

import (
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

// flags may follow a number, or stand in for it.
const flags = "^~#*+!@&$"

// export is one file being read.
type export struct {
	*headed.Table
	columns
	out *headed.Output
	// rateBase is the person-years that the file's rates refer to.
	rateBase float64
}

// Parse reads files that Recognise accepts.
func Parse(files, dictionaries []input.File, out *headed.Output) {
	for _, file := range files {
		parse(file, dictionaries, out)
	}
}

func parse(file input.File, dictionaries []input.File, out *headed.Output) {
	t, d, _ := pair(file, dictionaries)
	if d.sections != nil {
		var ok bool
		d, ok = d.whole(out.Problems)
		if !ok {
			return
		}
	}
	e := export{Table: t, columns: findColumns(t, d), out: out, rateBase: record.RateBase}
	if base, err := strconv.ParseUint(headed.Code(d.sections["session options"]["ratesascasesper"]), 10, 32); err == nil && base > 0 {
		e.rateBase = float64(base)
	}
	if fault := e.fault(d); fault != "" {
		out.Problems.Errorf(t.At(), "%s", fault)
		return
	}
	t.Apply(out.Layout, out.Problems)
	for column, labels := range e.labels {
		t.Decode(column, labels)
	}
	defer out.Expect(t.At(), "rows")()
	selected := e.selected()
	out.PassOverColumns(t, "derived figures", e.used()...)
	for at, cells := range out.Rows(t) {
		if !selected(cells) {
			out.Skip("outside the session's selection")
			continue
		}
		if !t.Complete(at, cells, out.Problems, e.sex, e.site, e.place) {
			continue
		}
		if row, ok := e.readRow(at, cells); ok {
			out.Add(row)
		}
	}
}

// fault says why the export cannot be read, if so.
func (e *export) fault(d dictionary) string {
	switch {
	case e.count < 0 && e.population < 0 && e.rate < 0:
		return "this SEER*Stat export has no column Count; export a rate session that shows counts and populations, with every variable in the rows"
	case e.age < 0:
		return "this SEER*Stat export is not by age; add an age recode to the session's rows"
	case e.year < 0 && e.out.Layout.Constants[layout.Year] == "":
		return "this SEER*Stat export is not by year; add the year to the session's rows, or give it as a constant"
	case d.sections == nil && e.isCoded():
		return "this SEER*Stat export holds codes, and no dictionary matches it; keep its .dic file beside it, under the same name"
	}
	return ""
}

// isCoded looks at the first age, whose label would be "00 years" or the like.
func (e *export) isCoded() bool {
	for _, cells := range e.Rows(new(problem.List)) {
		_, err := strconv.Atoi(headed.Code(cells[e.age]))
		return err == nil
	}
	return false
}

// selected tells rows within the session's selection. SEER*Stat lists the
// ages, years, sexes and places outside it too, with no cases and no population.
func (e *export) selected() func(cells []string) bool {
	type label struct {
		column int
		text   string
	}
	columns := slices.DeleteFunc([]int{e.age, e.year, e.sex, e.place}, func(column int) bool { return column < 0 || e.population < 0 })
	isZero := func(text string) bool { return text != "" && strings.Trim(text, "0.,") == "" }
	inUse := map[label]bool{}
	for _, cells := range e.Lines(new(problem.List)) {
		if len(cells) < len(e.Headings) || isZero(headed.Cell(cells, e.population)) && (e.count < 0 || isZero(cells[e.count])) {
			continue
		}
		for _, column := range columns {
			inUse[label{column, cells[column]}] = true
		}
	}
	return func(cells []string) bool {
		return !slices.ContainsFunc(columns, func(column int) bool { return !inUse[label{column, cells[column]}] })
	}
}

func (e *export) readRow(at problem.Position, cells []string) (record.Row, bool) {
	for column, name := range e.Headings {
		if labels := e.labels[column]; labels != nil {
			label, known := labels[headed.Code(cells[column])]
			if !known {
				e.out.Problems.Errorf(at, "%s: the dictionary has no code %q; is it that of another export?", name, cells[column])
				return record.Row{}, false
			}
			cells[column] = label
		}
	}
	row, ok := e.out.Row(at, headed.Labels{
		Country: headed.Cell(cells, e.place), Site: headed.Cell(cells, e.site), Sex: headed.Cell(cells, e.sex), Year: headed.Cell(cells, e.year), Age: cells[e.age],
	})
	if !ok || !e.out.Keeps(row.Key) {
		return row, false
	}
	strata := make([]string, len(e.strata))
	for i, column := range e.strata {
		strata[i] = cell.Name(cells[column])
		if isTotal(strata[i]) {
			strata[i] = record.Total
		}
	}
	row.Stratum, row.Measure = record.NewStratum(strata...), e.measure
	for _, column := range []int{e.count, e.population, e.rate} {
		if column >= 0 {
			cells[column] = strings.Trim(cells[column], flags+" ")
		}
	}
	var countOK, populationOK bool
	row.Cases, countOK = e.Count(at, cells, e.count, e.out.Problems)
	row.Population, populationOK = e.Count(at, cells, e.population, e.out.Problems)
	// SEER*Stat knows every count, so it leaves one out only to suppress it.
	row.Suppressed = e.count >= 0 && cell.IsMissing(cells[e.count])
	if min(e.count, e.population) < 0 {
		row.Rate, ok = e.Value(at, cells, e.rate, e.out.Problems)
		row.Rate = record.Tidied(row.Rate * record.RateBase / e.rateBase)
	}
	return row, ok && countOK && populationOK
}

// isTotal knows All races and the like, but not All other.
func isTotal(label string) bool {
	words := strings.Fields(strings.ToLower(label))
	return cell.IsTotal(label) || len(words) > 1 && words[0] == "all" && !strings.HasPrefix(words[1], "other")
}
