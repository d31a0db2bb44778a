// Package build leads a report from site.yaml to its pages.
package build

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/config"
	"oncocast/internal/fetch"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render"
)

// Plan is a report whose input has been read and checked.
type Plan struct {
	pages      []render.Page
	analyses   []*compute.Analysis // one for each page
	origins    []problem.Position  // likewise, in site.yaml
	site       *render.Site
	configPath string
	inputs     []string
	readings   []datasets.Reading
	// private are the files with counts that the report withholds.
	private  []datasets.File
	previous previousFile
}

// Readings say what each file of the data sets was taken to be.
func (p *Plan) Readings() []datasets.Reading { return p.readings }

// Inputs lists the paths and globs that the report is made from, which need not exist. A plan with errors has them too.
func (p *Plan) Inputs() []string { return p.inputs }

// Size is the number of series to be analysed.
func (p *Plan) Size() int { return len(p.analyses) }

// NewPlan reads the configuration, data and narratives, and reports every problem
// that it can find without fitting. The plan may be run only if none was an error.
func NewPlan(configPath, version string, problems *problem.List) *Plan {
	c := config.Load(configPath, problems)
	if c == nil {
		return &Plan{inputs: []string{configPath}}
	}
	p := planner{
		Plan:   &Plan{inputs: []string{configPath, filepath.Join(c.Dir, "content"), c.ThemeDir(), c.Report.Logo, c.Publication.Previous}},
		config: c, problems: problems, data: map[*config.Dataset]*datasets.Dataset{}, chosen: map[choice]problem.Position{}, frames: map[frame][]*listed{},
	}
	p.configPath = configPath
	p.inputs = append(p.inputs, c.Maps.Boundaries)
	for _, d := range c.Datasets {
		p.inputs = append(p.inputs, d.Patterns...)
		p.data[d] = ReadDataset(c, d, problems)
		if p.data[d] != nil {
			p.readings = append(p.readings, p.data[d].Readings(c.Publication.SuppressBelow)...)
			for _, file := range p.data[d].Files {
				p.inputs = append(p.inputs, file.Path)
			}
		}
	}
	scenarios := p.newScenarioPlanner()
	slices.Sort(p.inputs)
	p.inputs = slices.DeleteFunc(slices.Compact(p.inputs), func(path string) bool { return path == "" })
	p.checkTotals()
	for i := range c.Analyses {
		p.add(&c.Analyses[i])
	}
	if problems.Errors() == 0 {
		for _, f := range p.frameOrder {
			scenarios.assign(p.link(f, p.frames[f]), f.dataset, p.frames[f])
		}
		scenarios.reportIdle()
		scenarios.creditFutures()
		p.describeMakeup()
		p.noteCounts()
		p.followPrevious()
		p.warnOfUnnamedGroups()
	}
	clear(p.data) // the rows are no longer needed
	if problems.Errors() == 0 {
		for _, d := range c.Datasets {
			if !slices.ContainsFunc(c.Analyses, func(a config.Analysis) bool { return slices.Contains(a.Datasets, d) }) {
				problems.Warnf(d.At, "no analysis uses the data set %q", d.Name)
			}
		}
	}
	p.site = newSite(c, version, p.pages, p.incomplete || len(c.Analyses) == 0, problems)
	return p.Plan
}

// ReadDataset downloads what is not yet at hand, and reads the files. It returns nil if there are none to read.
func ReadDataset(c *config.Config, d *config.Dataset, problems *problem.List) *datasets.Dataset {
	if !download(c, d, problems) || len(d.Input.Files) == 0 {
		return nil
	}
	return datasets.Read(d.Input, problems)
}

// download reports whether all the downloads of a data set are at hand.
func download(c *config.Config, d *config.Dataset, problems *problem.List) bool {
	for _, remote := range d.Downloads {
		if err := fetch.NewClient(os.Stderr).Fetch(context.Background(), remote.File, c.Dir); err != nil {
			problems.Errorf(remote.At, "%v", err)
			return false
		}
	}
	return true
}

// choice is what identifies a page, and a series in the output tables.
type choice struct {
	dataset string
	series.Key
}

type planner struct {
	*Plan
	config   *config.Config
	problems *problem.List
	data     map[*config.Dataset]*datasets.Dataset
	chosen   map[choice]problem.Position
	// frames has the series that may add up, and frameOrder its keys as they were met.
	frames     map[frame][]*listed
	frameOrder []frame
	// followed names the groups of countries whose fit a member follows.
	followed []string
	// incomplete says that an error hides which series an analysis meant.
	incomplete bool
}
