package render

import (
	"html/template"
	"slices"
	"strings"

	"oncocast/render/internal/view"
)

// Every page repeats the masthead, so a report with more than mostFreeLinks pages of text links to the first few, and to a list of all.
const (
	mostFreeLinks, firstFreeLinks = 30, 5
	freeIndexPath                 = "pages/index.html"
)

func (s *Site) hasFreeIndex() bool { return len(s.free) > mostFreeLinks }

// navigation lists the links of the masthead.
func (s *Site) navigation() []view.Link {
	paths := s.pagePaths()
	var links []view.Link
	add := func(path, word string) {
		if slices.Contains(paths, path) {
			links = append(links, view.Link{Text: s.words.Text(word), Path: path})
		}
	}
	add(homePath, "nav.home")
	add(sitesPath, "nav.site")
	add(countriesPath, "nav.country")
	add(scenariosPath, "scenario.title")
	add(editionsPath, "nav.editions")
	add(comparisonPath, "nav.comparison")
	add(methodsPath, "nav.methods")
	listed := s.free
	if s.hasFreeIndex() {
		listed = listed[:firstFreeLinks]
	}
	for _, free := range listed {
		links = append(links, view.Link{Text: free.title, Path: free.path})
	}
	add(freeIndexPath, "nav.pages")
	if s.outline.path != "" {
		links = append(links, view.Link{Text: s.words.Text("document.nav"), Path: s.outline.path})
	}
	return links
}

// writeFreeIndex lists the pages of text, as one more of them.
func (r *rendering) writeFreeIndex() error {
	if !r.hasFreeIndex() {
		return nil
	}
	page, err := r.newPage(freeIndexPath, r.words.Text("nav.pages"))
	if err != nil {
		return err
	}
	var list strings.Builder
	for _, free := range r.free {
		list.WriteString(`<li><a href="` + page.Root + free.path + `">` + template.HTMLEscapeString(free.title) + "</a></li>\n")
	}
	page.Narratives = []view.Narrative{{HTML: template.HTML("<ul>\n" + list.String() + "</ul>")}}
	html, err := r.theme.Execute(freeTemplate, page)
	if err != nil {
		return err
	}
	return r.save(freeIndexPath, html)
}
