package render

import (
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"oncocast/compute"
	"oncocast/internal/release"
	"oncocast/render/internal/download"
	"oncocast/render/internal/view"
)

// dataFile is a download that covers the whole report.
type dataFile = download.File

// dataPart is the rows of one page.
type dataPart = *download.Part

// dataSink writes the downloads from what may be published.
type dataSink struct {
	site *Site
	sink *download.Sink
}

func (s *Site) downloadOptions() download.Options {
	options := download.Options{Editions: s.hasEditions(), Scenarios: len(s.report.Scenarios) > 0, Goals: s.asksWhatIf(), Title: s.report.Presentation.Title}
	options.Small = !slices.ContainsFunc(s.report.Pages, func(p Page) bool { return !p.HeadlineOnly })
	options.Wording = s.language().ForWorkbook()
	add := func(label, text string) {
		if line := [2]string{label, text}; text != "" && !slices.Contains(options.About, line) {
			options.About = append(options.About, line)
		}
	}
	add("", s.reportView().Edition)
	add("", s.reportView().Date)
	add("Oncocast", s.report.Version)
	for _, page := range s.report.Pages {
		add(page.Dataset.Name, page.Dataset.Source)
		add(page.Dataset.Name, page.Dataset.Licence)
	}
	add("", s.words.Text("workbook.scope"))
	if threshold := s.report.Publication.SuppressBelow; threshold > 0 {
		add("", s.words.Text("workbook.withheld", "threshold", strconv.Itoa(threshold)))
	}
	s.describeScenarios(add)
	return options
}

// byAgePath is where the projections by age of a page go.
func (s *Site) byAgePath(page int) string {
	return download.ByAgePath(strings.TrimSuffix(path.Base(s.paths[page]), ".html"), len(s.paths))
}

// withdrawer is an Output with a download.Withdraw, which spares the tables a wait in temporary files.
type withdrawer interface {
	Withdraw(path string, to io.Writer) error
}

// newDataSink returns a sink, which must be discarded whether or not it was closed.
func (s *Site) newDataSink(out Output) (*dataSink, error) {
	options := s.downloadOptions()
	if w, ok := out.(withdrawer); ok {
		options.Withdraw = w.Withdraw
	}
	sink, err := download.Open(options, out.Create)
	return &dataSink{s, sink}, err
}

// prepare may be called concurrently.
func (d *dataSink) prepare(page int, released *release.Page) (dataPart, error) {
	p := d.site.report.Pages[page]
	return d.sink.Prepare(download.Series{
		Dataset: p.Dataset.Name, Key: p.Key, Result: released.Result, Scores: released.MethodScores, Editions: released.Editions,
		ByAgePath: d.site.byAgePath(page), HeadlineOnly: p.HeadlineOnly,
	})
}

// append takes the parts in the order of the pages.
func (d *dataSink) append(part dataPart) error { return d.sink.Append(part) }

func (d *dataSink) close(pooled compute.Summary, y view.Yearbook) ([]dataFile, error) {
	files, err := d.sink.Close(pooled, exhibitDownloads(y))
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Path)
	}
	d.site.narratives.Downloaded(paths)
	return files, err
}

func (d *dataSink) discard() { d.sink.Discard() }
