package docx

import (
	"fmt"
	"net/url"
	"strings"

	"oncocast/render/internal/document"
)

const preserved = `<w:t xml:space="preserve">`

// breaks works on escaped text. Word takes a line break or a tab only as an element.
var breaks = strings.NewReplacer("&#xA;", "</w:t><w:br/>"+preserved, "&#x9;", "</w:t><w:tab/>"+preserved, "&#xD;", "")

func (s *story) run(properties, words string) {
	if words == "" {
		return
	}
	if properties != "" {
		properties = "<w:rPr>" + properties + "</w:rPr>"
	}
	s.write("<w:r>" + properties + preserved + breaks.Replace(escape(words)) + "</w:t></w:r>")
}

func (s *story) beginField(instruction string) {
	s.printf(`<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> %s </w:instrText></w:r>`, escape(instruction))
	s.write(`<w:r><w:fldChar w:fldCharType="separate"/></w:r>`)
}

func (s *story) endField() { s.write(`<w:r><w:fldChar w:fldCharType="end"/></w:r>`) }

// field comes with its result, so that nothing needs updating.
func (s *story) field(instruction, properties, result string) {
	s.beginField(instruction)
	s.run(properties, result)
	s.endField()
}

// bookmarkName begins as Word's own do, which keeps it out of the editor's list.
func (f *file) bookmarkName(anchor string) string {
	if f.bookmarks[anchor] == 0 {
		f.bookmarks[anchor] = len(f.bookmarks) + 1
	}
	return fmt.Sprintf("_Ref%09d", f.bookmarks[anchor])
}

func (s *story) bookmark(anchor string, content func()) {
	name := s.bookmarkName(anchor)
	s.printf(`<w:bookmarkStart w:id="%d" w:name="%s"/>`, s.bookmarks[anchor], name)
	content()
	s.printf(`<w:bookmarkEnd w:id="%d"/>`, s.bookmarks[anchor])
}

// linkTo returns the attribute of a hyperlink. It is empty for a page of a report without base_url, as the file is read apart from the site.
func (s *story) linkTo(link *url.URL) string {
	if link == nil {
		return ""
	}
	anchor := s.AnchorOf(link)
	switch {
	case anchor != "":
		return `w:anchor="` + s.bookmarkName(anchor) + `"`
	case link.Scheme != "":
		return `r:id="` + s.relate("hyperlink", link.String()) + `"`
	case link.Host != "":
		return `r:id="` + s.relate("hyperlink", "https:"+link.String()) + `"`
	case s.BaseURL != "":
		return `r:id="` + s.relate("hyperlink", s.BaseURL+link.String()) + `"`
	}
	return ""
}

func (s *story) text(text document.Text) {
	for _, run := range text.ByLink() {
		target := s.linkTo(run[0].Link)
		if target != "" {
			s.write("<w:hyperlink " + target + ">")
		}
		for _, span := range run {
			s.span(span, target != "")
		}
		if target != "" {
			s.write("</w:hyperlink>")
		}
	}
}

func (s *story) span(span document.Span, linked bool) {
	properties := ""
	if linked {
		properties = `<w:rStyle w:val="Hyperlink"/>`
	} else if span.Code {
		properties = `<w:rStyle w:val="CodeChar"/>`
	}
	if span.Bold {
		properties += "<w:b/>"
	}
	if span.Italic {
		properties += "<w:i/>"
	}
	properties += s.size
	switch {
	case span.Break:
		s.run("", "\n")
	case span.Image != nil:
		s.image(span.Image, document.TextWidth, tallestImage)
	case span.Reference != nil:
		s.field("REF "+s.bookmarkName(span.Reference.Target.Anchor)+` \h`, properties, span.Reference.Target.Label)
	case span.Footnote != nil:
		s.footnote(span.Footnote)
	default:
		s.run(properties, span.Words)
	}
}

func (s *story) footnote(blocks []document.Block) {
	const mark = `<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr>%s</w:r>`
	s.footnotes++
	s.printf(mark, fmt.Sprintf(`<w:footnoteReference w:id="%d"/>`, s.footnotes))
	notes := &s.Footnotes
	opening, rest := openingText(blocks)
	notes.printf(`<w:footnote w:id="%d">`, s.footnotes)
	notes.paragraph("FootnoteText", "", func() {
		notes.printf(mark, "<w:footnoteRef/>")
		notes.run("", " ")
		notes.text(opening)
	})
	notes.blocks(rest, setting{style: "FootnoteText"})
	notes.write("</w:footnote>\n")
}
