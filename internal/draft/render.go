package draft

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"oncocast/datasets"
	"oncocast/internal/series"
)

const opening = `# A first report, drafted from your files. Run "oncocast check", then "oncocast build".
# Every key is described in docs/configuration.md of the Oncocast source.
title: Cancer projections

datasets:
`

const defaults = `
defaults:            # any of these can be set on an analysis too
  horizon: 10        # years to project
  standard: world    # Segi's; european_2013 is another
  methods: all       # "oncocast methods" lists them
  # target_years: [2030, 2040]      # in place of horizon
  # age_groups: [0-49, 50-74, 75+]
  # exclude: [2020]  # years that are drawn, but neither fitted nor scored

# A group is a sum that an analysis can name as its country or site. "sex: both" sums men and women.
# groups:
#   countries:
#     Nordic countries: [Denmark, Finland, Iceland, Norway, Sweden]
#   sites:
#     Colorectum: [Colon, Rectum]

`

type writer struct{ bytes.Buffer }

func (w *writer) linef(format string, args ...any) { fmt.Fprintf(&w.Buffer, format+"\n", args...) }

func render(sets []dataset, dir string) ([]byte, error) {
	var w writer
	w.WriteString(opening)
	names := make([]string, len(sets))
	for i, set := range sets {
		names[i] = string(set.measure)
		for n := 2; slices.Contains(names[:i], names[i]); n++ {
			names[i] = fmt.Sprintf("%s-%d", set.measure, n)
		}
		if err := w.dataset(names[i], set, dir); err != nil {
			return nil, err
		}
	}
	w.WriteString(defaults)
	w.totals(sets)
	w.linef("analyses:            # country, site and sex each take a name, a list or all, and default to all")
	for i, set := range sets {
		w.contents(names[i], set)
		w.analyses(names[i], set.chosen)
	}
	return w.Bytes(), nil
}

func (w *writer) dataset(name string, set dataset, dir string) error {
	w.linef("  %s:", name)
	if err := w.table("    ", "file", set.source.Files, set.source.Layout, dir); err != nil {
		return err
	}
	if set.source.Values != "" {
		w.linef("    values: %s", set.source.Values)
	}
	if err := w.population(set.source, dir); err != nil {
		return err
	}
	lacksForecast := slices.ContainsFunc(set.chosen, func(c candidate) bool { return !c.forecast })
	if lacksForecast && len(set.source.PopulationFiles) == 0 {
		w.linef("    # population: forecast.csv  # a forecast of the population; without one, Oncocast extends the past")
	}
	if set.measure == series.Mortality {
		w.linef("    measure: mortality")
	} else {
		w.linef("    measure: incidence  # or mortality, if the files count deaths")
	}
	if set.source.AbsentRows == datasets.AbsentMissing {
		w.linef("    absent_rows: missing  # some years have no row for some ages; write zero if that means no cases")
	}
	if set.source.PopulationGaps == datasets.GapsInterpolate {
		w.linef("    population_gaps: interpolate  # the population lacks some years")
	}
	w.linef("    # unknown_ages: drop  # by default they are shared out in proportion")
	w.linef("    # source: Who published the data, to be credited in the report")
	return nil
}

func (w *writer) population(source datasets.Source, dir string) error {
	switch l := source.PopulationLayout; {
	case len(source.PopulationFiles) == 0:
		return nil
	case l.BareAges == "" && l.PopulationIs == "":
		return w.table("    ", "population", source.PopulationFiles, l, dir)
	}
	w.linef("    population:")
	return w.table("      ", "file", source.PopulationFiles, source.PopulationLayout, dir)
}

// table lists files, and the settings that the user gave for reading them.
func (w *writer) table(indent, key string, paths []string, l datasets.Layout, dir string) error {
	w.linef("%s%s:", indent, key)
	for _, path := range paths {
		located, err := relative(path, dir)
		if err != nil {
			return err
		}
		w.linef("%s  - %s", indent, scalar(filepath.ToSlash(located)))
	}
	if l.BareAges != "" {
		w.linef("%sbare_ages: %s", indent, l.BareAges)
	}
	if l.PopulationIs != "" {
		w.linef("%spopulation_is: %s", indent, l.PopulationIs)
	}
	if l.CountRows {
		w.linef("%scount_rows: true", indent)
	}
	return nil
}

// relative leads from dir to a file, unless the user gave a full path outside it.
func relative(path, dir string) (string, error) {
	full, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	dir, err = filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if way, err := filepath.Rel(dir, full); err == nil && (filepath.IsLocal(way) || !filepath.IsAbs(path)) {
		return way, nil
	}
	return full, nil
}

// contents lists the names that the user can choose from.
func (w *writer) contents(name string, set dataset) {
	if len(set.chosen) == len(set.all) {
		return
	}
	w.linef("  # The data set %s has %d series. Below are %d that build as they are, chosen by their counts.", name, len(set.all), len(set.chosen))
	var countries, sites []string
	for _, key := range set.all {
		countries, sites = append(countries, key.Country), append(sites, key.Site)
	}
	w.names("Countries", countries)
	w.names("Sites", sites)
}

func (w *writer) names(label string, names []string) {
	const width, most = 110, 300
	names = slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(names))), func(name string) bool { return name == "" })
	if len(names) == 0 {
		return
	}
	line := "  # " + label + ":"
	for i, name := range names {
		item := scalar(name)
		if i == most {
			item = fmt.Sprintf("and %d more", len(names)-most)
		} else if i < len(names)-1 {
			item += ","
		}
		if len(line)+len(item) > width {
			w.linef("%s", line)
			line = "  #  "
		}
		line += " " + item
		if i == most {
			break
		}
	}
	w.linef("%s", line)
}

// analyses has an entry for each country and site.
func (w *writer) analyses(name string, chosen []candidate) {
	for len(chosen) > 0 {
		first, years := chosen[0], chosen[0].years
		var sexes []string
		for len(chosen) > 0 && chosen[0].Country == first.Country && chosen[0].Site == first.Site && chosen[0].ages == first.ages {
			years = series.Period{From: min(years.From, chosen[0].years.From), To: max(years.To, chosen[0].years.To)}
			sexes, chosen = append(sexes, chosen[0].Sex), chosen[1:]
		}
		w.linef("  - dataset: %s  # the data cover %v", name, years)
		for _, part := range [][2]string{{"country", first.Country}, {"site", first.Site}} {
			if part[1] == "all" {
				w.linef("    %s: [all]", part[0])
			} else if part[1] != "" {
				w.linef("    %s: %s", part[0], scalar(part[1]))
			}
		}
		if first.Sex != "" {
			w.linef("    sex: [%s]", strings.Join(sexes, ", "))
		}
		if first.ages != series.AllAges {
			w.linef("    ages: %v  # the other ages lack counts or a population", first.ages)
		}
	}
}

var (
	plainText = regexp.MustCompile(`^[\pL./]([\pL\pN ()./_+-]*[\pL\pN)])?$`)
	keyword   = regexp.MustCompile(`(?i)^(null|true|false|yes|no|on|off|y|n|\.inf|\.nan)$`)
)

// scalar quotes text unless YAML is sure to read it as it stands. Go's escapes are YAML's too.
func scalar(text string) string {
	if plainText.MatchString(text) && !keyword.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}
