// Package draft writes a first site.yaml for a user's files.
package draft

import (
	"errors"

	"oncocast/datasets"
	"oncocast/internal/problem"
)

// Files are the paths that the user named. Populations may be among the Counts.
type Files struct{ Counts, Populations []string }

// Write drafts the site.yaml of a folder. It analyses only series that are known to build, and few enough to be quick.
// If there are none, it reports why.
func Write(files Files, dir string, problems *problem.List) ([]byte, error) {
	best := try([]Files{files})
	if len(files.Counts) > 1 && (!best.whole() || len(best.problems.All()) > 0) {
		for _, arrangement := range rearrange(files) {
			if other := try(arrangement); other.beats(best) {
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
		return render(best.sets, dir)
	case best.unpeopled:
		return nil, errors.New("a report needs a population as well as counts; name its file after --population")
	}
	return nil, errors.New("no series in these files can be analysed as they are; docs/data.md shows how to describe them in a site.yaml")
}

// attempt is one way of sorting the files into data sets.
type attempt struct {
	sets     []dataset
	problems problem.List
	// readable says that every file could be read, and failed that a data set has nothing to analyse.
	readable, failed bool
	// unpeopled says that there are counts and no population at all.
	unpeopled bool
}

func (a *attempt) whole() bool { return a.readable && !a.failed }

func (a *attempt) beats(other *attempt) bool {
	if other.whole() {
		return a.whole() && len(a.problems.All()) < len(other.problems.All())
	}
	return a.whole() || len(a.sets) > len(other.sets) || a.readable && !other.readable
}

func try(arrangement []Files) *attempt {
	a := &attempt{readable: true}
	for _, files := range arrangement {
		before := a.problems.Errors()
		source := datasets.Source{Files: files.Counts, PopulationFiles: files.Populations, AnyMeasure: true}
		data := datasets.Read(source, &a.problems)
		if a.problems.Errors() > before {
			a.readable = false
			continue
		}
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
