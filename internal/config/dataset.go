package config

import (
	"slices"

	"oncocast/datasets"
	"oncocast/internal/fetch"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/internal/yamlnode"
)

// Dataset is an entry under datasets.
type Dataset struct {
	Name                  string
	At                    problem.Position
	Input                 datasets.Source
	Source, Licence, Note string
	// Downloads are the files of Input that have to be fetched first.
	Downloads []Download
	// Patterns are the paths and globs as written, whether they match anything or not.
	Patterns []string
	// Incomplete says that a file was not found.
	Incomplete bool
}

// Download is a file that is given by its address.
type Download struct {
	fetch.File
	At problem.Position
}

func (c *Config) readDatasets(mapping yamlnode.Node) {
	entries := mapping.Entries()
	if len(entries) == 0 && (mapping.IsMapping() || mapping.IsEmpty()) {
		mapping.Errorf("at least one is needed")
	}
	for _, entry := range entries {
		d := &Dataset{Name: entry.Value.Key, At: entry.Key.At()}
		in, files := &d.Input, locator{d, c.Dir}
		in.Files = files.read(entry.Value, slices.Concat([]yamlnode.Field{
			yamlnode.Optional("population", func(n yamlnode.Node) { d.readPopulation(n, c.Dir) }),
			yamlnode.Optional("measure", choiceInto(&in.Measure, series.Incidence, series.Mortality)),
			yamlnode.Optional("values", choiceInto(&in.Values, datasets.Counts, datasets.Rates, datasets.YearlyMeans)),
			yamlnode.Optional("who_sites", func(n yamlnode.Node) { in.SiteTables = files.find(n) }),
			yamlnode.Optional("unknown_ages", choiceInto(&in.UnknownAges, datasets.UnknownShare, datasets.UnknownDrop)),
			yamlnode.Optional("absent_rows", choiceInto(&in.AbsentRows, datasets.AbsentError, datasets.AbsentZero, datasets.AbsentMissing)),
			yamlnode.Optional("strata_population", choiceInto(&in.StrataPopulation, datasets.StrataAuto, datasets.StrataDivided, datasets.StrataRepeated)),
			yamlnode.Optional("population_gaps", choiceInto(&in.PopulationGaps, datasets.GapsError, datasets.GapsInterpolate)),
			yamlnode.Optional("future_population", choiceInto(&in.FuturePopulation, datasets.FutureCheck, datasets.FutureRebase, datasets.FutureKeep)),
			yamlnode.TextField("source", &d.Source),
			yamlnode.TextField("licence", &d.Licence),
			yamlnode.TextField("note", &d.Note),
		}, layoutFields(&in.Layout)))
		d.Incomplete = d.Incomplete || len(in.Files) == 0
		c.Datasets = append(c.Datasets, d)
	}
}

func (d *Dataset) readPopulation(n yamlnode.Node, dir string) {
	in, files := &d.Input, locator{d, dir}
	if n.IsMapping() {
		in.PopulationFiles = files.read(n, layoutFields(&in.PopulationLayout))
	} else {
		in.PopulationFiles = files.find(n)
	}
}

func choiceInto[T ~string](target *T, choices ...T) func(yamlnode.Node) {
	return func(n yamlnode.Node) {
		var names []string
		for _, choice := range choices {
			names = append(names, string(choice))
		}
		if text := oneOf(n, "value", names...); text != "" {
			*target = T(text)
		}
	}
}
