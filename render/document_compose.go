package render

import (
	"errors"
	"slices"
	"sync"

	"oncocast/internal/release"
	"oncocast/render/internal/document"
	"oncocast/render/internal/drawing"
	"oncocast/render/internal/narrative"
	"oncocast/render/internal/shortcode"
	"oncocast/render/internal/theme"
	"oncocast/render/internal/view"
)

// gathering is what the document takes from the analyses as they pass.
type gathering struct {
	practice  view.Practice
	shortlist view.Shortlist
	// waiting are the analyses whose pages show numbers of the document, and so are written after it is composed.
	waiting []int
	// composed may be called once all analyses have passed.
	composed func() (*composer, error)
}

// gather takes the analyses in turn. A small report holds on to the shortlisted ones, which saves loading
// them again. In a larger one, the garbage collector would spend longer on them meanwhile.
func (r *rendering) gather(index int, page *release.Page) {
	const usualAnalyses, smallReport = 6, 24
	if r.outline.path == "" {
		return
	}
	if r.awaitsDocument(index) {
		r.waiting = append(r.waiting, index)
	}
	r.practice.Add(r.analysis(index, page))
	r.shortlist.Room, r.shortlist.Of = usualAnalyses, len(r.paths)
	if len(r.paths) <= smallReport {
		r.source.Keep(index, page)
	}
	dropped := r.shortlist.Offer(r.digests[index])
	if dropped != nil {
		r.source.Keep(slices.Index(r.paths, dropped.Path), nil)
	}
}

func (r *rendering) awaitsDocument(page int) bool {
	return r.outline.path != "" && r.composed == nil && r.narratives.NeedsNumbers(r.paths[page])
}

// documentTasks write the document, and the pages that waited for it.
func (r *rendering) documentTasks(pooled release.Pooled) []func() error {
	if r.outline.path == "" {
		return nil
	}
	r.composed = sync.OnceValues(func() (*composer, error) { return r.compose(pooled) })
	var tasks []func() error
	for _, write := range []func(*composer) error{(*composer).writeWord, (*composer).writePage, (*composer).writeFigures} {
		tasks = append(tasks, func() error {
			c, err := r.composed()
			if err != nil {
				return err
			}
			return write(c)
		})
	}
	for _, index := range r.waiting {
		tasks = append(tasks, func() error {
			page, err := r.source.Page(index)
			if err != nil {
				return err
			}
			return r.writeAnalysisPage(r.analysis(index, page), page.Earlier())
		})
	}
	return tasks
}

// numberedFrom finds the document's tables and figures for the page at a path.
func (r *rendering) numberedFrom(path string) func(id string) (shortcode.Numbered, error) {
	return func(id string) (shortcode.Numbered, error) {
		if r.composed == nil {
			return shortcode.Numbered{}, errors.New("there is no document")
		}
		c, err := r.composed()
		if err != nil {
			return shortcode.Numbered{}, err
		}
		e, err := c.doc.Find(id, path)
		if err != nil {
			return shortcode.Numbered{}, err
		}
		return shortcode.Numbered{Label: e.Label, Address: rootFrom(path) + document.Address(r.outline.path, e.Anchor)}, nil
	}
}

// composer puts the document together.
type composer struct {
	*rendering
	doc    *document.Document
	pooled release.Pooled
	annual view.Annual
	about  view.MethodsPage
	style  drawing.Style
	// drawings are those of the figures, for files of their own.
	drawings map[*document.Figure]drawing.Drawing
	// usual are the exhibits that no narrative asked for.
	usual  map[*document.Exhibit]bool
	faults []error
}

func (r *rendering) compose(pooled release.Pooled) (*composer, error) {
	l, accent := r.language(), theme.AccentOnPaper(r.report.Presentation.Accent)
	c := &composer{
		rendering: r, pooled: pooled, annual: l.Annual(r.digests), about: l.About(r.frame.Report, r.usage, r.digests, nil),
		style:    drawing.Style{Words: r.words, Numbers: r.numbers, Accent: accent, Show: r.report.Document.Show},
		drawings: map[*document.Figure]drawing.Drawing{}, usual: map[*document.Exhibit]bool{},
	}
	c.doc = &document.Document{
		Cover: r.cover(), Words: r.words, Language: r.frame.Report.Language, Accent: accent, Letter: r.report.Document.Letter, BaseURL: r.frame.Report.BaseURL,
	}
	for _, name := range r.outline.contents {
		c.entry(name)
	}
	if len(c.faults) > 0 {
		return nil, errors.Join(c.faults...)
	}
	c.doc.DropRepeats(c.usual)
	return c, c.doc.Finish()
}

func (r *rendering) cover() document.Cover {
	report := r.frame.Report
	cover := document.Cover{Title: report.Title, Subtitle: report.Subtitle, Publisher: report.Publisher, Edition: report.Edition, Date: report.Date}
	for _, line := range []string{report.Footer, report.BaseURL, r.words.Text("frame.built", "version", report.Version)} {
		if line != "" {
			cover.Imprint = append(cover.Imprint, line)
		}
	}
	// A note that all the data sets have, such as that they are simulated, bears on every figure.
	var notes []string
	for _, page := range r.report.Pages {
		notes = append(notes, page.Dataset.Note)
	}
	notes = slices.Compact(notes)
	if len(notes) == 1 {
		cover.Notice = notes[0]
	}
	if report.Logo != "" {
		cover.Logo = &document.Image{Address: report.Logo, File: r.report.Presentation.Logo, Description: report.Publisher}
	}
	return cover
}

// entry adds a part, a topic or a narrative.
func (c *composer) entry(name string) {
	if part := documentParts[name]; part != nil {
		part(c)
	}
	for _, topic := range c.annual.Topics {
		if topic.Name() == name {
			c.topic(1, topic)
		}
	}
	for _, chapter := range c.outline.chapters {
		if chapter.Name == name {
			c.chapter(chapter)
		}
	}
}

func (c *composer) lists(name string) bool { return slices.Contains(c.outline.contents, name) }

func (c *composer) add(blocks ...document.Block) { c.doc.Blocks = append(c.doc.Blocks, blocks...) }

func (c *composer) say(paragraphs ...string) { c.add(document.Paragraphs("", paragraphs...)...) }

// addUnlessPlaced adds exhibits that give way if a narrative has the same.
func (c *composer) addUnlessPlaced(blocks ...document.Block) {
	for _, block := range blocks {
		if e, ok := block.(*document.Exhibit); ok {
			c.usual[e] = true
		}
	}
	c.add(blocks...)
}

// section puts a heading over what content adds. Links to the address, if there is one, lead to it.
func (c *composer) section(level int, title, address string, content func()) {
	c.add(&document.Heading{Level: level, Text: document.Plain(title), Address: address, Optional: true})
	content()
}

func (c *composer) failed(err error) bool {
	if err != nil {
		c.faults = append(c.faults, err)
	}
	return err != nil
}

func (c *composer) narrative(chapter narrative.Chapter, level int) {
	embed := &documentEmbedder{composer: c}
	blocks, err := c.narratives.Blocks(chapter, narrative.Setting{Level: level, Live: c.live(c.source, embed), Drawn: embed.take})
	if !c.failed(err) {
		c.add(blocks...)
	}
}
