// Package gbd reads downloads from IHME's Global Burden of Disease results tool, and its files of populations.
package gbd

import (
	"regexp"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

func isHeader(t *headed.Table) bool {
	return t.Has("val") && t.Column("metric", "metric name", "metric id") >= 0 && t.Column("measure", "measure name", "measure id") >= 0 || isPopulationHeader(t)
}

var populationName = regexp.MustCompile(`(?i)^IHME.*POP`)

// isPopulationHeader knows IHME's populations after a script has dropped their measure and metric.
func isPopulationHeader(t *headed.Table) bool {
	return t.Has("val", "location name", "age group name", "year id") && t.Column("measure", "measure name", "measure id") < 0 &&
		(populationName.MatchString(t.File.Base) || strings.Contains(t.File.Head, "Neonatal"))
}

// Recognise reports whether a file has one of IHME's headers.
func Recognise(file input.File) bool {
	_, found := headed.Find(file, isHeader)
	return found
}

// download is one file being read.
type download struct {
	*headed.Table
	columns
	out       *headed.Output
	inEnglish map[label]string
	// ofInfants counts the rows that are used only if they can be added up to age 0.
	ofInfants *record.Skipped
}

// Parse reads deaths, incidence and population from files that Recognise accepts. The tool splits a long download into several.
func Parse(files []input.File, out *headed.Output) {
	var downloads []download
	for _, file := range files {
		t, _ := headed.Find(file, isHeader)
		d := download{t, findColumns(t), out, map[label]string{}, new(record.Skipped)}
		if d.isUsable() {
			t.Apply(out.Layout, out.Problems)
			downloads = append(downloads, d)
		}
	}
	places := findPlaces(downloads)
	var young infants
	for _, d := range downloads {
		d.read(places, &young)
	}
	if !young.write(out) {
		for _, d := range downloads {
			out.Reading(d.File).PassOverRows(*d.ofInfants)
		}
	}
}

func (d download) isUsable() bool {
	isPopulation := isPopulationHeader(d.Table)
	switch {
	case isPopulation && !d.out.PopulationOnly && !populationName.MatchString(d.File.Base):
		d.out.Problems.Errorf(d.At(), "this file of IHME's does not say what it counts; name it under population, or say what val is under columns")
	case min(d.location.name, d.sex.name, d.year, d.age.name) < 0 || !isPopulation && min(d.measure.name, d.metric.name) < 0:
		d.out.Problems.Errorf(d.At(), "this GBD file lacks the names of its measure, metric, location, sex or age, or its year; download it again with names, not ids alone")
	default:
		return true
	}
	return false
}

func (d download) read(places places, young *infants) {
	wanted := "numbers or rates of deaths or incidence, by age,"
	if d.out.PopulationOnly {
		wanted = "rows of the measure Population"
	}
	defer d.out.Expect(d.At(), wanted)()
	d.out.PassOverColumns(d.Table, "limits, or not needed beside the names", d.used()...)
	for at, cells := range d.out.Rows(d.Table) {
		d.readRow(at, cells, places, young)
	}
}

func (d download) readRow(at problem.Position, cells []string, places places, young *infants) {
	measure, quantity := d.meaning(cells)
	age := d.ageOf(cells)
	switch {
	case quantity == "" || d.out.PopulationOnly && quantity != record.Population:
		d.out.Skip(`of "` + d.measure.text(cells) + `" as "` + d.metric.text(cells) + `"`)
		return
	case strings.Contains(age, "standardi"):
		d.out.Skip("of standardised rates")
		return
	case !d.Complete(at, cells, d.out.Problems, d.location.name, d.sex.name):
		return
	}
	part, isPart := partOfInfancy(age)
	if isPart {
		age = "<1 year"
	}
	labels := headed.Labels{Country: places.name(d.location, cells), Site: d.site(cells), Sex: d.sexOf(cells), Year: cells[d.year], Age: age}
	row, value, ok := d.out.RowAndValue(d.Table, at, labels, cells, d.value)
	if !ok {
		return
	}
	row.Stratum, row.Measure = d.stratum(cells), measure
	if isPart {
		d.ofInfants.Add("of ages in days or months")
		young.addPart(row, part, quantity, value)
		return
	}
	young.noteWhole(row)
	*row.Number(quantity) = value
	d.out.Add(row)
}
