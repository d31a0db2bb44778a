package render

import (
	"path"

	"oncocast/render/internal/view"
)

const freeTemplate = "page.html"

// templateOf names the template of a generated page.
func templateOf(at string) string {
	switch {
	case at == homePath:
		return "home.html"
	case at == sitesPath || at == countriesPath:
		return "groups.html"
	case at == freeIndexPath:
		return freeTemplate
	case at == scenariosPath:
		return "scenarios.html"
	case path.Dir(at) == "analyses":
		return "analysis.html"
	case path.Dir(at) != ".":
		return "group.html"
	}
	return at
}

// themeAnchors returns a test of whether the theme can give a page an element with some id.
func (s *Site) themeAnchors() func(path string, free bool, anchor string) bool {
	ids := map[string]map[string]bool{freeTemplate: s.theme.IDs(freeTemplate)}
	for _, at := range s.pagePaths() {
		if name := templateOf(at); ids[name] == nil {
			ids[name] = s.theme.IDs(name)
		}
	}
	return func(at string, free bool, anchor string) bool {
		if free {
			return ids[freeTemplate][anchor]
		}
		return ids[templateOf(at)][anchor] || view.MadeID.MatchString(anchor)
	}
}
