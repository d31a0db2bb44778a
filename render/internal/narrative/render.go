package narrative

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/render/internal/shortcode"
)

// place adds a narrative to a page, with anchors that neither the theme nor another narrative has there.
func (c *Content) place(n *narrative, on *page) {
	p := &placement{narrative: n}
	on.placements = append(on.placements, p)
	if on.anchors == nil {
		on.anchors = anchorSet{}
	}
	for _, heading := range n.headings {
		if !on.anchors.has(heading) && c.report.MayHaveAnchor(on.path, on.free, heading) {
			on.anchors.add(heading)
		}
		p.anchors = append(p.anchors, on.anchors.add(heading))
	}
}

// bind ties links and shortcodes to what they mean on each page. A fault is reported for the first page that has it.
func (c *Content) bind(pages []*page, problems *problem.List) {
	type spot struct {
		narrative *narrative
		kind      byte
		index     int
	}
	faulty := map[spot]bool{}
	report := func(s spot, at problem.Position, err error) {
		if err != nil && !faulty[s] {
			faulty[s] = true
			problems.Errorf(at, "%v", err)
		}
	}
	for _, on := range pages {
		for _, p := range on.placements {
			for i, l := range p.links {
				d, err := c.follow(on, l)
				report(spot{p.narrative, linkHole, i}, l.at, err)
				p.destinations = append(p.destinations, d)
				if d.anchor != "" && c.pages[d.path] != nil {
					c.expect(d)
				}
			}
			if c.report.Incomplete {
				continue
			}
			citations := make([]shortcode.Citation, len(p.shortcodes)+len(p.liveTitle.numbers))
			for i, call := range slices.Concat(p.shortcodes, p.liveTitle.numbers) {
				s := spot{p.narrative, shortcodeHole, i}
				if faulty[s] {
					continue
				}
				citation, err := c.report.Bind(call, on.subject)
				report(s, call.At, err)
				if citation.Warning != "" {
					problems.Warnf(call.At, "%s", citation.Warning)
				}
				citations[i] = citation
			}
			p.citations, p.titleCitations = citations[:len(p.shortcodes)], citations[len(p.shortcodes):]
		}
	}
}

func (c *Content) expect(d destination) {
	if c.unconfirmed[d.path] == nil {
		c.unconfirmed[d.path] = map[destination]bool{}
	}
	c.unconfirmed[d.path][d] = true
}

// Section is a narrative as it stands on a page. That of a free page has no title, as the page has it.
type Section struct {
	Title string
	HTML  template.HTML
}

// Render returns the narratives of the page at a path. It may be called concurrently.
func (c *Content) Render(path string, live shortcode.Live) ([]Section, error) {
	on := c.pages[path]
	if on == nil {
		return nil, nil
	}
	var sections []Section
	var faults []error
	for number, p := range on.placements {
		html := p.fill(func(kind byte, i int) string {
			switch kind {
			case linkHole:
				return c.written(p.destinations[i]).address(path)
			case headingHole:
				return template.HTMLEscapeString(p.anchors[i])
			case footnoteHole:
				return fmt.Sprintf("n%d-", number+1)
			}
			html, err := p.citations[i].OnPage(live)
			if err != nil {
				faults = append(faults, fmt.Errorf("%v: %w", p.shortcodes[i].At, err))
			}
			return string(html)
		})
		section := Section{HTML: template.HTML(html)}
		if !on.free {
			title, err := p.filledTitle(live)
			section.Title, faults = title, append(faults, err)
		}
		sections = append(sections, section)
	}
	return sections, errors.Join(faults...)
}

// Downloaded takes the paths that the downloads were written to. Pages rendered afterwards follow a table that was compressed.
func (c *Content) Downloaded(paths []string) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.renamed = map[string]string{}
	for _, path := range slices.Concat(c.report.Downloads, paths) {
		c.renamed[strings.TrimSuffix(path, ".gz")] = path
	}
}

func (c *Content) written(d destination) destination {
	if plain := strings.TrimSuffix(d.path, ".gz"); c.downloads[plain] {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if c.renamed == nil {
			c.expect(d)
		}
		d.path = cmp.Or(c.renamed[plain], d.path)
	}
	return d
}

// Saw takes a finished page, to confirm the anchors that links lead to. It may be called concurrently.
func (c *Content) Saw(path string, html []byte) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.unconfirmed[path]) == 0 {
		return
	}
	ids := map[string]bool{}
	for _, rest := range bytes.Split(html, []byte(` id="`))[1:] {
		id, _, _ := bytes.Cut(rest, []byte(`"`))
		ids[string(id)] = true
	}
	maps.DeleteFunc(c.unconfirmed[path], func(d destination, _ bool) bool { return ids[template.HTMLEscapeString(d.anchor)] })
}

// Finish reports the links that the finished report did not bear out, and passes copy each file that narratives link to.
func (c *Content) Finish(copyFile func(path, file string) error) error {
	var broken []string
	for path, destinations := range c.unconfirmed {
		for d := range destinations {
			if c.pages[path] != nil {
				broken = append(broken, fmt.Sprintf("%v: %s has nothing with the anchor #%s", d.at, path, d.anchor))
			} else if actual := c.renamed[strings.TrimSuffix(path, ".gz")]; actual != "" && actual != path {
				broken = append(broken, fmt.Sprintf("%v: for its size, %s was written as %s; link to that", d.at, path, actual))
			}
		}
	}
	slices.Sort(broken)
	if len(broken) > 0 {
		const mostListed = 20
		return errors.New(strings.Join(broken[:min(len(broken), mostListed)], "\n"))
	}
	for _, path := range slices.Sorted(maps.Keys(c.files)) {
		if err := copyFile(path, c.files[path]); err != nil {
			return err
		}
	}
	return nil
}
