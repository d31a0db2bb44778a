package render

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const homePath = "index.html"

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
	uses := map[string]int{strings.TrimSuffix(homePath, ".html"): 1}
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

func pagePaths(pages []Page) []string {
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
