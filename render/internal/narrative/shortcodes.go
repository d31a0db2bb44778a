package narrative

import (
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"oncocast/internal/problem"
	"oncocast/render/internal/shortcode"
)

var kindShortcode = ast.NewNodeKind("Shortcode")

type shortcodeNode struct {
	ast.BaseInline
	typed string
}

func (*shortcodeNode) Kind() ast.NodeKind { return kindShortcode }

func (s *shortcodeNode) Dump(source []byte, level int) { ast.DumpHelper(s, source, level, nil, nil) }

// shortcodeParser is an inline parser, so that code and escaped braces stay as typed.
type shortcodeParser struct{}

func (shortcodeParser) Trigger() []byte { return []byte{'{'} }

func (shortcodeParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	first, _ := block.PeekLine()
	if !shortcode.Begins(string(first)) {
		return nil
	}
	// An editor may have wrapped the line.
	typed := ""
	for line := first; line != nil; line, _ = block.PeekLine() {
		if length := shortcode.Length(typed + string(line)); length > 0 {
			block.Advance(length - len(typed))
			return &shortcodeNode{typed: (typed + string(line))[:length]}
		}
		typed += string(line)
		block.AdvanceLine()
	}
	return &shortcodeNode{typed: typed}
}

func (n *narrative) compileShortcode(node *shortcodeNode, problems *problem.List) {
	call, err := shortcode.Parse(node.typed)
	call.At = n.at(node.Pos())
	parent := node.Parent()
	hole := ast.NewString(n.hole(shortcodeHole, len(n.shortcodes)))
	switch {
	case err != nil:
		problems.Errorf(call.At, "%v", err)
	case !call.IsBlock():
		n.shortcodes = append(n.shortcodes, call)
		parent.InsertBefore(parent, node, hole)
	case parent.Kind() == ast.KindParagraph || parent.Kind() == ast.KindTextBlock:
		n.shortcodes = append(n.shortcodes, call)
		splitParagraph(node, hole)
	default:
		problems.Errorf(call.At, "a %s cannot stand in a heading, a link, a table or emphasised text; give it a line of its own", call.Verb)
	}
	parent.RemoveChild(parent, node)
	if parent.Kind() == ast.KindParagraph && isBlank(parent, n.body) {
		parent.Parent().RemoveChild(parent.Parent(), parent)
	}
}

// splitParagraph puts content between the text before a node and the text after it, as HTML allows no figure in a paragraph.
func splitParagraph(at, content ast.Node) {
	before, between, after := at.Parent(), ast.NewTextBlock(), ast.NewParagraph()
	between.AppendChild(between, content)
	before.Parent().InsertAfter(before.Parent(), before, between)
	for at.NextSibling() != nil {
		after.AppendChild(after, at.NextSibling())
	}
	if after.HasChildren() {
		before.Parent().InsertAfter(before.Parent(), between, after)
	}
}

func isBlank(paragraph ast.Node, source []byte) bool {
	for child := paragraph.FirstChild(); child != nil; child = child.NextSibling() {
		if words, ok := child.(*ast.Text); !ok || !util.IsBlank(words.Value(source)) {
			return false
		}
	}
	return true
}
