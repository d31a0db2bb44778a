// Package draft writes a first site.yaml for a user's files.
package draft

import (
	"errors"
	"os"
	"path/filepath"
	"testing/fstest"

	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/scaffold"
)

// Files are the paths that the user named. Populations may be among the Counts.
type Files struct{ Counts, Populations []string }

// FileName is that of the draft within its folder.
const FileName = "site.yaml"

// Write drafts the site.yaml of a folder and adds the extras, or else leaves the folder as it was. The settings say
// how to read the files. It returns what each file was taken to be.
func Write(dir string, files Files, settings datasets.Source, extras scaffold.Extras, problems *problem.List) ([]datasets.Reading, error) {
	// Reading the files may take long, so the draft's place is checked first.
	path := filepath.Join(dir, FileName)
	if _, err := os.Lstat(path); err == nil {
		return nil, scaffold.ExistError{path}
	}
	text, readings, err := compose(files, settings, dir, problems)
	if err != nil {
		return nil, err
	}
	return readings, scaffold.Write(dir, fstest.MapFS{FileName: {Data: text}}, extras)
}

// compose analyses only series that are known to build, and few enough to be quick. If there are none, it reports why.
func compose(files Files, settings datasets.Source, dir string, problems *problem.List) ([]byte, []datasets.Reading, error) {
	best := try([]Files{files}, settings)
	if len(files.Counts) > 1 && (!best.whole() || len(best.problems.All()) > 0) {
		for _, arrangement := range rearrange(files, settings) {
			if other := try(arrangement, settings); other.beats(best) {
				best = other
			}
			if best.whole() {
				break
			}
		}
	}
	for _, p := range best.problems.All() {
		if p.Warning || len(best.sets) > 0 {
			problems.Warnf(p.At, "%s", p.Message)
		} else {
			problems.Errorf(p.At, "%s", p.Message)
		}
	}
	switch {
	case len(best.sets) > 0:
		text, err := render(best.sets, dir)
		return text, best.readings, err
	case best.unpeopled:
		return nil, nil, errors.New("a report needs a population as well as counts; name its file after --population")
	}
	return nil, nil, errors.New("no series in these files can be analysed as they are; docs/data.md shows how to describe them in a site.yaml")
}

// attempt is one way of sorting the files into data sets.
type attempt struct {
	sets     []dataset
	readings []datasets.Reading
	problems problem.List
	// readable says that every file could be read, and failed that a data set has nothing to analyse.
	readable, failed bool
	// unpeopled says that the files have counts and no population at all.
	unpeopled bool
}

func (a *attempt) whole() bool { return a.readable && !a.failed }

func (a *attempt) beats(other *attempt) bool {
	if other.whole() {
		return a.whole() && len(a.problems.All()) < len(other.problems.All())
	}
	return a.whole() || len(a.sets) > len(other.sets) || a.readable && !other.readable
}

func try(arrangement []Files, source datasets.Source) *attempt {
	a := &attempt{readable: true}
	for _, files := range arrangement {
		before := a.problems.Errors()
		source.Files, source.PopulationFiles = files.Counts, files.Populations
		data := datasets.Read(source, &a.problems)
		if a.problems.Errors() > before {
			a.readable = false
			continue
		}
		a.readings = append(a.readings, data.Readings(0)...)
		for _, one := range data.ByMeasure() {
			if set, ok := choose(one, source, &a.problems); ok {
				a.sets = append(a.sets, set)
			} else {
				counts, population, _ := one.Totals()
				a.failed, a.unpeopled = true, counts > 0 && population == 0 && len(files.Populations) == 0
			}
		}
	}
	return a
}
