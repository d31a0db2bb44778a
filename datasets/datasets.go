// Package datasets reads files into validated series.
package datasets

import (
	"slices"
	"strings"

	"golang.org/x/text/width"

	"oncocast/datasets/internal/assemble"
	"oncocast/datasets/internal/doubt"
	"oncocast/datasets/internal/record"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

// Dataset is the rows of a Source, sorted into series.
type Dataset struct {
	Measure series.Measure
	// Files are those that were read, counts first.
	Files []File

	source Source
	set    *assemble.Set
	keys   []series.Key
	// offered has the series of the files as true, and their sums as false.
	offered map[series.Key]bool
	// remainders has those of the sums that are what a total leaves over.
	remainders       map[series.Key]bool
	countries, sites dimension
	// withSex has the keys of the offered series without their countries, and without their sites.
	withSex       [2]map[series.Key]bool
	repeatsOneSex map[series.Key]bool
	// measures has both if the files do and the source allows it.
	measures []series.Measure
	// damaged says that rows were lost, so the gaps that they leave are not reported again.
	damaged bool
	warned  map[sharedWarning]bool
	// everySite and departures, by country, are found when a series first needs its registry.
	everySite  *Dataset
	departures map[string][]departed
}

// Read reports every bad row to problems, and returns the rest.
func Read(source Source, problems *problem.List) *Dataset {
	before := problems.Errors()
	d := &Dataset{source: source, warned: map[sharedWarning]bool{}}
	counts, populations := d.readTables(problems)
	counts.PopulationIs, populations.PopulationIs = source.Layout.PopulationIs, source.PopulationLayout.PopulationIs
	shareCountry(counts, populations, problems)
	d.chooseMeasure(counts, problems)
	d.use(assemble.NewSet(counts, populations, source.options()))
	if problems.Errors() == before {
		doubt.Settle(d.set, source.StopAtDoubt, problems)
	}
	d.damaged = problems.Errors() > before
	d.warnOfAlikeNames(problems)
	d.compareCalendars(problems)
	return d
}

// tables are the rows of a source's files.
type tables struct {
	counts, populations *record.Table
	files               []File
	problems            problem.List
}

// readTables reads the files again if they gave names that the report does not ask for.
func (d *Dataset) readTables(problems *problem.List) (counts, populations *record.Table) {
	t := d.source.read(unasked{})
	if u := d.source.unasked(t); len(u.counts)+len(u.populations) > 0 {
		t = d.source.read(u)
	}
	problems.Append(&t.problems)
	d.Files = t.files
	return t.counts, t.populations
}

func (s Source) read(u unasked) *tables {
	t := &tables{counts: &record.Table{Selects: s.Selects, Only: s.Measure}, populations: &record.Table{Selects: s.Selects}}
	want := s.want()
	want.Unasked = u.counts
	readCounts := func() {
		want.Selects = t.counts.Keeps
		t.files = readFiles(s.Files, want, t.counts, &t.problems)
	}
	readCounts()
	if t.problems.Errors() == 0 && lacksOtherSites(t.counts) {
		t.counts = &record.Table{Only: s.Measure, Selects: func(key series.Key) bool {
			return s.Selects(series.Key{Country: key.Country, Sex: key.Sex})
		}}
		readCounts()
	}
	want = record.Want{PopulationOnly: true, Layout: s.PopulationLayout, Unasked: u.populations, Selects: t.populations.Keeps}
	t.files = append(t.files, readFiles(s.PopulationFiles, want, t.populations, &t.problems)...)
	return t
}

func (d *Dataset) use(set *assemble.Set) {
	d.set, d.keys = set, set.Keys()
	d.everySite, d.departures = nil, map[string][]departed{}
	d.offer()
}

// lacksOtherSites reports whether a population must be worked back from rates while some sites were skipped.
// Every site helps with that, and a result must not depend on what else is analysed.
func lacksOtherSites(counts *record.Table) bool {
	return slices.ContainsFunc(counts.Keys(), func(key series.Key) bool { return counts.Holds(key).CountsAndRatesAlone() }) &&
		slices.ContainsFunc(counts.Seen(), func(key series.Key) bool {
			return !counts.Keeps(key) && counts.Selects(series.Key{Country: key.Country, Sex: key.Sex})
		})
}

// shareCountry gives a file that has lost its title the country of its companions, if they name just one.
func shareCountry(counts, populations *record.Table, problems *problem.List) {
	tables := []*record.Table{counts, populations}
	var titled, skipped []string
	for _, table := range tables {
		for _, key := range table.Seen() {
			if !table.Keeps(key) {
				skipped = append(skipped, key.Country)
			} else if key.Country != "" && table.Holds(key).OfOneCountry {
				titled = append(titled, key.Country)
			}
		}
	}
	skipped = distinct(skipped)
	if len(titled) == 0 && len(skipped) == 1 {
		titled = skipped
	}
	titled = distinct(titled)
	for _, table := range tables {
		for _, key := range table.Keys() {
			switch {
			case key.Country != "" || !table.Holds(key).OfOneCountry || len(titled) == 0:
			case len(titled) > 1:
				at := table.RowsOf(key)[0].At
				problems.Errorf(problem.Position{File: at.File, Line: at.Line}, "the file has no title to name its country, and the others are of several countries")
			default:
				table.Rename(key, series.Key{Country: titled[0], Site: key.Site, Sex: key.Sex})
			}
		}
	}
}

func distinct(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }

func (d *Dataset) chooseMeasure(counts *record.Table, problems *problem.List) {
	deaths, hasDeaths := counts.First(series.Mortality)
	cases, hasCases := counts.First(series.Incidence)
	unnamed, hasUnnamed := counts.First("")
	switch d.Measure = d.source.Measure; {
	case d.Measure == series.Incidence && hasDeaths && !hasCases:
		problems.Errorf(problem.Position{File: deaths.File}, "the file counts deaths, but the data set's measure is incidence")
	case d.Measure == series.Mortality && hasCases && !hasDeaths:
		problems.Errorf(problem.Position{File: cases.File}, "the file counts new cases, but the data set's measure is mortality")
	case d.Measure != "":
	case !hasDeaths && !hasCases && namedAfterDeaths(counts):
		d.Measure = series.Mortality
	case !hasDeaths:
		d.Measure = series.Incidence
	case hasCases && d.source.AnyMeasure:
		d.Measure, d.measures = series.Incidence, []series.Measure{series.Incidence, series.Mortality}
	case hasCases && cases.File == deaths.File:
		d.Measure = series.Incidence
		problems.Errorf(deaths, "the file counts both new cases and deaths; set measure to incidence or mortality")
	case (hasCases || hasUnnamed) && !d.source.AnyMeasure:
		d.Measure = series.Incidence
		if !hasCases {
			cases = unnamed
		}
		problems.Errorf(problem.Position{File: deaths.File}, "the file counts deaths, but %s counts cases; make them two data sets, or set measure to mortality", cases.File)
	default:
		d.Measure = series.Mortality
	}
	counts.Only = d.Measure
	if d.measures == nil {
		d.measures = []series.Measure{d.Measure}
	}
}

// namedAfterDeaths reports whether the name of every file with counts or rates speaks of deaths.
func namedAfterDeaths(counts *record.Table) bool {
	observed := slices.DeleteFunc(slices.Clone(counts.Readings()), func(r *record.Reading) bool { return !r.Holds.Observations })
	return len(observed) > 0 && !slices.ContainsFunc(observed, func(r *record.Reading) bool { return r.Suggests != series.Mortality })
}

// ByMeasure has one data set, or two if the source allows any measure and the files have both.
func (d *Dataset) ByMeasure() []*Dataset {
	var all []*Dataset
	for _, measure := range d.measures {
		one, counts := *d, *d.set.Counts
		one.Measure, one.measures, counts.Only = measure, []series.Measure{measure}, measure
		one.use(assemble.NewSet(&counts, d.set.Populations, d.set.Options))
		all = append(all, &one)
	}
	return all
}

// With reads the same rows by another source's choices and groups.
func (d *Dataset) With(source Source) *Dataset {
	other := *d
	other.source = source
	other.use(assemble.NewSet(d.set.Counts, d.set.Populations, source.options()))
	return &other
}

// warnOfAlikeNames catches a series that a change of capitals, a full stop or East Asian full-width letters have split in two.
func (d *Dataset) warnOfAlikeNames(problems *problem.List) {
	seen := map[series.Key]series.Key{}
	fold := func(name string) string { return strings.ToLower(strings.TrimRight(width.Fold.String(name), ".")) }
	for _, key := range d.keys {
		folded := series.Key{Country: fold(key.Country), Site: fold(key.Site), Sex: key.Sex}
		if other, alike := seen[folded]; alike {
			problems.Warnf(d.set.Counts.RowsOf(key)[0].At, "%q and %q at %v differ only in capitals, width or a full stop, and are read as two series", key, other, d.set.Counts.RowsOf(other)[0].At)
		}
		seen[folded] = key
	}
}

// Keys lists the series that the files have and the source selects, in order of country, site and sex.
func (d *Dataset) Keys() []series.Key { return slices.Clone(d.keys) }
