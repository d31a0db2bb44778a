package narrative

import (
	"cmp"
	"fmt"
	"html"
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/util"

	"oncocast/internal/problem"
	"oncocast/render/internal/confine"
)

// link is a link or image that leads into the report.
type link struct {
	at    problem.Position
	typed url.URL
	image bool
	// path is where it leads from the top of the report. It is empty for the page that it is on.
	path string
	// narrative is set if the link names one.
	narrative *narrative
}

func (n *narrative) compileLink(node ast.Node, destination *[]byte, problems *problem.List) {
	at, image := n.at(node.Pos()), node.Kind() == ast.KindImage
	address, err := url.Parse(html.UnescapeString(string(util.UnescapePunctuations(*destination))))
	switch {
	case err != nil:
		problems.Errorf(at, "%q is not a valid address", *destination)
	case address.Scheme == "file" || len(address.Scheme) == 1:
		problems.Errorf(at, "%s is on this computer, where readers cannot reach it; copy it into the content folder", *destination)
	case address.Scheme != "" || address.Host != "":
		if image && address.Scheme != "data" {
			problems.Warnf(at, "the image %s needs a network; copy it into the content folder", address)
		}
	case len(*destination) == 0 || image && address.Path == "":
		problems.Errorf(at, "this link or image has no address")
	default:
		*destination = n.hole(linkHole, len(n.links))
		n.links = append(n.links, link{at: at, typed: *address, image: image})
	}
}

// resolve finds where a link leads: to another narrative, to a file in the content
// folder, which is then published, or to a page or download of the report.
func (c *Content) resolve(from *narrative, l *link) error {
	target := strings.ReplaceAll(l.typed.Path, `\`, "/")
	if target == "" {
		l.narrative = from
		return nil
	}
	fromTop := strings.TrimPrefix(path.Clean("/"+target), "/")
	name := path.Join(path.Dir(from.name), target)
	if strings.HasPrefix(target, "/") {
		name = fromTop
	}
	if file := filepath.Join(c.dir, filepath.FromSlash(name)); fs.ValidPath(name) && !isMarkdown(name) {
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
			l.path = "content/" + name
			return c.publish(l.path, file)
		}
	}
	if l.image {
		return fmt.Errorf("there is no image %q in the content folder", target)
	}
	l.narrative = cmp.Or(c.byName[name], c.byName[fromTop])
	if l.narrative != nil {
		return nil
	}
	for _, candidate := range []string{fromTop, path.Join(fromTop, homePath)} {
		if c.pages[candidate] != nil || c.downloads[strings.TrimSuffix(candidate, ".gz")] {
			l.path = candidate
			return nil
		}
	}
	if c.report.Incomplete {
		return nil
	}
	known := slices.Concat(slices.Sorted(maps.Keys(c.byName)), slices.Sorted(maps.Keys(c.pages)), slices.Sorted(maps.Keys(c.downloads)))
	return fmt.Errorf("%q is neither a file in the content folder nor a page or table of the report%s", target, suggest(fromTop, known))
}

// publish marks a file to be copied to a path of the report, if that can and may be done.
func (c *Content) publish(path, file string) error {
	if c.files[path] != "" {
		return nil
	}
	if err := confine.Check(c.dir, file); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	opened, err := os.Open(file)
	if err != nil {
		return fmt.Errorf("%s: %w", file, problem.Cause(err))
	}
	c.files[path] = file
	return opened.Close()
}

func suggest(name string, known []string) string {
	if nearest, similar := problem.Nearest(name, known); similar {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

// destination is a link as it is followed from one page.
type destination struct {
	at                  problem.Position
	path, query, anchor string
}

// follow finds the page and anchor of a link. It accepts an anchor that the theme may make, for Finish to confirm.
func (c *Content) follow(from *page, l link) (destination, error) {
	d := destination{at: l.at, path: l.path, query: l.typed.RawQuery, anchor: l.typed.Fragment}
	if l.narrative != nil {
		d.path = c.firstPage[l.narrative]
		if from.placement(l.narrative) != nil {
			d.path = from.path
		}
	}
	to := c.pages[d.path]
	if to == nil || d.anchor == "" || c.report.Incomplete {
		return d, nil
	}
	for _, p := range slices.Concat([]*placement{to.placement(l.narrative)}, to.placements) {
		if p == nil {
			continue
		}
		if i, ok := p.headingOf[d.anchor]; ok {
			d.anchor = p.anchors[i]
			return d, nil
		}
		if d.anchor == p.titleAnchor {
			d.anchor = ""
			return d, nil
		}
	}
	if !c.report.MayHaveAnchor(to.path, to.free, d.anchor) {
		var known []string
		for _, p := range to.placements {
			known = append(known, p.headings...)
		}
		return d, fmt.Errorf("%s has no heading with the anchor #%s%s", cmp.Or(l.typed.Path, "this page"), d.anchor, suggest(d.anchor, known))
	}
	return d, nil
}

// address is the destination as seen from a page.
func (d destination) address(from string) string {
	address := url.URL{Path: strings.Repeat("../", strings.Count(from, "/")) + d.path, RawQuery: d.query, Fragment: d.anchor}
	if d.path == from && d.anchor != "" && d.query == "" {
		address.Path = ""
	}
	return html.EscapeString(address.String())
}
