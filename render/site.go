// Package render turns results into the pages and tables of a report. It does no statistics.
package render

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"html/template"
	"io"
	"io/fs"

	"golang.org/x/sync/errgroup"

	"oncocast/compute"
	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render/internal/format"
	"oncocast/render/internal/words"
	"oncocast/templates"
)

// Report is what is known of a report before anything is fitted.
type Report struct {
	Title, Subtitle string
	// Version is that of Oncocast.
	Version     string
	Pages       []Page
	Publication Publication
	// Incomplete says that errors elsewhere left pages out, so narratives may name ones that are not here.
	Incomplete bool
}

// Page is the page of one series.
type Page struct {
	series.Key
	Dataset Dataset
	// Notes say what is unusual about the series' data.
	Notes []string
	// Analysis is nil if errors kept it from being prepared.
	Analysis *compute.Analysis
	// Parts are the series of the data set that this one is a sum of, and theirs in turn.
	Parts []series.Key
}

// Dataset describes where series came from.
type Dataset struct {
	Name                  string
	Measure               series.Measure
	Source, Licence, Note string
}

// WriteFunc takes a file of the report by its slash-separated path.
type WriteFunc func(path string, data []byte) error

// Site is a report with its narratives in place.
type Site struct {
	report  Report
	paths   []string // one for each of report.Pages
	groups  []group
	numbers format.Numbers
	words   words.Words
	publication
	content
}

// NewSite reads the narratives in contentDir, and reports what is wrong with them.
func NewSite(report Report, contentDir string, problems *problem.List) *Site {
	s := &Site{report: report, paths: analysisPaths(report.Pages), groups: groupPages(report.Pages, "en"), numbers: format.English}
	defaults, _ := templates.Files.ReadFile("words.yaml")
	s.words = words.Parse("words.yaml", string(defaults), problems)
	s.loadPublication(problems)
	s.loadContent(contentDir, problems)
	return s
}

// Loader returns the result for an index of Report.Pages. It may be called concurrently, and more than once for a page.
type Loader func(page int) (*compute.Result, error)

// Output takes the files of a report by their slash-separated paths. It is used concurrently.
type Output interface {
	Create(path string) (io.WriteCloser, error)
}

// Render writes the report, jobs pages at a time. The bytes do not depend on jobs.
func (s *Site) Render(ctx context.Context, load Loader, jobs int, out Output) error {
	results := make([]*compute.Result, len(s.report.Pages))
	var group errgroup.Group
	group.SetLimit(jobs)
	for i := range results {
		group.Go(func() (err error) {
			results[i], err = load(i)
			return errors.Join(err, ctx.Err())
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return s.Write(results, func(path string, data []byte) error { return writeFile(out, path, data) })
}

func writeFile(out Output, path string, data []byte) error {
	file, err := out.Create(path)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

// Write renders the report from one result for each of its pages.
func (s *Site) Write(results []*compute.Result, write WriteFunc) error {
	if len(results) != len(s.report.Pages) {
		return fmt.Errorf("%d results for %d pages", len(results), len(s.report.Pages))
	}
	theme, err := template.ParseFS(templates.Files, "*.html")
	if err != nil {
		return err
	}
	out := writeOutput(write)
	sink, err := s.newDataSink(out)
	if err != nil {
		return err
	}
	defer sink.discard()
	load := func(page int) (*compute.Result, error) { return s.admit(page, results[page]), nil }
	var pooled compute.Comparison
	analyses := make([]analysis, len(results))
	for i := range results {
		result, _ := load(i)
		pooled.Add(result)
		analyses[i] = analysis{Page: s.report.Pages[i], result: result, path: s.paths[i]}
		part, err := sink.prepare(i, result)
		if err == nil {
			err = sink.append(part)
		}
		if err == nil {
			analyses[i].narratives, err = s.narrate(s.paths[i], load, nil)
		}
		if err != nil {
			return err
		}
	}
	downloads, err := sink.close(pooled.Summary())
	if err != nil {
		return err
	}
	home, err := s.narrate(homePath, load, nil)
	if err != nil {
		return err
	}
	page := func(path, layout, title string, body any) error {
		var html bytes.Buffer
		if err := theme.ExecuteTemplate(&html, layout, frame{s.report, title, rootFrom(path), s.navigation(path), downloads, body}); err != nil {
			return err
		}
		s.sawPage(path, html.Bytes())
		return write(path, html.Bytes())
	}
	if err := page(homePath, "home.html", "", newHomeView(analyses, append(home, section{})[0])); err != nil {
		return err
	}
	for _, a := range analyses {
		if err := page(a.path, "analysis.html", a.title(), newAnalysisView(a)); err != nil {
			return err
		}
	}
	for _, free := range s.free {
		sections, err := s.narrate(free.path, load, nil)
		if err != nil {
			return err
		}
		if err := page(free.path, "page.html", free.title, sections[0].HTML); err != nil {
			return err
		}
	}
	return s.copyFiles(write)
}

// frame is the data of every template.
type frame struct {
	Report     Report
	Title      string
	Root       string // leads from the page to the top of the report
	Navigation []link
	Downloads  []dataFile
	Body       any
}

type link struct {
	Text, Address string
	Current       bool
}

func (s *Site) navigation(current string) []link {
	links := []link{{"Overview", homePath, current == homePath}}
	for _, free := range s.free {
		links = append(links, link{free.title, free.path, current == free.path})
	}
	return links
}

func (s *Site) copyFiles(write WriteFunc) error {
	if err := s.finishContent(writeOutput(write)); err != nil {
		return err
	}
	return fs.WalkDir(templates.Files, "assets", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := templates.Files.ReadFile(path)
		if err != nil {
			return err
		}
		return write(path, data)
	})
}

type writeOutput WriteFunc

type pendingFile struct {
	bytes.Buffer
	close func([]byte) error
}

func (f *pendingFile) Close() error { return f.close(f.Bytes()) }

func (write writeOutput) Create(path string) (io.WriteCloser, error) {
	return &pendingFile{close: func(data []byte) error { return write(path, data) }}, nil
}
