package render

import (
	"maps"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/render/internal/narrative"
	"oncocast/render/internal/view"
)

// Document says what goes into report.html and report.docx. Its zero value leaves every choice to Oncocast.
type Document struct {
	Off bool
	// Contents are parts and narratives, in their order. Charts and Tables are those of each analysis. Nil means the usual ones.
	Contents, Charts, Tables []Name
	// Analyses are the indices of Report.Pages that get a section each. Nil means a few of the largest.
	Analyses []int
	// Show is the quantity that charts prefer, or empty.
	Show string
	// SVG and PNG ask for each figure as a file of its own too.
	SVG, PNG bool
	// Letter is the paper of North America. The other is A4.
	Letter bool
}

// Name is a word from site.yaml, with where it stands.
type Name struct {
	At   problem.Position
	Text string
}

const (
	documentPath     = "report.html"
	wordPath         = "report.docx"
	documentTemplate = "whole-report.html"
)

// outline is the Document with its defaults filled in.
type outline struct {
	// path is empty if there is no document.
	path                     string
	contents, charts, tables []string
	chapters                 []narrative.Chapter
}

// documentPaths are what narratives may link to. A page of the author's that is named like the document takes its place.
func (s *Site) documentPaths() (pages, downloads []string) {
	if s.report.Document.Off {
		return nil, nil
	}
	return []string{documentPath}, []string{wordPath}
}

func (s *Site) outlineDocument(problems *problem.List) {
	d, o := s.report.Document, &s.outline
	o.chapters = s.narratives.Chapters()
	if d.Off {
		s.refuseReferences(problems)
		return
	}
	o.path = documentPath
	for slices.ContainsFunc(s.free, func(page freePage) bool { return page.path == o.path }) {
		o.path = "full-" + o.path
	}
	entries := slices.Concat(slices.Sorted(maps.Keys(documentParts)), view.TopicNames())
	for _, chapter := range o.chapters {
		entries = append(entries, chapter.Name)
	}
	if s.report.Incomplete {
		d.Contents = slices.DeleteFunc(slices.Clone(d.Contents), func(name Name) bool { return strings.Contains(name.Text, ".") })
	}
	o.contents = checkedNames(d.Contents, "part or narrative", slices.Compact(entries), s.usualContents(), problems)
	o.charts = checkedNames(d.Charts, "chart", chartNames, []string{"projection"}, problems)
	o.tables = checkedNames(d.Tables, "table", tableNames, []string{"targets"}, problems)
	if !s.report.Incomplete {
		s.checkReferences(problems)
	}
}

func (s *Site) refuseReferences(problems *problem.List) {
	for _, chapter := range s.outline.chapters {
		for _, call := range chapter.References {
			problems.Errorf(call.At, "a reference needs the numbers of the document, which site.yaml turns off")
		}
	}
}

// checkReferences finds those to a chart or table whose narrative the document leaves out.
func (s *Site) checkReferences(problems *problem.List) {
	mayBeNumbered := map[string]bool{}
	for _, chapter := range s.outline.chapters {
		for _, label := range chapter.Labels {
			mayBeNumbered[label] = mayBeNumbered[label] || s.mayHold(chapter)
		}
	}
	for _, chapter := range s.outline.chapters {
		for _, call := range chapter.References {
			if possible, given := mayBeNumbered[call.Name]; given && !possible {
				problems.Errorf(call.At, "%q has no number, as the document lacks it: list its narrative under document.contents", call.Name)
			}
		}
	}
}

// mayHold reports whether the document can have a chapter. Which analyses it has may depend on the results.
func (s *Site) mayHold(chapter narrative.Chapter) bool {
	contents, chosen := s.outline.contents, s.report.Document.Analyses
	page := slices.Index(s.paths, chapter.Page)
	switch {
	case slices.Contains(contents, chapter.Name):
		return true
	case page < 0:
		return slices.Contains(contents, "chapters") && !chapter.Shared
	}
	return slices.Contains(contents, "analyses") && (chosen == nil || slices.Contains(chosen, page))
}

// usualContents leave out the table of all analyses where it would run to pages.
func (s *Site) usualContents() []string {
	const mostRows = 40
	contents := strings.Fields("key-messages chapters results maps analyses scenarios projections methods glossary references citation")
	if count := len(s.report.Pages); count < 2 || count > mostRows {
		return slices.DeleteFunc(contents, func(part string) bool { return part == "projections" })
	}
	return contents
}

func checkedNames(given []Name, kind string, valid, usual []string, problems *problem.List) (names []string) {
	if given == nil {
		return usual
	}
	for _, name := range given {
		if slices.Contains(valid, name.Text) {
			names = append(names, name.Text)
		} else {
			problems.Errorf(name.At, "%s", problem.Unknown(kind, name.Text, valid))
		}
	}
	return names
}
