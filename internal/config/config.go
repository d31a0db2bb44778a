// Package config reads site.yaml.
package config

import (
	"math"
	"path/filepath"
	"slices"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/textfile"
	"oncocast/internal/yamlnode"
)

// Config is as much of site.yaml as could be read.
type Config struct {
	// Dir is the folder that paths are relative to.
	Dir         string
	Report      Report
	Publication Publication
	Datasets    []*Dataset
	Analyses    []Analysis
	Groups      Groups
	Totals      Totals
	Scenarios   []Scenario
	Goals       []*Goal
	Document    Document
	Maps        Maps
}

// Analysis is an entry under analyses, which may choose many series.
type Analysis struct {
	At problem.Position
	// Datasets has nil for a name that does not exist.
	Datasets []*Dataset
	Filter   yamlnode.Filter
	// Countries, Sites and Sexes are what the filter names. Nil stands for all.
	Countries, Sites, Sexes []string
	Settings
}

// Load reads on past errors, so that one run lists them all. It returns nil if there is no YAML to read.
func Load(path string, problems *problem.List) *Config {
	text, ok := textfile.Read(path, problems)
	if !ok {
		return nil
	}
	root, ok := yamlnode.Parse(path, text, problems)
	if !ok {
		return nil
	}
	c := &Config{Dir: filepath.Dir(path), Report: defaultReport()}
	defaults := Settings{Settings: compute.DefaultSettings(), at: map[string]problem.Position{}}
	root.Fields(slices.Concat(c.reportFields(), c.publicationFields(), []yamlnode.Field{
		yamlnode.Optional("seed", func(n yamlnode.Node) {
			seed, _ := n.Whole(0, math.MaxInt32)
			defaults.Seed = uint64(seed)
		}),
		yamlnode.Required("datasets", c.readDatasets),
		yamlnode.Optional("groups", c.Groups.read),
		yamlnode.Optional("totals", c.Totals.read),
		yamlnode.Optional("maps", c.readMaps),
		yamlnode.Optional("document", c.Document.read),
		yamlnode.Optional("defaults", func(n yamlnode.Node) { n.Fields(defaults.fields()...) }),
		yamlnode.Required("analyses", func(n yamlnode.Node) { c.readAnalyses(n, defaults) }),
		yamlnode.Optional("scenarios", func(n yamlnode.Node) { c.readScenarios(n, problems) }),
		yamlnode.Optional("goals", c.readGoals),
	})...)
	c.Totals = Totals{c.Totals.Countries.checkNesting(c.Groups.Countries, problems), c.Totals.Sites.checkNesting(c.Groups.Sites, problems)}
	for _, d := range c.Datasets {
		d.Input.CountryTotals, d.Input.SiteTotals = c.Totals.Countries.totals(), c.Totals.Sites.totals()
		d.Input.CountryGroups, d.Input.SiteGroups = c.Groups.Countries.members(), c.Groups.Sites.members()
		d.Input.Selects, d.Input.Mentions = c.selection(d), c.mentions(d)
	}
	return c
}

// path resolves one that site.yaml names.
func (c *Config) path(name string) string {
	path := filepath.FromSlash(name)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(c.Dir, path)
}

func (c *Config) readAnalyses(list yamlnode.Node, defaults Settings) {
	if len(list.Items()) == 0 {
		list.Errorf("at least one is needed")
	}
	for _, item := range list.Items() {
		a := Analysis{At: item.At(), Settings: defaults.clone()}
		dataset := yamlnode.Required("dataset", func(n yamlnode.Node) { a.Datasets = c.findDatasets(n) })
		item.Fields(slices.Concat([]yamlnode.Field{dataset}, a.filterFields(), a.fields())...)
		c.Analyses = append(c.Analyses, a)
	}
}

func (c *Config) findDatasets(list yamlnode.Node) (found []*Dataset) {
	if len(list.Items()) == 0 {
		list.Mismatch("the name of a data set, or a list of names")
	}
	for _, item := range list.Items() {
		d := c.findDataset(item)
		if d != nil && slices.Contains(found, d) {
			item.Errorf("%q is listed twice", d.Name)
			continue
		}
		found = append(found, d)
	}
	return found
}

func (c *Config) findDataset(n yamlnode.Node) *Dataset {
	name, ok := n.Text()
	var names []string
	for _, d := range c.Datasets {
		if d.Name == name {
			return d
		}
		names = append(names, d.Name)
	}
	if ok && len(names) > 0 {
		n.Errorf("%s", problem.Unknown("data set", name, names))
	}
	return nil
}
