package narrative

import (
	"errors"
	"fmt"
	"html"
	"strings"

	"oncocast/internal/problem"
	"oncocast/render/internal/shortcode"
)

// liveTitle is a title in parts: each number stands before the text of the same index, and after the opening.
type liveTitle struct {
	opening string
	numbers []shortcode.Call
	texts   []string
}

// compileTitle finds the shortcodes in a title of the front matter.
func (n *narrative) compileTitle(at problem.Position, problems *problem.List) {
	text := &n.liveTitle.opening
	for rest := n.title; rest != ""; {
		length := 1
		switch {
		case rest[0] == '\\' && shortcode.Begins(rest[1:]):
			length = len(`\{`)
			*text += "{"
		case shortcode.Begins(rest):
			length = shortcode.Length(rest)
			call, err := shortcode.Parse(rest[:length])
			if err == nil && !call.IsNumber() {
				err = fmt.Errorf("a title can hold a number, but no %s", call.Verb)
			}
			if err != nil {
				problems.Errorf(at, "%v", err)
				return
			}
			call.At = at
			n.liveTitle.numbers = append(n.liveTitle.numbers, call)
			n.liveTitle.texts = append(n.liveTitle.texts, "")
			text = &n.liveTitle.texts[len(n.liveTitle.texts)-1]
		default:
			*text += rest[:1]
		}
		rest = rest[length:]
	}
	if len(n.liveTitle.numbers) == 0 {
		n.title = n.liveTitle.opening
	}
}

// filledTitle has the numbers that belong to the placement's page.
func (p *placement) filledTitle(live shortcode.Live) (string, error) {
	if len(p.titleCitations) == 0 {
		return p.title, nil
	}
	var title strings.Builder
	var faults []error
	title.WriteString(p.liveTitle.opening)
	for i, citation := range p.titleCitations {
		number, err := citation.Render(live)
		if err != nil {
			faults = append(faults, fmt.Errorf("%v: %w", p.liveTitle.numbers[i].At, err))
		}
		title.WriteString(html.UnescapeString(string(number)) + p.liveTitle.texts[i])
	}
	return title.String(), errors.Join(faults...)
}

// Title is that of a chapter, with its numbers filled in.
func (c *Content) Title(chapter Chapter, live shortcode.Live) (string, error) {
	p := c.pages[chapter.Page].placement(c.byName[chapter.Name])
	if len(p.titleCitations) == 0 {
		return chapter.Title, nil
	}
	return p.filledTitle(live)
}
