package render

import (
	"errors"
	"html/template"
	"io"
	"os"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/release"
	"oncocast/render/internal/format"
	"oncocast/render/internal/narrative"
	"oncocast/render/internal/shortcode"
)

// content is the author's part of a site.
type content struct {
	narratives *narrative.Content
	// free is in the order of the navigation.
	free []freePage
}

type freePage struct{ path, title string }

func (s *Site) loadContent(dir string, problems *problem.List) {
	report := narrative.Report{
		Catalogue: shortcode.Catalogue{Charts: chartNames, Tables: tableNames, CheckOverview: s.overviewCheck()},
		Pages:     s.pagePaths(), Downloads: s.downloadOptions().Paths(),
		SitePages: map[string]string{}, CountryPages: map[string]string{},
		MayHaveAnchor: s.themeAnchors(), Slugs: uniqueSlugs, Incomplete: s.report.Incomplete,
	}
	pages, downloads := s.documentPaths()
	report.Pages = append(report.Pages, pages...)
	report.Downloads = append(report.Downloads, downloads...)
	for i, page := range s.report.Pages {
		analysis := shortcode.Analysis{Subject: shortcode.Subject{Dataset: page.Dataset.Name, Measure: page.Dataset.Measure, Key: page.Key}, Path: s.paths[i]}
		analysis.Calendar = format.CalendarOf(page.Dataset.FiscalYear)
		if page.Analysis != nil {
			analysis.Outline = page.Analysis.Outline
		}
		report.Analyses, report.Downloads = append(report.Analyses, analysis), append(report.Downloads, s.byAgePath(i))
	}
	for _, g := range s.groups {
		if g.Kind == siteGroup {
			report.SitePages[g.Name] = g.Path
		} else {
			report.CountryPages[g.Name] = g.Path
		}
	}
	s.narratives = narrative.Load(dir, report, problems)
	for _, page := range s.narratives.Free {
		s.free = append(s.free, freePage{page.Path, page.Title})
	}
}

// live fills in the shortcodes of one page or chapter.
func (s *Site) live(source release.Source, embed embedder) shortcode.Live {
	// A paragraph tends to cite one analysis many times.
	lastPage, last := -1, (*compute.Result)(nil)
	return shortcode.Live{
		Result: func(page int) (*compute.Result, error) {
			if page != lastPage {
				released, err := source.Page(page)
				if err != nil {
					return nil, err
				}
				lastPage, last = page, released.Result
			}
			return last, nil
		},
		Chart:    func(page int, name string) (template.HTML, error) { return embed.Chart(page, name) },
		Table:    func(page int, name string) (template.HTML, error) { return embed.Table(page, name) },
		Overview: func(o shortcode.Overview) (template.HTML, error) { return embed.Overview(o) },
		Assumed:  func(figure string) string { return s.words.Text("proviso.assumed", "figure", figure) },
		Numbers:  s.numbers, Withheld: s.words.Text("withheld"),
		Interval: func(lower, upper string) string { return s.words.Text("script.range", "lower", lower, "upper", upper) },
	}
}

// sawPage takes each finished page. It may be called concurrently.
func (s *Site) sawPage(path string, html []byte) { s.narratives.Saw(path, html) }

// finishContent fails if a link leads to an anchor that its page turned out to lack, and copies the files that narratives link to.
func (s *Site) finishContent(out Output) error {
	return s.narratives.Finish(func(path, file string) error {
		source, err := os.Open(file)
		if err != nil {
			return err
		}
		defer func() { _ = source.Close() }()
		target, err := out.Create(path)
		if err != nil {
			return err
		}
		_, err = io.Copy(target, source)
		return errors.Join(err, target.Close())
	})
}
