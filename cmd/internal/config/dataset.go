package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/datasets"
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
	// Incomplete says that a file was not found.
	Incomplete bool
}

func (c *Config) readDatasets(mapping yamlnode.Node) {
	entries := mapping.Entries()
	if len(entries) == 0 && (mapping.IsMapping() || mapping.IsEmpty()) {
		mapping.Errorf("at least one is needed")
	}
	for _, entry := range entries {
		d := &Dataset{Name: entry.Value.Key, At: entry.Key.At()}
		entry.Value.Fields(
			yamlnode.Required("file", func(n yamlnode.Node) { d.Input.Files = d.findFiles(c.Dir, n) }),
			yamlnode.Optional("population", func(n yamlnode.Node) { d.Input.PopulationFiles = d.findFiles(c.Dir, n) }),
			yamlnode.Optional("measure", choiceInto(&d.Input.Measure, series.Incidence, series.Mortality)),
			yamlnode.Optional("values", choiceInto(&d.Input.Values, datasets.Counts, datasets.Rates)),
			yamlnode.TextField("source", &d.Source),
			yamlnode.TextField("licence", &d.Licence),
			yamlnode.TextField("note", &d.Note),
		)
		d.Incomplete = d.Incomplete || len(d.Input.Files) == 0
		c.Datasets = append(c.Datasets, d)
	}
}

func choiceInto[T ~string](target *T, choices ...T) func(yamlnode.Node) {
	return func(n yamlnode.Node) {
		var names []string
		for _, choice := range choices {
			names = append(names, string(choice))
		}
		if text, ok := n.Text(); ok && slices.Contains(names, text) {
			*target = T(text)
		} else if ok {
			n.Errorf("%s", problem.Unknown("value", text, names))
		}
	}
}

// findFiles resolves a path, a glob or a list of either.
func (d *Dataset) findFiles(dir string, list yamlnode.Node) []string {
	if len(list.Items()) == 0 {
		list.Mismatch("a path, a glob or a list")
	}
	var files []string
	for _, item := range list.Items() {
		pattern, ok := item.Text()
		var matches []string
		if ok {
			if matches = expand(dir, pattern); len(matches) == 0 {
				item.Errorf("%s", noSuchFile(dir, pattern))
			}
		}
		d.Incomplete = d.Incomplete || len(matches) == 0
		for _, match := range matches {
			if !slices.Contains(files, match) {
				files = append(files, match)
			}
		}
	}
	return files
}

var globLiteral = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")

// expand prefers a file of exactly that name, since names may contain brackets.
func expand(dir, pattern string) []string {
	if filepath.IsAbs(pattern) {
		dir = ""
	}
	if literal := filepath.Join(dir, pattern); exists(literal) {
		return []string{literal}
	}
	matches, _ := filepath.Glob(filepath.Join(globLiteral.Replace(dir), pattern))
	// Editors and Excel keep lock files beside the ones that are open.
	return slices.DeleteFunc(matches, func(match string) bool {
		return strings.HasPrefix(filepath.Base(match), ".") || strings.HasPrefix(filepath.Base(match), "~$")
	})
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func noSuchFile(dir, pattern string) string {
	message := "no file matches \"" + pattern + "\""
	folder := filepath.Dir(pattern)
	var neighbours []string
	for _, match := range expand(dir, filepath.Join(folder, "*")) {
		neighbours = append(neighbours, filepath.Base(match))
	}
	if nearest, similar := problem.Nearest(filepath.Base(pattern), neighbours); similar {
		message += "; did you mean \"" + filepath.ToSlash(filepath.Join(folder, nearest)) + "\"?"
	}
	return message
}
