package narrative

import (
	"bytes"
	"html/template"
	"net/url"
	"regexp"
	"strconv"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"oncocast/internal/problem"
)

// Resolver turns a path that a narrative names into the address to link to.
type Resolver func(path string) (address string, err error)

// HTML renders the narrative, and reports links that lead nowhere. The number
// keeps its footnotes apart from those of other narratives on the same page.
func (n *Narrative) HTML(number int, resolve Resolver, problems *problem.List) template.HTML {
	// Strikethrough is left out, as it would take "5~9 and 10~14" for markup.
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Linkify,
			extension.NewFootnote(extension.WithFootnoteIDPrefix("n"+strconv.Itoa(number)+"-"))),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
		goldmark.WithRendererOptions(renderer.WithNodeRenderers(util.Prioritized(htmlAsText{}, beforeBuiltIns))),
	)
	document := markdown.Parser().Parse(text.NewReader(n.body))
	_ = ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering {
			n.resolveLink(node, resolve, problems)
		}
		return ast.WalkContinue, nil
	})
	var page bytes.Buffer
	if err := markdown.Renderer().Render(&page, n.body, document); err != nil {
		problems.Errorf(problem.Position{File: n.File}, "%v", err)
	}
	return template.HTML(page.String())
}

func (n *Narrative) resolveLink(node ast.Node, resolve Resolver, problems *problem.List) {
	var destination *[]byte
	switch link := node.(type) {
	case *ast.Link:
		destination = &link.Destination
	case *ast.Image:
		destination = &link.Destination
	default:
		return
	}
	at := problem.Position{File: n.File, Line: 1 + bytes.Count(n.body[:max(0, node.Pos())], []byte("\n"))}
	address, err := url.Parse(string(*destination))
	switch {
	case err != nil:
		problems.Errorf(at, "%q is not a valid address", *destination)
	case address.Scheme != "" || address.Host != "":
		if node.Kind() == ast.KindImage && address.Scheme != "data" {
			problems.Warnf(at, "the image %s needs a network; copy it into the content folder", address)
		}
	case address.Path != "":
		if address.Path, err = resolve(address.Path); err != nil {
			problems.Errorf(at, "%v", err)
		}
		*destination = []byte(address.String())
	}
}

// beforeBuiltIns outranks goldmark's own renderer, whose priority is 1000.
const beforeBuiltIns = 100

// htmlAsText shows raw HTML as it was typed, where goldmark would drop it or run it. Comments stay hidden.
type htmlAsText struct{}

func (htmlAsText) RegisterFuncs(register renderer.NodeRendererFuncRegisterer) {
	register.Register(ast.KindRawHTML, func(w util.BufWriter, source []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		if raw, ok := node.(*ast.RawHTML); ok && entering {
			template.HTMLEscape(w, withoutComments(raw.Segments.Value(source)))
		}
		return ast.WalkSkipChildren, nil
	})
	register.Register(ast.KindHTMLBlock, func(w util.BufWriter, source []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
		block, ok := node.(*ast.HTMLBlock)
		if !ok || !entering {
			return ast.WalkContinue, nil
		}
		typed := block.Lines().Value(source)
		if block.HasClosure() {
			typed = append(typed, block.ClosureLine.Value(source)...)
		}
		if typed = bytes.TrimSpace(withoutComments(typed)); len(typed) > 0 {
			_, _ = w.WriteString("<p>" + template.HTMLEscapeString(string(typed)) + "</p>\n")
		}
		return ast.WalkContinue, nil
	})
}

var comment = regexp.MustCompile(`(?s)<!--.*?-->`)

func withoutComments(html []byte) []byte { return comment.ReplaceAll(html, nil) }
