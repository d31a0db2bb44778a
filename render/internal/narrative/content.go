package narrative

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render/internal/shortcode"
)

const (
	homeName = "index.md"
	homePath = "index.html"
)

// Report is what narratives can be attached to, link to and cite.
type Report struct {
	shortcode.Catalogue
	// Pages are the paths of all generated pages, and Downloads those of the tables before any is compressed.
	Pages, Downloads []string
	// SitePages and CountryPages are paths by name.
	SitePages, CountryPages map[string]string
	// MayHaveAnchor reports whether the theme can give a page, which may be a free one, an element with this id.
	MayHaveAnchor func(path string, free bool, anchor string) bool
	// Slugs makes a safe file name, unlike any other, of each name.
	Slugs func(names, identities []string) []string
	// Incomplete says that errors elsewhere left pages out, so narratives may name ones that are not here.
	Incomplete bool
}

// FreePage is a narrative with a page of its own.
type FreePage struct{ Path, Title string }

// Content is the narratives of a report, each set on its pages.
type Content struct {
	// Free is in the order of the navigation.
	Free []FreePage

	dir       string
	report    Report
	all       []*narrative
	byName    map[string]*narrative
	firstPage map[*narrative]string
	pages     map[string]*page
	downloads map[string]bool
	// files are those that narratives link to, by their path in the report.
	files map[string]string

	mutex sync.Mutex
	// unconfirmed are the links that only the finished report can bear out, by the path that they lead to.
	unconfirmed map[string]map[destination]bool
	// renamed has the path that each download was written to, once that is known.
	renamed map[string]string
}

type page struct {
	path       string
	free       bool
	subject    shortcode.Subject
	placements []*placement
	// anchors are those of the placements' headings.
	anchors anchorSet
}

// placement is a narrative on one page. Its lists run parallel to the narrative's.
type placement struct {
	*narrative
	anchors                   []string
	destinations              []destination
	citations, titleCitations []shortcode.Citation
}

func (p *page) placement(n *narrative) *placement {
	if i := slices.IndexFunc(p.placements, func(other *placement) bool { return other.narrative == n }); i >= 0 {
		return p.placements[i]
	}
	return nil
}

// Load reads the narratives under dir, and reports every fault that shows without fitting.
func Load(dir string, report Report, problems *problem.List) *Content {
	c := &Content{
		dir: dir, report: report, byName: map[string]*narrative{}, firstPage: map[*narrative]string{}, pages: map[string]*page{},
		downloads: map[string]bool{}, files: map[string]string{}, unconfirmed: map[string]map[destination]bool{},
	}
	c.addGeneratedPages()
	all := readAll(dir, problems)
	c.all = all
	checkLabels(all, problems)
	freePaths := c.freePaths(all)
	var used []*page
	for _, n := range all {
		c.byName[n.name] = n
		paths := []string{homePath}
		if n.isFree() {
			paths[0] = freePaths[n]
			c.pages[paths[0]] = &page{path: paths[0], free: true}
			c.Free = append(c.Free, FreePage{paths[0], cmp.Or(n.title, titleFromName(n.name))})
		} else if len(n.chosenBy) > 0 {
			paths = c.chosenPages(n, problems)
		}
		for _, at := range paths {
			c.firstPage[n] = cmp.Or(c.firstPage[n], at)
			if len(c.pages[at].placements) == 0 {
				used = append(used, c.pages[at])
			}
			c.place(n, c.pages[at])
		}
	}
	for _, n := range all {
		for i := range n.links {
			if err := c.resolve(n, &n.links[i]); err != nil {
				problems.Errorf(n.links[i].at, "%v", err)
			}
		}
	}
	c.bind(used, problems)
	return c
}

func (n *narrative) isFree() bool {
	return len(n.chosenBy) == 0 && !strings.EqualFold(n.name, homeName)
}

func (c *Content) addGeneratedPages() {
	for _, at := range c.report.Pages {
		c.pages[at] = &page{path: at}
	}
	for site, at := range c.report.SitePages {
		c.pages[at].subject.Site = site
	}
	for country, at := range c.report.CountryPages {
		c.pages[at].subject.Country = country
	}
	for _, a := range c.report.Analyses {
		c.pages[a.Path].subject = a.Subject
	}
	for _, at := range c.report.Downloads {
		c.downloads[strings.TrimSuffix(at, ".gz")] = true
	}
}

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

func (c *Content) freePaths(all []*narrative) map[*narrative]string {
	free := slices.DeleteFunc(slices.Clone(all), func(n *narrative) bool { return !n.isFree() })
	var stems, names []string
	for _, n := range free {
		stems, names = append(stems, stem(n.name)), append(names, n.name)
	}
	paths := map[*narrative]string{}
	for i, slug := range c.report.Slugs(stems, names) {
		paths[free[i]] = slug + ".html"
	}
	return paths
}

func titleFromName(name string) string {
	title := strings.NewReplacer("-", " ", "_", " ").Replace(stem(path.Base(name)))
	_, size := utf8.DecodeRuneInString(title)
	return strings.ToUpper(title[:size]) + title[size:]
}

// chosenPages are those of the sites or of the countries if the front matter names nothing else, and otherwise those of analyses.
func (c *Content) chosenPages(n *narrative, problems *problem.List) []string {
	var paths, datasets []string
	var keys []series.Key
	chosen := map[string]bool{}
	for _, a := range c.report.Analyses {
		keys, datasets = append(keys, a.Key), append(datasets, a.Dataset)
		at := a.Path
		switch strings.Join(n.chosenBy, " ") {
		case "site":
			at = c.report.SitePages[a.Site]
		case "country":
			at = c.report.CountryPages[a.Country]
		}
		if at != "" && n.datasets.Allows(a.Dataset) && n.filter.Allows(a.Key) && !chosen[at] {
			chosen[at] = true
			paths = append(paths, at)
		}
	}
	if c.report.Incomplete {
		return paths
	}
	if datasetsKnown, keysKnown := n.datasets.Check(datasets), n.filter.Check(keys); datasetsKnown && keysKnown && len(paths) == 0 {
		problems.Errorf(problem.Position{File: n.file, Line: 1}, "no analysis has this combination of data set, country, site and sex")
	}
	return paths
}
