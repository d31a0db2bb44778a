// Package table reads any long or wide table. Some of its columns give keys, and the
// others numbers, whose headings may give the keys that no column does.
package table

import (
	"regexp"
	"slices"

	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
)

var packedKeys = regexp.MustCompile(`^\w+(?:,\w+)+\\(?:TIME_PERIOD|time)\t`)

// Recognise reports whether the file has a header that places numbers by year and age.
func Recognise(file input.File, want record.Want) bool {
	p := findHeader(file, want)
	return p != nil && p.placesNumbers() && !p.isOtherVariant()
}

// WhyUnrecognised says why a file that Recognise refuses is passed over.
func WhyUnrecognised(file input.File, want record.Want) string {
	if !file.IsSheet {
		return noTable
	}
	if p := findHeader(file, want); p != nil && p.isOtherVariant() {
		return "it holds another variant than the medium one"
	}
	return noTable
}

const noTable = "no table was recognised in it"

// Parse adds the file's rows to the table, and reports every bad row. Of a file
// that Recognise refuses, it says what the header lacks.
func Parse(file input.File, want record.Want, table *record.Table, problems *problem.List) {
	if packedKeys.MatchString(file.Head) {
		problems.Errorf(file.At(1), "this is Eurostat's TSV, which packs its keys into one column; "+
			"download the numbers as SDMX-CSV, and set columns: {deaths: OBS_VALUE} and where: {unit: NR}")
		return
	}
	p := findHeader(file, want)
	if p == nil {
		problems.Errorf(file.At(1), "found no header; a table starts with country,site,sex,year,age,cases,population, "+
			"or has years or ages across; name other headings under the data set's columns")
		return
	}
	p.checkRoles()
	if len(p.faults) == 0 {
		p.finish()
	}
	for _, warning := range p.warnings {
		problems.Warnf(p.at(), "%s", warning)
	}
	for _, request := range p.requests {
		problems.Warnf(p.at(), "%s", request)
	}
	for _, fault := range slices.Compact(p.faults) {
		problems.Errorf(p.at(), "%s", fault)
	}
	if len(p.faults) == 0 {
		newReader(p, table, problems).read()
	}
}
