// Package wonder reads exports from CDC WONDER: deaths, cancer incidence and populations.
package wonder

import (
	"cmp"
	"slices"
	"strconv"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/layout"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Recognise reports whether a file has WONDER's header.
func Recognise(file input.File) bool {
	_, found := headed.Find(file, isHeader)
	return found
}

// export is one file being read.
type export struct {
	*headed.Table
	columns
	out *headed.Output
	// fixed are the labels that hold for every row, where there is no column.
	fixed headed.Labels
}

// Parse reads a file that Recognise accepts.
func Parse(file input.File, out *headed.Output) {
	t, _ := headed.Find(file, isHeader)
	t.Apply(out.Layout, out.Problems)
	defer out.Expect(t.At(), "rows")()
	e := export{Table: t, columns: findColumns(t), out: out}
	notes := readFooter(t, e.columns, out.Problems)
	if e.age < 0 {
		out.Problems.Errorf(t.At(), "the export is not by age; export it again grouped by an age group, Year and Sex")
		return
	}
	if !e.fixLabels(notes) {
		return
	}
	e.warnOfUnknownGroupings()
	var shown grid
	t.End = notes.line
	out.PassOverColumns(t, "repeated as codes or labels, or derived figures", slices.Concat(e.keys(), e.strata, []int{e.notes, e.count, e.population})...)
	for at, cells := range out.Rows(t) {
		if e.isTotal(cells) {
			out.Skip(record.OfTotals)
			continue
		}
		if !t.Complete(at, cells, out.Problems, e.keys()...) {
			continue
		}
		if row, ok := e.readRow(at, cells); ok {
			shown.add(row)
			out.Add(row)
		}
	}
	if e.count >= 0 {
		shown.restoreHidden(notes, t.File.At(notes.line), out)
	}
}

// warnOfUnknownGroupings keeps a kind of place or cause that is not known from being summed away unseen.
func (e *export) warnOfUnknownGroupings() {
	for _, column := range e.strata {
		if !partPattern.MatchString(e.Names[column]) && !e.IsFiltered(column) {
			e.out.Problems.Warnf(e.At(), "the rows are summed over %q; choose among them, or list them all, under where", e.Headings[column])
		}
	}
}

// fixLabels takes what the rows do not say from the user's constants, or else from the footer.
func (e *export) fixLabels(notes footer) bool {
	constants := e.out.Layout.Constants
	e.fixed = headed.Labels{
		Country: cmp.Or(constants[layout.Country], notes.place(), "United States"),
		Site:    cmp.Or(constants[layout.Site], notes.site()),
		Sex:     cmp.Or(constants[layout.Sex], notes.sex(), "both"),
	}
	if e.year >= 0 {
		return true
	}
	period, err := notes.period()
	e.fixed.Year = cmp.Or(constants[layout.Year], period)
	switch named := yearsIn(e.File.Base); {
	case e.fixed.Year != "":
	case err != nil:
		e.out.Problems.Errorf(e.File.At(notes.line), "%v", err)
	case len(named) == 1:
		e.fixed.Year = strconv.Itoa(named[0])
		e.out.Problems.Warnf(e.At(), "neither a column nor the notes give the year, so %s was taken from the file's name", e.fixed.Year)
	default:
		e.out.Problems.Errorf(e.At(), "neither a column nor the notes give the year; export it again grouped by Year")
	}
	return e.fixed.Year != ""
}

func (e *export) readRow(at problem.Position, cells []string) (record.Row, bool) {
	labels := e.fixed
	labels.Country, labels.Site, labels.Age = finest(cells, e.places, labels.Country), finest(cells, e.sites, labels.Site), cells[e.age]
	if e.sex >= 0 {
		labels.Sex = cells[e.sex]
	}
	if e.year >= 0 {
		labels.Year = cells[e.year]
	}
	row, ok := e.out.Row(at, labels)
	if !ok || !e.out.Keeps(row.Key) {
		return row, false
	}
	var countOK, populationOK, unstated bool
	row.Cases, countOK = e.Count(at, cells, e.count, e.out.Problems)
	row.Population, populationOK = e.Count(at, cells, e.population, e.out.Problems)
	row.Measure, row.Suppressed = e.measure, cell.IsSuppressed(headed.Cell(cells, e.count))
	strata := make([]string, len(e.strata))
	for i, column := range e.strata {
		strata[i] = cmp.Or(cell.Name(cells[column]), record.Total)
		unstated = unstated || cell.IsUnknown(cells[column]) || cell.IsMissing(cells[column]) && cells[column] != ""
	}
	row.Stratum = record.NewStratum(strata...)
	// Everyone in the population has a race and an origin, though not every death does.
	if unstated && e.population >= 0 && series.IsMissing(row.Population) && !row.UnknownAge {
		row.Population = 0
	}
	return row, countOK && populationOK
}
