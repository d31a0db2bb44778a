package render

import (
	"errors"
	"html/template"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/release"
	"oncocast/render/internal/confine"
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

// checkPresentation looks at what site.yaml puts on every page.
func (s *Site) checkPresentation(reportDir string, problems *problem.List) {
	p := s.report.Presentation
	for _, text := range []string{p.Title, p.Subtitle, p.Edition, p.Date, p.Publisher, p.Footer} {
		if strings.Contains(text, shortcode.Open) {
			problems.Warnf(problem.Position{}, "%q is printed as it is; shortcodes are filled in under content/, and not in the configuration", text)
		}
	}
	// A logo that is named by a path outside the report is meant to come from there.
	name, err := filepath.Rel(reportDir, p.Logo)
	if p.Logo == "" || err != nil || !filepath.IsLocal(name) {
		return
	}
	if err := confine.CheckLinks(reportDir, name); err != nil {
		problems.Errorf(problem.Position{File: p.Logo}, "%v", err)
	}
}

// withFilledTitles returns a copy of the site whose narratives' titles have their numbers.
func (s *Site) withFilledTitles(source release.Source) (*Site, error) {
	filled := *s
	filled.free, filled.outline.chapters = slices.Clone(s.free), slices.Clone(s.outline.chapters)
	live, titles := s.live(source, nil), map[string]string{}
	var faults []error
	for i, chapter := range s.outline.chapters {
		title, err := s.narratives.Title(chapter, live)
		filled.outline.chapters[i].Title, titles[chapter.Page] = title, title
		faults = append(faults, err)
	}
	for i, page := range s.free {
		filled.free[i].title = titles[page.path]
	}
	return &filled, errors.Join(faults...)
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
