package build

import (
	"path/filepath"

	"oncocast/cmd/internal/config"
	"oncocast/datasets"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render"
)

func newSite(c *config.Config, version string, pages []render.Page, incomplete bool, problems *problem.List) *render.Site {
	report := render.Report{Title: c.Report.Title, Subtitle: c.Report.Subtitle, Version: version, Pages: pages, Incomplete: incomplete, Publication: render.Publication(c.Publication)}
	return render.NewSite(report, filepath.Join(c.Dir, "content"), problems)
}

func newPage(d *config.Dataset, data *datasets.Dataset, s series.Series, notes []string) render.Page {
	return render.Page{
		Key: s.Key, Notes: notes,
		Dataset: render.Dataset{Name: d.Name, Measure: data.Measure, Source: d.Source, Licence: d.Licence, Note: d.Note},
	}
}
