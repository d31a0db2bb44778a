package render

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// The pages that do not take their names from the data.
const (
	homePath       = "index.html"
	sitesPath      = "sites/index.html"
	countriesPath  = "countries/index.html"
	comparisonPath = "comparison.html"
	methodsPath    = "methods.html"
	editionsPath   = "editions.html"
	notFoundPath   = "404.html"
)

// reservedNames are taken by those pages or, as file names, by Windows.
var reservedNames = strings.Fields(`index comparison methods editions 404 con prn aux nul
	com1 com2 com3 com4 com5 com6 com7 com8 com9 lpt1 lpt2 lpt3 lpt4 lpt5 lpt6 lpt7 lpt8 lpt9`)

// pagePaths lists every generated page that a link may lead to.
func (s *Site) pagePaths() []string {
	paths := []string{homePath}
	for _, index := range []struct{ kind, path string }{{siteGroup, sitesPath}, {countryGroup, countriesPath}} {
		if slices.ContainsFunc(s.groups, func(g group) bool { return g.Kind == index.kind }) {
			paths = append(paths, index.path)
		}
	}
	paths = append(paths, comparisonPath, methodsPath)
	if s.asksWhatIf() {
		paths = append(paths, scenariosPath)
	}
	if s.hasEditions() {
		paths = append(paths, editionsPath)
	}
	if s.hasFreeIndex() {
		paths = append(paths, freeIndexPath)
	}
	for _, g := range s.groups {
		paths = append(paths, g.Path)
	}
	return append(paths, s.paths...)
}

func (s *Site) hasEditions() bool { return s.report.Publication.Previous != "" }

func rootFrom(path string) string { return strings.Repeat("../", strings.Count(path, "/")) }

// slug keeps lower-case ASCII letters and digits, so that a name is safe in any
// file system and address. It also says whether letters were lost.
func slug(name string) (text string, lossy bool) {
	const longest = 120
	words := strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
			return r
		case unicode.IsMark(r):
			return -1
		}
		lossy = lossy || unicode.IsLetter(r)
		return ' '
	}, norm.NFKD.String(strings.ToLower(name))))
	text = strings.Join(words, "-")
	return text[:min(len(text), longest)], lossy || len(text) > longest || text == ""
}

// uniqueSlugs tells alike names apart by a hash of their identities, which, unlike
// a counter, stays the same when other pages come and go.
func uniqueSlugs(names, identities []string) []string {
	uses := map[string]int{}
	for _, name := range reservedNames {
		uses[name] = 1
	}
	for _, name := range names {
		text, _ := slug(name)
		uses[text]++
	}
	slugs := make([]string, len(names))
	for i, name := range names {
		text, lossy := slug(name)
		if lossy || uses[text] > 1 {
			sum := sha256.Sum256([]byte(identities[i]))
			text = strings.TrimPrefix(fmt.Sprintf("%s-%x", text, sum[:5]), "-")
		}
		slugs[i] = text
	}
	return slugs
}

func analysisPaths(pages []Page) []string {
	names, identities := make([]string, len(pages)), make([]string, len(pages))
	for i, p := range pages {
		names[i] = strings.Join([]string{p.Country, cmp.Or(p.Site, p.Dataset.Name), p.Sex, string(p.Dataset.Measure)}, " ")
		identities[i] = fmt.Sprintf("%q", []string{p.Dataset.Name, p.Country, p.Site, p.Sex})
	}
	paths := uniqueSlugs(names, identities)
	for i := range paths {
		paths[i] = "analyses/" + paths[i] + ".html"
	}
	return paths
}
