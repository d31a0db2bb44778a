package assemble

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"oncocast/datasets/internal/record"
	"oncocast/datasets/internal/vocabulary"
	"oncocast/internal/note"
	"oncocast/internal/problem"
	"oncocast/internal/series"
)

type sourceID struct {
	table *record.Table
	key   series.Key
}

// supplied is a population that several series may use.
type supplied struct {
	layer    layer
	findings []Finding
}

func (s *Set) supply(table *record.Table, key series.Key) supplied {
	id := sourceID{table, key}
	if _, done := s.supplied[id]; !done {
		findings := &log{key: key}
		rows := s.rows(table, key)
		for _, n := range table.NotesOn(rows) {
			findings.note(n)
		}
		l := readPopulation(rows, table.PopulationIs, s.Options, findings)
		s.supplied[id] = supplied{l, findings.findings}
	}
	return s.supplied[id]
}

// populationsFor lists the populations of a series other than its own: first among the counts, then in population files.
func (s *Set) populationsFor(key series.Key, findings *log) []layer {
	var layers []layer
	for i, table := range []*record.Table{s.Counts, s.Populations} {
		use := func(source series.Key) layer {
			found := s.supply(table, source)
			findings.findings = append(findings.findings, found.findings...)
			if len(found.layer) > 0 {
				s.warnOfSharing(key, source, found.layer[0].at, findings)
			}
			return found.layer
		}
		for _, source := range matches(key, s.sources[i]) {
			layers = append(layers, use(source))
		}
		if key.Sex != "both" {
			continue
		}
		sexed := slices.DeleteFunc(slices.Clone(s.sources[i]), func(k series.Key) bool { return k.Sex == "" })
		male, female := matches(withSex(key, "male"), sexed), matches(withSex(key, "female"), sexed)
		if len(male) > 0 && len(female) > 0 {
			layers = append(layers, addLayers(use(male[0]), use(female[0])))
		}
	}
	return slices.DeleteFunc(layers, func(l layer) bool { return len(l) == 0 })
}

func withSex(key series.Key, sex string) series.Key {
	key.Sex = sex
	return key
}

func addLayers(a, b layer) layer {
	var sum layer
	for _, s := range a {
		if other, found := b.find(s.period); found {
			sum = append(sum, addAll(s.period, []slab{s, other}))
		}
	}
	return sum
}

var keyParts = []func(series.Key) string{
	func(k series.Key) string { return k.Country },
	func(k series.Key) string { return k.Sex },
	func(k series.Key) string { return k.Site },
}

// matches lists the sources that fit a series, the most specific first. What a
// source leaves empty fits anything; what the series leaves empty fits the sources' only value.
func matches(key series.Key, sources []series.Key) []series.Key {
	fits := slices.Clone(sources)
	for _, part := range keyParts {
		wanted := part(key)
		if wanted == "" {
			wanted = onlyValue(fits, part)
		}
		fits = slices.DeleteFunc(fits, func(k series.Key) bool { return part(k) != "" && !strings.EqualFold(part(k), wanted) })
	}
	slices.SortStableFunc(fits, func(a, b series.Key) int {
		order := 0
		for _, part := range keyParts {
			order = cmp.Or(order, min(len(part(b)), 1)-min(len(part(a)), 1))
		}
		return order
	})
	return fits
}

func onlyValue(keys []series.Key, part func(series.Key) string) string {
	if len(keys) == 0 || slices.ContainsFunc(keys, func(k series.Key) bool { return part(k) != part(keys[0]) }) {
		return ""
	}
	return part(keys[0])
}

// warnOfSharing catches a population of everyone that stands in for each sex, or one country's for another's.
func (s *Set) warnOfSharing(key, source series.Key, at problem.Position, findings *log) {
	sharing := []note.Note{note.New("population_no_country"), note.New("population_no_sex")}
	for i, what := range []string{"country", "sex"} {
		part := keyParts[i]
		if part(source) != "" || part(key) == "" {
			continue
		}
		if slices.ContainsFunc(s.Counts.Seen(), func(k series.Key) bool { return part(k) != "" && part(k) != part(key) && k.Sex != record.UnknownSex }) {
			findings.warnOfPopulation(problem.Position{File: at.File}, sharing[i])
		} else if what == "sex" && !s.hasSexedPopulation(key) {
			warnOfEveryone(key, at, findings)
		}
	}
}

// hasSexedPopulation reports whether a series has one of its own sex, beside which another of both sexes would show as a jump.
func (s *Set) hasSexedPopulation(key series.Key) bool {
	fits := slices.Concat(matches(key, s.sources[0]), matches(key, s.sources[1]))
	return s.Counts.Holds(key).Population || slices.ContainsFunc(fits, func(source series.Key) bool { return source.Sex != "" })
}

// warnOfEveryone catches a population that names no sex, and so may be of both, beside the counts of just one.
func warnOfEveryone(key series.Key, at problem.Position, findings *log) {
	sex := vocabulary.Meaning(key.Sex)
	if (sex == vocabulary.Male || sex == vocabulary.Female) && !vocabulary.Read(baseName(at.File)).Has(sex) {
		f := Remark(Warning, problem.Position{File: at.File}, findings.key, note.New("population_of_whom", note.Text("sex", key.Sex)))
		f.OfPopulation = true
		findings.add(f)
	}
}

// whyNoPopulation tells what to change when no source fits.
func (s *Set) whyNoPopulation(key series.Key) note.Note {
	sources := slices.Concat(s.sources[0], s.Populations.Seen())
	if len(sources) == 0 {
		return note.New("add_population")
	}
	for i, what := range []string{"country", "sex", "site"} {
		part := keyParts[i]
		var names []string
		for _, source := range sources {
			names = append(names, part(source))
		}
		names = slices.Compact(slices.Sorted(slices.Values(names)))
		wanted := part(key)
		if wanted == "" {
			wanted = onlyValue(sources, part)
		}
		sources = slices.DeleteFunc(sources, func(k series.Key) bool { return part(k) != "" && !strings.EqualFold(part(k), wanted) })
		switch {
		case len(sources) > 0:
		case wanted == "":
			return note.New("population_which", note.Text("key", what), note.Nested("names", abridge(names)))
		default:
			return note.New("population_other_name", note.Text("mismatch", problem.Unknown(what, wanted, names)))
		}
	}
	return note.New("population_covers_none")
}

// mergePopulations takes each period from the first layer that has it whole, or else from the first that has any of it.
func mergePopulations(layers []layer, findings *log) layer {
	if len(layers) == 1 {
		return layers[0]
	}
	var merged layer
	for _, whole := range []bool{true, false} {
		for _, l := range layers {
			taken := slices.Clone(merged)
			for _, s := range l {
				if s.complete() == whole && len(taken.overlapping(s.period)) == 0 {
					merged = append(merged, s)
				}
			}
			merged.sort()
		}
	}
	for _, l := range layers {
		compareSources(merged, l, findings)
	}
	return merged
}

// compareSources warns of a population that was passed over, if it disagrees with the one that is used.
func compareSources(used, other layer, findings *log) {
	const slight, gross = 0.005, 0.05
	var worst slab
	gap, file := 0.0, ""
	for _, s := range used {
		if passed, found := other.within(s.period); found {
			if difference := math.Abs(passed.sum(s.ageRange()).value/s.total() - 1); difference > gap && s.complete() {
				worst, gap, file = s, difference, passed.at.File
			}
		}
	}
	switch {
	case gap > gross:
		findings.warnOfPopulation(worst.at, note.New("populations_differ", note.Text("file", baseName(file)), note.Number("share", percent, 100*gap), note.Text("years", worst.period)))
	case gap > slight:
		findings.note(note.New("populations_differ_slightly", note.Number("share", "%.1f%%", 100*gap), note.Text("file", baseName(worst.at.File))))
	}
}

// baseName keeps the author's folders out of a published note.
func baseName(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }
