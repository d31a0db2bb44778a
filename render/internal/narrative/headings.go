package narrative

import (
	"cmp"
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"
)

// compileHeadings gives each heading an anchor, and ranks them below the page's own.
func (n *narrative) compileHeadings(root ast.Node) {
	const deepest = 6
	headings := descendants[*ast.Heading](root)
	if len(headings) > 0 && n.isTitle(headings[0]) {
		n.title, n.titleAnchor = n.plainText(headings[0]), n.anchorOf(headings[0])
		root.RemoveChild(root, headings[0])
		headings = headings[1:]
	}
	top := n.topLevel()
	var above []int // the typed levels of the headings that the next may fall under
	given := anchorSet{}
	n.headingOf = make(map[string]int, len(headings))
	for i, heading := range headings {
		n.headings = append(n.headings, given.add(n.anchorOf(heading)))
		n.headingOf[n.headings[i]] = i
		heading.RemoveAttributes()
		heading.SetAttributeString("id", n.hole(headingHole, i))
		above = append(slices.DeleteFunc(above, func(level int) bool { return level >= heading.Level }), heading.Level)
		heading.Level = min(deepest, top+len(above)-1)
	}
}

// topLevel is that of a narrative's highest headings on a page.
func (n *narrative) topLevel() int {
	if n.title != "" && !n.isFree() {
		return 3
	}
	return 2
}

// isTitle reports whether a heading opens a free page and names it.
func (n *narrative) isTitle(heading *ast.Heading) bool {
	opens := heading.Level == 1 && heading.PreviousSibling() == nil && heading.Parent().Kind() == ast.KindDocument
	text := n.plainText(heading)
	onlyText := len(descendants[*shortcodeNode](heading))+len(descendants[*ast.Link](heading))+len(descendants[*ast.Image](heading)) == 0
	return n.isFree() && opens && onlyText && text != "" && (n.title == "" || n.title == text)
}

func (n *narrative) plainText(node ast.Node) string {
	var text []byte
	for _, part := range descendants[*ast.Text](node) {
		text = append(text, part.Value(n.body)...)
	}
	return strings.TrimSpace(html.UnescapeString(string(util.UnescapePunctuations(text))))
}

// anchorOf is the one given as {#name}, or else follows GitHub's rule, which editors preview.
func (n *narrative) anchorOf(heading *ast.Heading) string {
	given, _ := heading.AttributeString("id")
	if id, ok := given.([]byte); ok && len(id) > 0 {
		return string(id)
	}
	return cmp.Or(anchorFor(n.plainText(heading)), "section")
}

func anchorFor(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == ' ':
			return '-'
		case r == '-' || r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark):
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// anchorSet has the anchors that are taken, each with the last number that was tried after it.
type anchorSet map[string]int

// add numbers an anchor that is taken.
func (s anchorSet) add(anchor string) string {
	candidate := anchor
	for s.has(candidate) {
		s[anchor]++
		candidate = anchor + "-" + strconv.Itoa(s[anchor])
	}
	s[candidate] = 0
	return candidate
}

func (s anchorSet) has(anchor string) bool {
	_, taken := s[anchor]
	return taken
}
