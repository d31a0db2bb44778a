// Package ci5 reads IARC's Cancer Incidence in Five Continents: the annual series (CI5plus), and the volumes' detailed files.
// CI5plus of 2019 has ages in columns and a file of populations; that of 2024 is one long table.
package ci5

import (
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets/internal/headed"
	"oncocast/datasets/internal/input"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

func isLong(t *headed.Table) bool {
	return t.Has("id code", "cancer code", "sex", "year", "age", "cases", "py") && t.Column("id label", "cancer label") < 0
}

func isHeader(t *headed.Table) bool {
	return isLong(t) || t.Has("registry", "year", "sex") && (t.Has("cancer", "n0 4") || t.Has("p0 4"))
}

// Recognise reports whether a file holds cases or populations.
func Recognise(file input.File) bool {
	_, found := headed.Find(file, isHeader)
	return found || isOfVolume(file)
}

var continentFile = regexp.MustCompile(`(?i)_(cases|pops)\b`)

// Companions are the names of the dictionaries that may lie beside a file.
func Companions(file input.File) []string {
	switch t, found := headed.Find(file, isHeader); {
	case isOfVolume(file):
		return []string{"registry.txt", "cancer.txt"}
	case !found:
		return nil
	case isLong(t):
		return []string{"id_dict.csv", "cancer_dict.csv"}
	}
	return []string{continentFile.ReplaceAllString(file.Base, ""), "cancer_summary.csv"}
}

// value is a column of numbers. Its age is empty in the long table.
type value struct {
	column   int
	quantity record.Quantity
	age      string
}

// table is one file being read.
type table struct {
	*headed.Table
	registry, cancer, sex, year, age int
	values                           []value
}

var ageHeading = regexp.MustCompile(`^([np]) ?(?:(\d+ \d+)|(\d+)(?: ?plus)?|(unk))$`)

func newTable(file input.File) table {
	found, _ := headed.Find(file, isHeader)
	t := table{found, found.Column(registryCode...), found.Column(cancerCode...), found.Column("sex"), found.Column("year"), found.Column("age"), nil}
	if isLong(found) {
		t.values = []value{{t.Column("cases"), record.Counts, ""}, {t.Column("py"), record.Population, ""}}
		return t
	}
	for column, name := range t.Names {
		if match := ageHeading.FindStringSubmatch(name); match != nil {
			v := value{column, record.Counts, strings.Replace(match[2], " ", "-", 1) + match[4]}
			if match[1] == "p" {
				v.quantity = record.Population
			}
			if match[3] != "" {
				v.age = match[3] + "+"
			}
			t.values = append(t.values, v)
		}
	}
	return t
}

func (t table) used() []int {
	used := []int{t.registry, t.cancer, t.sex, t.year, t.age}
	for _, v := range t.values {
		used = append(used, v.column)
	}
	return used
}

// ageGroups are the long table's ages, by their codes.
var ageGroups = map[string]string{
	"1": "0-4", "2": "5-9", "3": "10-14", "4": "15-19", "5": "20-24", "6": "25-29", "7": "30-34", "8": "35-39", "9": "40-44", "10": "45-49",
	"11": "50-54", "12": "55-59", "13": "60-64", "14": "65-69", "15": "70-74", "16": "75-79", "17": "80-84", "18": "85+", "19": "unknown",
}

// Parse reads files that Recognise accepts.
func Parse(files, dictionaries []input.File, out *headed.Output) {
	parseVolumes(files, dictionaries, out)
	files = slices.DeleteFunc(slices.Clone(files), isOfVolume)
	dictionaries = slices.DeleteFunc(slices.Clone(dictionaries), isVolumeList)
	registries, cancers := readDictionaries(dictionaries, out.Problems)
	var tables []table
	counted := map[sexAndCancer]bool{}
	for _, file := range files {
		t := newTable(file)
		if out.PopulationOnly && t.cancer >= 0 && !isLong(t.Table) && file.Found {
			out.Reading(file).Unread = "it holds no population"
			continue
		}
		tables = append(tables, t)
		t.noteCounted(counted)
	}
	for _, t := range tables {
		settings := out.Layout
		if t.cancer < 0 {
			settings.Where = nil // which is for the columns of the cases
		}
		t.Apply(settings, out.Problems)
		check := out.Expect(t.At(), "rows")
		out.PassOverColumns(t.Table, "totals, or not by age", t.used()...)
		for at, cells := range out.Rows(t.Table) {
			if headed.IsAddedTotal(cells) {
				out.Skip(record.OfTotals)
				continue
			}
			if !t.Complete(at, cells, out.Problems, t.registry, t.cancer, t.sex) {
				continue
			}
			labels := headed.Labels{Country: registries.name(cells[t.registry], t.Table, out.Problems), Sex: cells[t.sex], Year: cells[t.year]}
			if t.cancer >= 0 {
				labels.Site = cancers.name(cells[t.cancer], t.Table, out.Problems)
			}
			if t.isPadding(cells, counted) {
				out.Skip(ofPadding)
			} else {
				t.readRow(at, cells, labels, out)
			}
		}
		check()
	}
}

func (t table) readRow(at problem.Position, cells []string, labels headed.Labels, out *headed.Output) {
	for _, v := range t.values {
		labels.Age = v.age
		if v.age == "" {
			labels.Age = ageGroups[headed.Code(cells[t.age])]
			if labels.Age == "" {
				out.Problems.Errorf(at, "age: %q is not one of IARC's codes, 1 to 19", cells[t.age])
				return
			}
		}
		row, ok := out.Row(at, labels)
		if !ok || !out.Keeps(row.Key) {
			return
		}
		if v.quantity == record.Counts {
			row.Measure = series.Incidence
		} else if row.UnknownAge {
			continue
		}
		read := t.Count
		if v.quantity == record.Population {
			read = t.Value
		}
		*row.Number(v.quantity), ok = read(at, cells, v.column, out.Problems)
		if ok {
			out.Add(row)
		}
	}
}
