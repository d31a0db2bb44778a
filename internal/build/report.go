package build

import (
	"path/filepath"
	"slices"

	"oncocast/datasets"
	"oncocast/internal/config"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render"
)

func newSite(c *config.Config, version string, pages []render.Page, incomplete bool, problems *problem.List) *render.Site {
	report := render.Report{
		Presentation: render.Presentation(c.Report), Publication: render.Publication(c.Publication),
		Version: version, ThemeDir: c.ThemeDir(), Pages: pages, Incomplete: incomplete,
	}
	for _, scenario := range c.Scenarios {
		report.Scenarios = append(report.Scenarios, scenario.Assumptions())
	}
	for _, goal := range c.Goals {
		report.Goals = append(report.Goals, goal.Name)
	}
	report.Maps = mapsOf(c.Maps)
	report.Document = documentOf(c.Document, pages, incomplete, problems)
	return render.NewSite(report, filepath.Join(c.Dir, "content"), problems)
}

func newPage(d *config.Dataset, data *datasets.Dataset, s series.Series, notes []datasets.Note) render.Page {
	dataset := render.Dataset{Name: d.Name, Measure: data.Measure, Source: d.Source, Licence: d.Licence, Note: d.Note, FiscalYear: data.FiscalYear()}
	dataset.Files = credited(nil, data.Files)
	return render.Page{Key: s.Key, Dataset: dataset, DataNotes: notes, ShortEnd: s.ShortEnd, Parts: s.Parts}
}

// credited adds the files that a list lacks.
func credited(list []render.File, files []datasets.File) []render.File {
	for _, file := range files {
		// A folder's name would tell readers of the author's machine, and make the bytes depend on it.
		named := render.File{Name: filepath.Base(file.Path), SHA256: file.SHA256}
		if !slices.Contains(list, named) {
			list = append(list, named)
		}
	}
	return list
}
