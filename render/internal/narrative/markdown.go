package narrative

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extended "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"oncocast/internal/problem"
	"oncocast/render/internal/shortcode"
)

// document is a narrative as HTML, with a placeholder (a hole) for each thing that depends on the page or on the results.
type document struct {
	html string
	// root is the tree that html was written from, with the same holes.
	root  ast.Node
	token string // begins every hole, and is not in the text
	holes *regexp.Regexp

	links      []link
	headings   []string       // their anchors, as the author would write them
	headingOf  map[string]int // the index of each of those
	footnotes  map[int]*extended.Footnote
	shortcodes []shortcode.Call
	// titleAnchor is that of a heading that became the title.
	titleAnchor string
}

// The kinds of hole.
const (
	linkHole      = 'l'
	headingHole   = 'h'
	shortcodeHole = 's'
	footnoteHole  = 'f'
)

func (d *document) hole(kind byte, index int) []byte {
	return fmt.Appendf(nil, "%s%c%dx", d.token, kind, index)
}

func (d *document) fill(with func(kind byte, index int) string) string {
	return d.holes.ReplaceAllStringFunc(d.html, func(hole string) string {
		index, _ := strconv.Atoi(hole[len(d.token)+1 : len(hole)-1])
		return with(hole[len(d.token)], index)
	})
}

// beforeBuiltIns outranks goldmark's own parsers and renderer, whose priorities run from 100 to 1000.
const beforeBuiltIns = 50

// Wide tables scroll by themselves, which the keyboard can do only if they take the focus.
var scrollingTables = strings.NewReplacer("<table>", `<div class="scroll" tabindex="0"><table>`, "</table>", "</table></div>")

func (n *narrative) compile(problems *problem.List) {
	for offset, b := range n.body {
		if b == '\n' {
			n.lineEnds = append(n.lineEnds, offset)
		}
	}
	sum := sha256.Sum256(n.body)
	n.token = fmt.Sprintf("hole%x", sum[:12])
	n.holes = regexp.MustCompile(n.token + `[a-z]\d+x`)
	// Strikethrough is left out, as it would take "5~9 and 10~14" for markup.
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Linkify,
			extension.NewFootnote(extension.WithFootnoteIDPrefix(n.hole(footnoteHole, 0)))),
		goldmark.WithParserOptions(parser.WithHeadingAttribute(), parser.WithInlineParsers(util.Prioritized(shortcodeParser{}, beforeBuiltIns))),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(htmlAsText{}, beforeBuiltIns))),
	)
	root := markdown.Parser().Parse(text.NewReader(n.body))
	n.root = root
	n.checkUndefined(root, problems)
	n.compileHeadings(root)
	n.footnotes = map[int]*extended.Footnote{}
	for _, node := range descendants[ast.Node](root) {
		switch node := node.(type) {
		case *ast.Link:
			n.compileLink(node, &node.Destination, problems)
		case *ast.Image:
			n.compileLink(node, &node.Destination, problems)
		case *extended.Footnote:
			n.footnotes[node.Index] = node
		case *shortcodeNode:
			n.compileShortcode(node, problems)
		case *ast.HTMLBlock:
			if bytes.Contains(visibleText(node, n.body), []byte(shortcode.Open)) {
				problems.Errorf(n.at(node.Pos()), "a shortcode cannot stand in HTML, which is shown as text; put a blank line before it")
			}
		}
	}
	var page strings.Builder
	if err := markdown.Renderer().Render(&page, n.body, root); err != nil {
		problems.Errorf(problem.Position{File: n.file}, "%v", err)
	}
	n.html = scrollingTables.Replace(page.String())
}

// descendants lists nodes in the order of the text, so that the tree can then be changed.
func descendants[T ast.Node](root ast.Node) []T {
	var found []T
	_ = ast.Walk(root, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if wanted, ok := node.(T); ok && entering {
			found = append(found, wanted)
		}
		return ast.WalkContinue, nil
	})
	return found
}

// undefined is a footnote mark, or a link by reference. Citations such as [1][2] are neither.
var undefined = regexp.MustCompile(`\[\^[^\]\s]+\]|\[[^\[\]\n]+\]\[[^\[\]\n]*\pL[^\[\]\n]*\]`)

// checkUndefined finds the references that Markdown left as plain text for want of a definition.
func (n *narrative) checkUndefined(root ast.Node, problems *problem.List) {
	plain := make([]bool, len(n.body))
	for _, node := range descendants[*ast.Text](root) {
		for i := node.Segment.Start; i < node.Segment.Stop; i++ {
			plain[i] = node.Parent().Kind() != ast.KindCodeSpan
		}
	}
	for _, span := range undefined.FindAllIndex(n.body, -1) {
		if start, end := span[0], span[1]; plain[start] && plain[end-1] && (start == 0 || n.body[start-1] != '\\') {
			typed := n.body[start:end]
			label := typed[bytes.LastIndexByte(typed, '['):]
			problems.Errorf(n.at(start), `%s leads nowhere, as no line begins with "%s:"; for plain brackets write \[`, typed, label)
		}
	}
}
