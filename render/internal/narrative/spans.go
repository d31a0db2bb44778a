package narrative

import (
	"bufio"
	"html"
	"net/url"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	extended "github.com/yuin/goldmark/extension/ast"
	rendered "github.com/yuin/goldmark/renderer/html"

	model "oncocast/render/internal/document"
)

// text converts the children of a node, each in the given style.
func (w *converter) text(parent ast.Node, style model.Span) (text model.Text) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		text = text.With(w.inline(node, style))
	}
	return text
}

func (w *converter) inline(node ast.Node, span model.Span) model.Text {
	switch node := node.(type) {
	case *ast.Text:
		return w.words(node, span)
	case *ast.String:
		if index, ok := w.holeIn(node.Value); ok {
			return w.shortcode(index, span)
		}
		span.Words = string(node.Value)
	case *ast.RawHTML:
		span.Words = string(withoutComments(node.Segments.Value(w.body)))
	case *ast.Emphasis:
		span.Italic = span.Italic || node.Level == 1
		span.Bold = span.Bold || node.Level > 1
		return w.text(node, span)
	case *ast.CodeSpan:
		span.Code = true
		return w.text(node, span)
	case *ast.Link:
		span.Link = w.address(node.Destination)
		return w.text(node, span)
	case *ast.AutoLink:
		address := node.URL(w.body)
		if node.AutoLinkType == ast.AutoLinkEmail {
			address = slices.Concat([]byte("mailto:"), address)
		}
		span.Link, span.Words = w.address(address), string(node.Label(w.body))
	case *ast.Image:
		span.Image = w.image(node)
	case *extended.FootnoteLink:
		return w.footnote(node.Index)
	default:
		return nil
	}
	return model.Text{span}
}

func (w *converter) words(node *ast.Text, span model.Span) model.Text {
	span.Words = strings.ReplaceAll(string(node.Value(w.body)), "\n", " ")
	if !node.IsRaw() {
		span.Words = resolved(node.Value(w.body))
	}
	if node.HardLineBreak() {
		return model.Text{span, {Break: true}}
	}
	if node.SoftLineBreak() {
		span.Words += " "
	}
	return model.Text{span}
}

// resolved reads backslashes and entities just as the pages do.
func resolved(typed []byte) string {
	var escaped strings.Builder
	buffer := bufio.NewWriterSize(&escaped, len(typed))
	rendered.DefaultWriter.Write(buffer, typed)
	_ = buffer.Flush() // a Builder does not fail
	return html.UnescapeString(escaped.String())
}

// address is nil for one that the pages refuse too, such as a script.
func (w *converter) address(destination []byte) *url.URL {
	if index, ok := w.holeIn(destination); ok {
		d := w.content.written(w.destinations[index])
		return &url.URL{Path: d.path, RawQuery: d.query, Fragment: d.anchor}
	}
	typed := resolved(destination)
	address, err := url.Parse(typed)
	if err != nil || rendered.IsDangerousURL([]byte(typed)) {
		return nil
	}
	return address
}

func (w *converter) image(node *ast.Image) *model.Image {
	image := &model.Image{Description: w.text(node, model.Span{}).String()}
	if address := w.address(node.Destination); address != nil {
		image.Address = address.String()
		if address.Host == "" {
			image.File = w.content.files[address.Path]
		}
	}
	return image
}

// footnote takes in the notes that it refers to in turn, as Word has no footnotes to footnotes.
func (w *converter) footnote(index int) model.Text {
	if slices.Contains(w.noted, index) {
		return nil
	}
	w.noted = append(w.noted, index)
	if len(w.noted) > 1 {
		return nil
	}
	note := []model.Block{}
	for done := 0; done < len(w.noted); { // converting a note may add to them
		if definition, ok := w.footnotes[w.noted[done]]; ok {
			note = append(note, w.blocks(definition)...)
		}
		done++
	}
	w.noted = nil
	return model.Text{{Footnote: note}}
}
