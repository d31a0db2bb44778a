package build

import (
	"errors"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/datasets"
	"oncocast/internal/config"
	"oncocast/internal/series"
)

func (p *planner) checkTotals() {
	var byDataset [][]series.Key
	for _, d := range p.config.Datasets {
		if p.data[d] == nil || d.Incomplete {
			return
		}
		byDataset = append(byDataset, p.data[d].Names())
	}
	p.config.Totals.Check(byDataset, p.problems)
}

// offered lists the series that an analysis may choose from a data set. A sum is among them only if the analysis names it.
func (p *planner) offered(a *config.Analysis, d *config.Dataset) ([]series.Key, bool) {
	data := p.data[d]
	if data == nil || d.Incomplete || len(data.Names()) == 0 {
		if p.problems.Errors() == 0 {
			p.problems.Errorf(a.At, "the data set %q has no series", d.Name)
		}
		return nil, false
	}
	names := slices.Concat(data.Names(), data.Remainders())
	if !p.config.Groups.Check(*a, names, p.problems) {
		return nil, false
	}
	keys := slices.Concat(names, p.config.Groups.Named(*a, data.Sums(), names))
	slices.SortFunc(keys, series.Key.Compare)
	return keys, true
}

// add takes a name that any of an analysis's data sets has, and warns of those that lack it.
func (p *planner) add(a *config.Analysis) {
	byDataset, complete := make([][]series.Key, len(a.Datasets)), len(a.Datasets) > 0
	for i, d := range a.Datasets {
		keys, ok := p.offered(a, d)
		byDataset[i], complete = keys, complete && ok
	}
	if !complete {
		p.incomplete = true
		return
	}
	namesKnown := a.Filter.Check(slices.Concat(byDataset...))
	for i, d := range a.Datasets {
		keys := slices.DeleteFunc(slices.Clone(byDataset[i]), func(key series.Key) bool { return !a.Filter.Allows(key) })
		p.incomplete = p.incomplete || !namesKnown || len(keys) == 0
		if namesKnown && len(keys) == 0 {
			p.problems.Errorf(a.At, "no series in %q has this combination of country, site and sex", d.Name)
		} else if namesKnown {
			a.Filter.WarnOfAbsent(byDataset[i], d.Name)
		}
		for _, key := range keys {
			p.addPage(a, d, key)
		}
	}
}

func (p *planner) request(a *config.Analysis) datasets.Request {
	return datasets.Request{Ages: a.Ages, Years: a.Years, Exclude: a.Exclude, IgnorePandemic: a.IgnorePandemic, SuppressBelow: p.config.Publication.SuppressBelow, At: a.At}
}

func (p *planner) addPage(a *config.Analysis, d *config.Dataset, key series.Key) {
	if earlier, repeated := p.chosen[choice{d.Name, key}]; repeated {
		p.problems.Errorf(a.At, "%v is already analysed on line %d; to analyse it twice, list its file under a second data set", key, earlier.Line)
		return
	}
	p.chosen[choice{d.Name, key}] = a.At
	if p.leavesNothing(a, p.data[d], key) {
		return
	}
	s, notes, ok := p.data[d].NotedPart(key, p.request(a), p.problems)
	var analysis *compute.Analysis
	if ok {
		analysis = p.prepare(s, a)
		p.warnOfDoubts(analysis, a)
	}
	s.Key = key
	page := newPage(d, p.data[d], s, notes)
	page.Analysis, page.Leaves = analysis, p.data[d].Leaves(key)
	page.HeadlineOnly = a.HeadlineOnly
	f := frame{d, a.Ages}
	if p.frames[f] == nil {
		p.frameOrder = append(p.frameOrder, f)
	}
	p.frames[f] = append(p.frames[f], &listed{key: key, entry: a, page: len(p.pages), ratesOnly: s.RatesOnly})
	p.analyses, p.origins, p.pages = append(p.analyses, analysis), append(p.origins, a.At), append(p.pages, page)
}

// leavesNothing reports whether a series is made of remainders without a case, which get no page. It warns if the analysis names it.
func (p *planner) leavesNothing(a *config.Analysis, data *datasets.Dataset, key series.Key) bool {
	for _, leaf := range data.Leaves(key) {
		if !data.IsRemainder(leaf) {
			return false
		}
		s, err := data.Leaf(leaf, p.request(a), p.problems)
		if err != nil || !isEmptyRemainder(s) {
			return false
		}
	}
	if slices.ContainsFunc(slices.Concat(a.Countries, a.Sites), func(name string) bool { return isRemainderName(name) && (name == key.Country || name == key.Site) }) {
		p.problems.Warnf(a.At, "%v has no page, as the parts make up all of their total", key)
	}
	return true
}

func isRemainderName(name string) bool { return strings.HasPrefix(name, datasets.RemainderName) }

func (p *planner) prepare(s series.Series, a *config.Analysis) *compute.Analysis {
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
