package narrative

import (
	"bytes"
	"html/template"
	"regexp"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"
)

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
		if typed := visibleText(block, source); len(typed) > 0 {
			_, _ = w.WriteString("<p>" + template.HTMLEscapeString(string(typed)) + "</p>\n")
		}
		return ast.WalkContinue, nil
	})
}

func visibleText(block *ast.HTMLBlock, source []byte) []byte {
	typed := block.Lines().Value(source)
	if block.HasClosure() {
		typed = append(typed, block.ClosureLine.Value(source)...)
	}
	return bytes.TrimSpace(withoutComments(typed))
}

var comment = regexp.MustCompile(`(?s)<!--.*?-->`)

func withoutComments(html []byte) []byte { return comment.ReplaceAll(html, nil) }
