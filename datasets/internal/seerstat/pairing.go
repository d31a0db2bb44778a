package seerstat

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/cell"
	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
)

// Companions are where the other half of an export may lie: the rows of a dictionary, or the dictionary of any other file.
func Companions(file input.File) []string {
	if !IsDictionary(file) {
		return []string{stem(file.Base) + ".dic", stem(file.Base) + ".DIC"}
	}
	saved := parseDictionary(file, file.Head).dataName()
	name := stem(file.Base)
	return []string{name + filepath.Ext(saved), name + ".txt", name + ".csv", name + ".gz", name + ".txt.gz", name + ".csv.gz"}
}

// Recognise reports whether a file holds the rows of an export.
func Recognise(file input.File, dictionaries []input.File) bool {
	_, _, found := pair(file, dictionaries)
	return found
}

var seerAge = regexp.MustCompile(`^age recode\b`)

func isHeader(t *headed.Table) bool {
	return slices.ContainsFunc(t.Names, seerAge.MatchString) && t.Column("count", "population") >= 0
}

// pair finds a file's header and its dictionary, which is empty if there is none.
// Exports often share their variables but not their codes, so names decide before headings do.
func pair(file input.File, dictionaries []input.File) (*headed.Table, dictionary, bool) {
	var byName, byHeader []dictionary
	for _, candidate := range dictionaries {
		switch d := parseDictionary(candidate, candidate.Head); {
		case strings.EqualFold(stem(candidate.Name), stem(cmp.Or(file.Workbook, file.Name))):
			byName = slices.Insert(byName, 0, d)
		case strings.EqualFold(stem(candidate.Base), stem(file.Base)), strings.EqualFold(stem(d.dataName()), stem(file.Base)):
			byName = append(byName, d)
		default:
			if _, found := d.findHeader(file); found {
				byHeader = append(byHeader, d)
			}
		}
	}
	if len(byHeader) == 1 {
		byName = append(byName, byHeader[0])
	}
	for _, d := range byName {
		if t, found := d.findHeader(file); found {
			return t, d, true
		}
		if t, found := d.headless(file); found {
			return t, d, true
		}
	}
	t, found := headed.Find(file, isHeader)
	return t, dictionary{}, found
}

func (d dictionary) findHeader(file input.File) (*headed.Table, bool) {
	want := headed.New(file, d.headings(), 0, 0).Names
	return headed.Find(file, func(t *headed.Table) bool {
		return len(t.Names) == len(want) && t.Has(want...)
	})
}

// headless goes by the length of the first row, as the separator may have changed since the export.
func (d dictionary) headless(file input.File) (*headed.Table, bool) {
	headings := d.headings()
	if strings.EqualFold(d.sections["export options"]["variable names included"], "true") && !strings.ContainsAny(file.Head[:min(1, len(file.Head))], "0123456789") {
		return nil, false
	}
	for _, separator := range cell.Separators + string(cell.Spaces) {
		for _, cells := range headed.Top(file, separator) {
			if len(cells) == len(headings) && len(cells) > 1 {
				return headed.New(file, headings, 0, separator), true
			}
		}
	}
	return nil, false
}
