// Package build leads a report from site.yaml to its pages.
package build

import (
	"errors"
	"slices"

	"oncocast/cmd/internal/config"
	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render"
)

// Plan is a report whose input has been read and checked.
type Plan struct {
	pages    []render.Page
	analyses []*compute.Analysis // one for each page
	origins  []problem.Position  // likewise, in site.yaml
	site     *render.Site
}

// Size is the number of series to be analysed.
func (p *Plan) Size() int { return len(p.analyses) }

// NewPlan reads the configuration, data and narratives, and reports every problem
// that it can find without fitting. The plan may be run only if none was an error.
func NewPlan(configPath, version string, problems *problem.List) *Plan {
	c := config.Load(configPath, problems)
	if c == nil {
		return nil
	}
	p := planner{
		Plan:     &Plan{},
		problems: problems, data: map[*config.Dataset]*datasets.Dataset{}, chosen: map[choice]problem.Position{},
	}
	for _, d := range c.Datasets {
		if len(d.Input.Files) > 0 {
			p.data[d] = datasets.Read(d.Input, problems)
		}
	}
	for _, a := range c.Analyses {
		p.add(a)
	}
	if problems.Errors() == 0 {
		for _, d := range c.Datasets {
			if !slices.ContainsFunc(c.Analyses, func(a config.Analysis) bool { return a.Dataset == d }) {
				problems.Warnf(d.At, "no analysis uses the data set %q", d.Name)
			}
		}
	}
	p.site = newSite(c, version, p.pages, p.incomplete || len(c.Analyses) == 0, problems)
	return p.Plan
}

// choice is what identifies a page, and a series in the output tables.
type choice struct {
	dataset string
	series.Key
}

type planner struct {
	*Plan
	problems *problem.List
	data     map[*config.Dataset]*datasets.Dataset
	chosen   map[choice]problem.Position
	// incomplete says that an error hides which series an analysis meant.
	incomplete bool
}

func (p *planner) add(a config.Analysis) {
	data := p.data[a.Dataset]
	if data == nil || a.Dataset.Incomplete || len(data.Keys()) == 0 {
		p.incomplete = true
		return
	}
	keys := data.Keys()
	namesKnown := a.Filter.Check(keys)
	keys = slices.DeleteFunc(keys, func(key series.Key) bool { return !a.Filter.Allows(key) })
	p.incomplete = p.incomplete || !namesKnown || len(keys) == 0
	if namesKnown && len(keys) == 0 {
		p.problems.Errorf(a.At, "no series in %q has this combination of country, site and sex", a.Dataset.Name)
	}
	for _, key := range keys {
		if earlier, repeated := p.chosen[choice{a.Dataset.Name, key}]; repeated {
			p.problems.Errorf(a.At, "%v is already analysed on line %d; to analyse it twice, list its file under a second data set", key, earlier.Line)
			continue
		}
		p.chosen[choice{a.Dataset.Name, key}] = a.At
		s, notes, ok := data.Series(key, p.problems)
		var analysis *compute.Analysis
		if ok {
			analysis = p.prepare(s, a)
		}
		s.Key = key
		p.analyses, p.origins = append(p.analyses, analysis), append(p.origins, a.At)
		p.pages = append(p.pages, newPage(a.Dataset, data, s, notes))
	}
}

func (p *planner) prepare(s series.Series, a config.Analysis) *compute.Analysis {
	analysis, err := compute.Prepare(s, a.Settings.Settings)
	if err == nil {
		return analysis
	}
	causes := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		causes = joined.Unwrap()
	}
	for _, cause := range causes {
		at := a.At
		if setting, ok := errors.AsType[*compute.SettingError](cause); ok {
			if where, set := a.Where(setting.Setting); set {
				at = where
			}
		}
		p.problems.Errorf(at, "%v (%v)", cause, s.Key)
	}
	return nil
}
