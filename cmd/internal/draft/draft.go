// Package draft writes a first site.yaml for a user's files.
package draft

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"

	"oncocast/datasets"
	"oncocast/internal/problem"
)

// Files are the paths that the user named. Populations may be among the Counts.
type Files struct{ Counts, Populations []string }

// Write drafts the site.yaml of a folder. It analyses only series that are known to build, and few enough to be quick.
// If there are none, it reports why.
func Write(files Files, dir string, problems *problem.List) ([]byte, error) {
	first := try([]Files{files})
	best := first
	if !first.whole() {
		for _, arrangement := range rearrange(files) {
			if other := try(arrangement); other.whole() || len(other.sets) > len(best.sets) || other.readable && !best.readable {
				if best = other; best.whole() {
					break
				}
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

var (
	namedAsPopulation = regexp.MustCompile(`(?i)(^|[^a-z])(pop|pyr|py[^a-z]|person|exposure)`)
	whoPopulation     = regexp.MustCompile(`(?i)^(mort_)?pop(\.zip)?$`)
)

// rearrange moves the files that seem to be populations aside, and then gives each other file a data set of its own.
func rearrange(files Files) [][]Files {
	// No cancer strikes one in fifty a year, at all ages together.
	const peoplePerCase = 50
	sorted := Files{Populations: files.Populations}
	meanCounts := map[string]float64{}
	var least float64
	for _, path := range files.Counts {
		var problems problem.List
		counts, population, cells := datasets.Read(datasets.Source{Files: []string{path}, AnyMeasure: true}, &problems).Totals()
		mean := counts / float64(max(cells, 1))
		switch name := filepath.Base(path); {
		case whoPopulation.MatchString(name): // under file it comes before any other
		case counts == 0 && population > 0, population == 0 && namedAsPopulation.MatchString(name):
			sorted.Populations = append(sorted.Populations, path)
			continue
		case population == 0 && mean > 0:
			meanCounts[path] = mean
		}
		if sorted.Counts = append(sorted.Counts, path); mean > 0 && (least == 0 || mean < least) {
			least = mean
		}
	}
	if len(sorted.Populations) == 0 {
		// A matrix does not say what it holds, but its size does.
		most := 0.0
		for _, mean := range meanCounts {
			most = max(most, mean)
		}
		sorted.Counts = slices.DeleteFunc(sorted.Counts, func(path string) bool {
			isPopulation := meanCounts[path] > peoplePerCase*least && meanCounts[path] > most/10
			if isPopulation {
				sorted.Populations = append(sorted.Populations, path)
			}
			return isPopulation
		})
	}
	var arrangements [][]Files
	if len(sorted.Counts) > 0 && len(sorted.Counts) < len(files.Counts) {
		arrangements = append(arrangements, []Files{sorted})
	}
	if len(sorted.Counts) > 1 {
		var apart []Files
		for _, path := range sorted.Counts {
			apart = append(apart, Files{Counts: []string{path}, Populations: sorted.Populations})
		}
		arrangements = append(arrangements, apart)
	}
	return arrangements
}
