package seerstat

import (
	"path"
	"regexp"
	"strconv"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/internal/problem"
)

// dictionary is the .dic file that describes an export.
type dictionary struct {
	file input.File
	// sections maps a section's name to its keys and values. Names and keys are in lower case.
	sections map[string]map[string]string
}

var dictionaryStart = regexp.MustCompile(`(?mi)^\s*\[(System|Export Options)\]\s*$`)

// IsDictionary reports whether a file is the .dic of an export.
func IsDictionary(file input.File) bool {
	return dictionaryStart.MatchString(file.Head) && strings.Contains(strings.ToLower(file.Head), "var1name")
}

func parseDictionary(file input.File, text string) dictionary {
	d := dictionary{file, map[string]map[string]string{}}
	section := map[string]string{}
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "[") && strings.HasSuffix(line, "]") {
			section = map[string]string{}
			d.sections[strings.ToLower(line[1:len(line)-1])] = section
		} else if key, value, found := strings.Cut(line, "="); found {
			section[strings.ToLower(strings.TrimSpace(key))] = strings.TrimSpace(strings.Trim(strings.TrimSpace(value), `"`))
		}
	}
	return d
}

func (d dictionary) whole(problems *problem.List) (dictionary, bool) {
	text, ok := d.file.Text(problems)
	return parseDictionary(d.file, text), ok
}

// variable gives a property, such as "name", of the variable in a column.
func (d dictionary) variable(column int, property string) string {
	return d.sections["variables"]["var"+strconv.Itoa(column+1)+property]
}

func (d dictionary) headings() (names []string) {
	for d.variable(len(names), "name") != "" {
		names = append(names, d.variable(len(names), "name"))
	}
	return names
}

// labels are those of a column's codes. There are none if the export writes labels itself.
func (d dictionary) labels(column int) map[string]string {
	if strings.Contains(strings.ToLower(d.sections["export options"]["variable format"]), "label") {
		return nil
	}
	var labels map[string]string
	for code, label := range d.sections["format="+strings.ToLower(d.variable(column, "name"))] {
		if labels == nil {
			labels = map[string]string{}
		}
		labels[headed.Code(code)] = label
	}
	return labels
}

// dataName is the name, without folders, under which SEER*Stat saved the rows.
func (d dictionary) dataName() string {
	return path.Base(strings.ReplaceAll(d.sections["system"]["output filename"], `\`, "/"))
}

// stem is a name without its extensions.
func stem(name string) string {
	name = strings.TrimSuffix(name, ".gz")
	return strings.TrimSuffix(name, path.Ext(name))
}
