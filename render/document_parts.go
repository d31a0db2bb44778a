package render

import (
	"cmp"
	"slices"
	"strings"

	"oncocast/render/internal/document"
	"oncocast/render/internal/narrative"
	"oncocast/render/internal/view"
)

// documentParts are what site.yaml may list under document.contents, besides topics and narratives.
var documentParts = map[string]func(*composer){
	"key-messages": (*composer).keyMessages, "chapters": (*composer).chapters, "results": (*composer).results, "maps": (*composer).maps,
	"analyses": (*composer).analyses, "projections": (*composer).projections, "comparison": (*composer).comparison, "editions": (*composer).editions,
	"scenarios": (*composer).scenarios, "methods": (*composer).methods, "glossary": (*composer).glossary, "references": (*composer).references, "citation": (*composer).citation,
}

func (c *composer) keyMessages() {
	messages := slices.Concat(c.yearbook.MessagesOf(c.shortlist.Digests), c.annual.Messages)
	c.section(1, c.words.Text("document.key_messages"), "", func() { c.add(document.Bullets(messages)...) })
}

// chapters are the narratives that are not listed by name. Those of analyses go with their sections,
// and a text that is written for many sites or countries would only repeat itself.
func (c *composer) chapters() {
	for _, chapter := range c.outline.chapters {
		if !chapter.Shared && !c.lists(chapter.Name) && !slices.Contains(c.paths, chapter.Page) {
			c.chapter(chapter)
		}
	}
}

func (c *composer) chapter(chapter narrative.Chapter) {
	c.section(1, c.chapterTitle(chapter), chapter.Page, func() { c.narrative(chapter, 2) })
}

// results has the topics that are not listed by name.
func (c *composer) results() {
	c.section(1, c.words.Text("document.results"), "", func() {
		for _, topic := range c.annual.Topics {
			if !c.lists(topic.Name()) {
				c.topic(2, topic)
			}
		}
	})
}

func (c *composer) topic(level int, topic view.Topic) {
	c.section(level, topic.Title, "", func() {
		for _, e := range topic.Exhibits {
			c.addUnlessPlaced(c.exhibitOf(e)...)
		}
	})
}

// maps are those of the first analysis that is on any.
func (c *composer) maps() {
	for _, page := range c.chosenAnalyses() {
		figure := c.mapOf(page)
		if figure != nil && len(figure.Maps) > 0 {
			c.section(1, c.words.Text("document.maps"), "", func() { c.addUnlessPlaced(c.mapExhibits(figure)...) })
			return
		}
	}
}

// chosenAnalyses are the author's choice, or else the shortlist and those that have a text of their own.
func (c *composer) chosenAnalyses() (pages []int) {
	if c.report.Document.Analyses != nil {
		return c.report.Document.Analyses
	}
	for _, d := range c.shortlist.Digests {
		pages = append(pages, slices.Index(c.digests, d))
	}
	for _, chapter := range c.outline.chapters {
		page := slices.Index(c.paths, chapter.Page)
		if page >= 0 && !chapter.Shared && !c.lists(chapter.Name) && !slices.Contains(pages, page) {
			pages = append(pages, page)
		}
	}
	return pages
}

func (c *composer) analyses() {
	pages := c.chosenAnalyses()
	c.section(1, c.words.Text("document.analyses"), "", func() {
		if len(pages) > 0 && len(pages) < len(c.paths) {
			count := func(n int) string { return c.numbers.Fixed(float64(n), 0) }
			c.say(c.words.Text("document.selection", "count", count(len(pages)), "all", count(len(c.paths))))
		}
		for _, page := range pages {
			c.analysisSection(page)
		}
	})
}

func (c *composer) analysisSection(page int) {
	released, err := c.source.Page(page)
	if c.failed(err) {
		return
	}
	a := c.analysis(page, released)
	c.section(2, a.FullTitle(), a.Path, func() {
		cautions, summary := a.Brief()
		c.add(document.Paragraphs(document.Caution, cautions...)...)
		c.say(strings.Join(summary, " "))
		for _, name := range c.outline.charts {
			c.addUnlessPlaced(c.chartOf(a, page, name)...)
		}
		for _, name := range c.outline.tables {
			c.addUnlessPlaced(c.tableOf(a, name)...)
		}
		for _, chapter := range c.outline.chapters {
			switch {
			case chapter.Page != a.Path || c.lists(chapter.Name):
			case chapter.Title == "":
				c.narrative(chapter, 3)
			default:
				c.section(3, chapter.Title, "", func() { c.narrative(chapter, 4) })
			}
		}
	})
}

func (c *composer) projections() {
	c.section(1, c.words.Text("home.projections"), "", func() { c.add(tableExhibit(c.language().Projections(c.digests))...) })
}

func (c *composer) comparison() {
	page := c.language().Comparison(c.pooled.Methods, c.digests)
	c.section(1, c.words.Text("nav.comparison"), comparisonPath, func() {
		c.say(c.words.Text("document.comparison"), strings.Join(page.Summary, " "))
		c.add(slices.Concat(tableExhibit(page.Ranking), c.figureExhibit(page.Horizon), c.figureExhibit(page.Boxes), c.figureExhibit(page.Coverage), c.figureExhibit(page.PIT))...)
	})
}

func (c *composer) editions() {
	if !c.hasEditions() {
		return
	}
	page := c.language().Editions(c.digests, c.pooled.Earlier, c.pooled.Dropped)
	c.section(1, c.words.Text("nav.editions"), editionsPath, func() {
		c.say(c.words.Text("edition.intro"), strings.Join(page.Summary, " "))
		c.add(slices.Concat(tableExhibit(page.Outcomes), tableExhibit(page.Revisions), tableExhibit(page.Uncompared))...)
	})
}

func (c *composer) methods() {
	l := c.language()
	c.section(1, c.words.Text("document.methods"), methodsPath, func() {
		for _, passage := range l.Account(&c.practice, c.about, c.report.Version, l.Verdict(c.pooled.Methods, c.digests)) {
			c.section(2, passage.Title, "", func() {
				c.say(passage.Paragraphs...)
				if t := passage.Table; t != nil {
					c.add(&document.Exhibit{Caption: t.Caption, Parts: []*document.Table{document.Prose(t)}})
				}
			})
		}
	})
}

// everydayTerms are those that a document uses whatever is chosen for it.
var everydayTerms = strings.Fields("aard asr backtest crude direction headline incidence prediction-interval reliability")

func (c *composer) glossary() {
	c.section(1, c.words.Text("methods.glossary"), document.Address(methodsPath, "glossary"), func() {
		for _, term := range c.about.Glossary {
			if slices.Contains(everydayTerms, term.ID) || c.lists("comparison") || c.report.Document.Charts != nil || c.report.Document.Tables != nil {
				name := c.words.Text("document.term", "name", term.Name)
				c.add(document.Paragraph{Text: document.Text{{Words: name, Bold: true}, {Words: " " + term.Meaning}}})
			}
		}
	})
}

// references are the works behind the methods that were run, and the sources of the data.
func (c *composer) references() {
	works := slices.Clone(c.about.References)
	for _, dataset := range c.about.Datasets {
		if dataset.Source != "" {
			works = append(works, c.words.Text("document.data_source", "source", strings.TrimSuffix(dataset.Source, ".")))
		}
	}
	slices.Sort(works[len(c.about.References):])
	c.section(1, c.words.Text("methods.references"), "", func() { c.add(document.Paragraphs(document.Source, slices.Compact(works)...)...) })
}

func (c *composer) citation() {
	c.section(1, c.words.Text("methods.cite"), document.Address(methodsPath, "cite"), func() {
		c.add(document.Quote(document.Paragraphs("", c.about.Citation)))
		c.say(c.words.Text("methods.cite_sources"))
	})
}

// chapterTitle falls back on the page that a narrative stands on.
func (c *composer) chapterTitle(chapter narrative.Chapter) string {
	name := c.words.Text("document.introduction")
	if at := slices.IndexFunc(c.groups, func(g group) bool { return g.Path == chapter.Page }); at >= 0 {
		name = c.language().Name(c.groups[at].Name)
	}
	if at := slices.Index(c.paths, chapter.Page); at >= 0 {
		name = c.digests[at].FullTitle(c.language())
	}
	if chapter.Shared && chapter.Title != "" {
		return c.words.Text("titled", "analysis", name, "title", chapter.Title)
	}
	return cmp.Or(chapter.Title, name)
}
