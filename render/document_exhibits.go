package render

import (
	"html/template"
	"slices"
	"strings"

	"oncocast/render/internal/chart"
	"oncocast/render/internal/document"
	"oncocast/render/internal/drawing"
	"oncocast/render/internal/shortcode"
	"oncocast/render/internal/table"
	"oncocast/render/internal/view"
)

// usualDPI is that of the figures for Word, unless site.yaml asks for PNG. Drawing takes time by its square.
const usualDPI = 144

// The functions here return no block for a chart or table that the data do not allow.

func tableExhibit(t *table.Table, footing ...string) []document.Block {
	if t == nil {
		return nil
	}
	return []document.Block{&document.Exhibit{Caption: t.Caption, Note: noteOf(t.Notes, footing), Parts: document.Parts(t)}}
}

// noteOf makes one paragraph of an exhibit's own notes and what they do not already say of its footing.
func noteOf(own, footing []string) string {
	note := strings.Join(own, " ")
	for _, sentence := range footing {
		if !strings.Contains(note, sentence) {
			note += " " + sentence
		}
	}
	return strings.TrimSpace(note)
}

func (c *composer) figureExhibit(f *chart.Figure, footing ...string) []document.Block {
	if f == nil {
		return nil
	}
	if len(footing) == 0 {
		footing = []string{f.Source}
	}
	return []document.Block{c.drawn(drawing.New(f, c.style), f.Title, noteOf([]string{f.Note}, footing))}
}

func (c *composer) drawn(d drawing.Drawing, caption, note string) *document.Exhibit {
	dpi := usualDPI
	if c.report.Document.PNG {
		dpi = drawing.JournalDPI
	}
	f := &document.Figure{Description: d.Description(caption), PNG: func() ([]byte, error) { return d.PNG(dpi) }}
	f.Width, f.Height = d.Size()
	f.SVG = d.SVG(f.Description)
	_, lettered, _ := strings.Cut(f.SVG, ">") // the description in the first tag is not drawn
	f.NeedsSVG = drawing.LacksLetters(lettered)
	c.drawings[f] = d
	return &document.Exhibit{Caption: caption, Note: note, Figure: f}
}

func (c *composer) exhibitOf(e view.Exhibit) []document.Block {
	return slices.Concat(c.figureExhibit(e.Figure), tableExhibit(e.Table))
}

func (c *composer) titledInFull(a view.Analysis, title string) string {
	return c.words.Text("titled", "analysis", a.FullTitle(), "title", title)
}

func (c *composer) chartOf(a view.Analysis, page int, name string) []document.Block {
	if name == shortcode.MapChart {
		return c.mapExhibits(c.mapOf(page))
	}
	f := embeddedCharts[name](a)
	if f != nil {
		f.Title = c.titledInFull(a, f.Title)
	}
	cautions, _ := a.Brief()
	return c.figureExhibit(f, slices.Concat(a.Footing(), cautions)...)
}

func (c *composer) tableOf(a view.Analysis, name string) []document.Block {
	t := embeddedTables[name](a)
	if t == nil {
		return nil
	}
	t.Caption = c.titledInFull(a, t.Caption)
	return tableExhibit(t, a.Footing(t.Notes...)...)
}

// mapOf is nil unless the analysis is on a map.
func (c *composer) mapOf(page int) *view.MapFigure {
	own := c.digests[page]
	site := slices.DeleteFunc(slices.Clone(c.digests), func(d *view.Digest) bool { return d.Site != own.Site })
	return c.language().MapOf(c.geographies[own.Site], own, site, "")
}

func (c *composer) mapExhibits(figure *view.MapFigure) (blocks []document.Block) {
	if figure == nil {
		return nil
	}
	for _, m := range figure.Maps {
		caption := c.words.Text("document.map", "subject", figure.Subject, "title", m.Title)
		blocks = append(blocks, c.drawn(drawing.NewMap(m, c.style), caption, noteOf(figure.Notes, figure.Unmatched)))
	}
	return blocks
}

// documentEmbedder keeps what a narrative's shortcodes ask for, and gives them no HTML.
type documentEmbedder struct {
	*composer
	blocks []document.Block
}

func (e *documentEmbedder) take() []document.Block {
	blocks := e.blocks
	e.blocks = nil
	return blocks
}

// keep says so if the data allow nothing, as a page does.
func (e *documentEmbedder) keep(subject string, blocks []document.Block) {
	e.blocks = blocks
	if len(blocks) == 0 {
		e.blocks = document.Paragraphs(document.Note, e.words.Text("unavailable", "analysis", subject))
	}
}

func (e *documentEmbedder) ofAnalysis(page int, blocksOf func(view.Analysis) []document.Block) (template.HTML, error) {
	released, err := e.source.Page(page)
	if err != nil {
		return "", err
	}
	a := e.analysis(page, released)
	e.keep(a.Title(), blocksOf(a))
	return "", nil
}

func (e *documentEmbedder) Chart(page int, name string) (template.HTML, error) {
	return e.ofAnalysis(page, func(a view.Analysis) []document.Block { return e.chartOf(a, page, name) })
}

func (e *documentEmbedder) Table(page int, name string) (template.HTML, error) {
	return e.ofAnalysis(page, func(a view.Analysis) []document.Block { return e.tableOf(a, name) })
}

func (e *documentEmbedder) Overview(o shortcode.Overview) (template.HTML, error) {
	exhibit, title, err := e.exhibit(o, "")
	e.keep(title, e.exhibitOf(exhibit))
	return "", err
}
