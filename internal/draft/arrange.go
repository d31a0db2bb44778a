package draft

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"oncocast/datasets"
	"oncocast/internal/problem"
)

var (
	namedAsPopulation = regexp.MustCompile(`(?i)(^|[^a-z])(pop|pyr|py[^a-z]|person|exposure)`)
	whoPopulation     = regexp.MustCompile(`(?i)^(mort_)?pop(\.zip)?$`)
)

// rearrange moves the files that seem to be populations aside, and then gives each other file a data set of its own.
func rearrange(files Files, settings datasets.Source) [][]Files {
	// No cancer has a crude rate of 2% a year.
	const peoplePerCase = 50
	sorted := Files{Populations: files.Populations}
	meanCounts := map[string]float64{}
	var least float64
	for _, path := range files.Counts {
		counts, population, cells := totals(path, settings)
		mean := counts / float64(max(cells, 1))
		switch name := filepath.Base(path); {
		case whoPopulation.MatchString(name): // under file it comes before any other
		case counts == 0 && population > 0, population == 0 && namedAsPopulation.MatchString(name):
			sorted.Populations = append(sorted.Populations, path)
			continue
		case population == 0 && mean > 0:
			meanCounts[path] = mean
		}
		sorted.Counts = append(sorted.Counts, path)
		if mean > 0 && (least == 0 || mean < least) {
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
		var apart, paired []Files
		for _, path := range sorted.Counts {
			apart = append(apart, Files{Counts: []string{path}, Populations: sorted.Populations})
			paired = append(paired, Files{Counts: []string{path}, Populations: namedAlike(path, sorted.Populations)})
		}
		arrangements = append(arrangements, apart)
		if len(sorted.Populations) > 1 {
			arrangements = append(arrangements, paired)
		}
	}
	return arrangements
}

// totals asks only how large a file's numbers are, so it settles the doubts that would keep it from being read.
func totals(path string, source datasets.Source) (counts, population float64, cells int) {
	source.Files, source.Values, source.Layout.CountRows = []string{path}, "", false
	source.Layout.PopulationIs = cmp.Or(source.Layout.PopulationIs, datasets.PersonYears)
	var problems problem.List
	data := datasets.Read(source, &problems)
	if problems.Errors() > 0 && len(data.Keys()) == 0 {
		source.Values = datasets.Counts
		data = datasets.Read(source, &problems)
	}
	return data.Totals()
}

var word = regexp.MustCompile(`\pL+`)

// namedAlike keeps the files whose names share the most words with that of another.
func namedAlike(path string, files []string) []string {
	words := func(path string) []string { return word.FindAllString(strings.ToLower(filepath.Base(path)), -1) }
	var best []string
	most := 0
	for _, file := range files {
		shared := len(slices.DeleteFunc(words(file), func(w string) bool { return !slices.Contains(words(path), w) }))
		if shared > most {
			best, most = nil, shared
		}
		if shared == most {
			best = append(best, file)
		}
	}
	return best
}
