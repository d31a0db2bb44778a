package render

import (
	"io/fs"
	"regexp"

	"oncocast/templates"
)

var idAttribute = regexp.MustCompile(`\sid="([^"]+)"`)

// themeAnchors returns a test of whether the theme can give a page an element with some id.
func (s *Site) themeAnchors() func(path string, free bool, anchor string) bool {
	ids := map[string]bool{}
	names, _ := fs.Glob(templates.Files, "*.html")
	for _, name := range names {
		text, _ := templates.Files.ReadFile(name)
		for _, match := range idAttribute.FindAllSubmatch(text, -1) {
			ids[string(match[1])] = true
		}
	}
	return func(_ string, _ bool, anchor string) bool { return ids[anchor] }
}
