package narrative

import (
	"errors"
	"maps"
	"slices"

	model "oncocast/render/internal/document"
	"oncocast/render/internal/shortcode"
)

// Chapter is a narrative on one of its pages, for the document.
type Chapter struct {
	// Name is that of the file within the content folder. Title is empty for a text without one on a generated page.
	Name, Page, Title string
	// Shared says that the text stands on other pages too.
	Shared bool
	// Labels are the ids that it gives to tables and figures, and References its calls that refer to some.
	Labels     []string
	References []shortcode.Call
}

// Chapters lists every narrative on each of its pages: that of the home page first, then by their order and name.
func (c *Content) Chapters() (chapters []Chapter) {
	pagesOf := map[*narrative][]string{}
	for _, path := range slices.Sorted(maps.Keys(c.pages)) {
		for _, p := range c.pages[path].placements {
			pagesOf[p.narrative] = append(pagesOf[p.narrative], path)
		}
	}
	for _, n := range c.all {
		for _, path := range pagesOf[n] {
			chapter := Chapter{Name: n.name, Page: path, Title: n.title, Shared: len(pagesOf[n]) > 1}
			if chapter.Title == "" && n.isFree() {
				chapter.Title = titleFromName(n.name)
			}
			for _, call := range n.shortcodes {
				if call.IsReference() {
					chapter.References = append(chapter.References, call)
				} else if call.Label != "" {
					chapter.Labels = append(chapter.Labels, call.Label)
				}
			}
			if path == homePath {
				chapters = slices.Insert(chapters, 0, chapter)
			} else {
				chapters = append(chapters, chapter)
			}
		}
	}
	return chapters
}

// Setting is what a chapter needs from the document that it is set in.
type Setting struct {
	// Level is that of the chapter's highest headings.
	Level int
	// Live draws nothing, but keeps each chart and table for Drawn, which returns those since it was last called.
	Live  shortcode.Live
	Drawn func() []model.Block
}

// Blocks returns the text of a chapter.
func (c *Content) Blocks(chapter Chapter, setting Setting) ([]model.Block, error) {
	n := c.byName[chapter.Name]
	w := &converter{Setting: setting, content: c, placement: c.pages[chapter.Page].placement(n), page: chapter.Page}
	blocks := w.blocks(n.root)
	return blocks, errors.Join(w.faults...)
}
