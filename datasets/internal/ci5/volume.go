package ci5

import (
	"cmp"
	"maps"
	"path/filepath"
	"regexp"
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

// A volume's detailed download has a file without a header for each registry, named by its code.
// registry.txt gives the registries' names and years, and cancer.txt the sites, whose numbers differ between volumes.

var volumeHeadings = []string{"sex", "cancer", "age", "cases", "py"}

// volumeTable knows a file by its first rows: the 19 ages of one sex and site, in order.
func volumeTable(file input.File) (table, bool) {
	for _, separator := range cell.Separators {
		var first sexAndCancer
		start, rows := 0, 0
		for line, cells := range headed.Top(file, separator) {
			if len(cells) == 0 || rows == 0 && len(cells) != len(volumeHeadings) {
				continue
			}
			rows++
			if len(cells) != len(volumeHeadings) || headed.Code(cells[2]) != strconv.Itoa(rows) {
				break
			}
			pair := sexAndCancer{headed.Code(cells[0]), headed.Code(cells[1])}
			if rows == 1 {
				first, start = pair, line
			}
			if pair != first || pair.otherSex() == pair {
				break
			}
			if rows == len(ageGroups) {
				values := []value{{3, record.Counts, ""}, {4, record.Population, ""}}
				return table{Table: headed.New(file, volumeHeadings, start-1, separator), registry: -1, year: -1, sex: 0, cancer: 1, age: 2, values: values}, true
			}
		}
	}
	return table{}, false
}

func isOfVolume(file input.File) bool {
	_, found := volumeTable(file)
	return found
}

var (
	registryLine = regexp.MustCompile(`^\s*(\d{7,9})\s+(.*\S)\s*\(([^()]*\d{4}[^()]*)\)\s*$`)
	// In siteLine, a tab sets a subsite or a histological type under the site above.
	siteLine     = regexp.MustCompile(`^(\d{3})(\s+)(\S.*?)\s*$`)
	registryFile = regexp.MustCompile(`^\d{7,9}`)
)

func firstLine(file input.File) string {
	line, _, _ := strings.Cut(file.Head, "\n")
	return line
}

func isSiteList(file input.File) bool {
	match := siteLine.FindStringSubmatch(firstLine(file))
	return match != nil && strings.HasPrefix(match[3], "All sites")
}

func isVolumeList(file input.File) bool {
	return isSiteList(file) || registryLine.MatchString(firstLine(file))
}

// volume is the lists of one folder.
type volume struct {
	sites      dictionary
	registries map[string]registry
}

type registry struct{ name, years string }

func readVolume(lists []input.File, problems *problem.List) volume {
	v := volume{newDictionary("cancer"), map[string]registry{}}
	for _, file := range lists {
		text, _ := file.Text(problems)
		site := ""
		for i, line := range strings.Split(text, "\n") {
			if match := registryLine.FindStringSubmatch(line); match != nil {
				v.registries[headed.Code(match[1])] = registry{plainName(match[2]), match[3]}
			}
			match := siteLine.FindStringSubmatch(line)
			if match == nil {
				continue
			}
			name := plainName(match[3])
			if strings.Contains(match[2], "\t") && site != "" {
				name = subsite(site, name)
			} else {
				site = name
			}
			v.sites.add(file.At(i+1), headed.Code(match[1]), name, problems)
		}
	}
	return v
}

func parseVolumes(files, dictionaries []input.File, out *headed.Output) {
	tables := map[string][]table{}
	for _, file := range files {
		if t, found := volumeTable(file); found {
			folder := filepath.Dir(file.Name)
			tables[folder] = append(tables[folder], t)
		}
	}
	for _, folder := range slices.Sorted(maps.Keys(tables)) {
		lists := slices.DeleteFunc(slices.Clone(dictionaries), func(file input.File) bool { return filepath.Dir(file.Name) != folder || !isVolumeList(file) })
		v := readVolume(lists, out.Problems)
		counted := map[sexAndCancer]bool{}
		for _, t := range tables[folder] {
			t.noteCounted(counted)
		}
		for _, t := range tables[folder] {
			v.parse(t, counted, out)
		}
	}
}

func (v volume) parse(t table, counted map[sexAndCancer]bool, out *headed.Output) {
	code := headed.Code(registryFile.FindString(t.File.Base))
	listed := v.registries[code]
	years := cmp.Or(listed.years, out.Layout.Constants[layout.Year])
	if years == "" {
		out.Problems.Errorf(t.At(), "this is a registry's file from a volume of Cancer Incidence in Five Continents, which does not hold its years; "+
			"keep its name and the volume's registry.txt beside it, or set them, as in constants: {year: 2013-2017}")
		return
	}
	if _, err := cell.Year(out.Layout.Label(layout.Year, years)); err != nil {
		out.Problems.Errorf(t.At(), "the registry's years are %q, which is not one period; name one under relabel, or leave the file out", years)
		return
	}
	country := cmp.Or(listed.name, out.Layout.Constants[layout.Country], strings.TrimSpace("registry "+code))
	t.Apply(out.Layout, out.Problems)
	defer out.Expect(t.At(), "rows")()
	for at, cells := range out.Rows(t.Table) {
		switch {
		case !t.Complete(at, cells, out.Problems, t.sex, t.cancer):
		case t.isPadding(cells, counted):
			out.Skip(ofPadding)
		default:
			site := v.sites.name(cells[t.cancer], t.Table, out.Problems)
			t.readRow(at, cells, headed.Labels{Country: country, Site: site, Sex: cells[t.sex], Year: years}, out)
		}
	}
}
