package render

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/series"
	"oncocast/render/internal/narrative"
)

const homeNarrative = "index.md"

// content is the author's part of a site.
type content struct {
	home     section
	attached [][]section // one list for each page
	free     []freePage
	// files are those that narratives link to, by their path in the report.
	files map[string]string
}

type section struct {
	Title string
	HTML  template.HTML
}

type freePage struct {
	path, title string
	html        template.HTML
}

func (s *Site) loadContent(dir string, problems *problem.List) {
	narratives := narrative.Load(dir, problems)
	s.attached, s.files = make([][]section, len(s.report.Pages)), map[string]string{}

	// Each narrative's first page must be known before any link to it is resolved.
	pageOf := map[string]string{homeNarrative: homePath}
	chosen := make([][]int, len(narratives))
	var freeNames []string
	for i, n := range narratives {
		if n.Attached {
			if chosen[i] = s.pagesOf(n, problems); len(chosen[i]) > 0 {
				pageOf[n.Name] = s.paths[chosen[i][0]]
			}
		} else if n.Name != homeNarrative {
			freeNames = append(freeNames, n.Name)
		}
	}
	stems := make([]string, len(freeNames))
	for i, name := range freeNames {
		stems[i] = strings.TrimSuffix(name, path.Ext(name))
	}
	for i, stem := range uniqueSlugs(stems, freeNames) {
		pageOf[freeNames[i]] = stem + ".html"
	}

	for i, n := range narratives {
		html := n.HTML(i+1, func(target string) (string, error) {
			address, err := s.resolve(dir, n.Name, target, pageOf)
			return rootFrom(pageOf[n.Name]) + address, err
		}, problems)
		switch {
		case n.Attached:
			for _, page := range chosen[i] {
				s.attached[page] = append(s.attached[page], section{n.Title, html})
			}
		case n.Name == homeNarrative:
			s.home = section{n.Title, html}
		default:
			s.free = append(s.free, freePage{pageOf[n.Name], cmp.Or(n.Title, titleFromName(n.Name)), html})
		}
	}
}

func titleFromName(name string) string {
	return capitalise(strings.NewReplacer("-", " ", "_", " ").Replace(strings.TrimSuffix(path.Base(name), path.Ext(name))))
}

// pagesOf returns the indices of the pages that a narrative's front matter chooses.
func (s *Site) pagesOf(n *narrative.Narrative, problems *problem.List) []int {
	var chosen []int
	var keys []series.Key
	var datasets []string
	for i, page := range s.report.Pages {
		keys, datasets = append(keys, page.Key), append(datasets, page.Dataset.Name)
		if n.Datasets.Allows(page.Dataset.Name) && n.Filter.Allows(page.Key) {
			chosen = append(chosen, i)
		}
	}
	if s.report.Incomplete {
		return chosen
	}
	if datasetsKnown, keysKnown := n.Datasets.Check(datasets), n.Filter.Check(keys); datasetsKnown && keysKnown && len(chosen) == 0 {
		problems.Errorf(problem.Position{File: n.File, Line: 1}, "no analysis has this combination of data set, country, site and sex")
	}
	return chosen
}

// resolve finds the path in the report for a link: another narrative, a page or
// table of the report, or a file in the content folder, which is then published.
func (s *Site) resolve(dir, from, target string, pageOf map[string]string) (string, error) {
	fromTop := strings.TrimPrefix(path.Clean("/"+target), "/")
	name := path.Join(path.Dir(from), target)
	if strings.HasPrefix(target, "/") {
		name = fromTop
	}
	if page, ok := pageOf[name]; ok {
		return page, nil
	}
	if file := filepath.Join(dir, filepath.FromSlash(name)); fs.ValidPath(name) && !narrative.IsMarkdown(name) {
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
			s.files["content/"+name] = file
			return "content/" + name, nil
		}
	}
	known := slices.Concat(s.paths, tablePaths())
	for narrativeName, page := range pageOf {
		known = append(known, narrativeName, page)
	}
	if fromTop = cmp.Or(fromTop, homePath); slices.Contains(known, fromTop) || s.report.Incomplete {
		return cmp.Or(pageOf[fromTop], fromTop), nil
	}
	slices.Sort(known)
	message := fmt.Sprintf("%q is neither a file in the content folder nor a page or table of the report", target)
	if nearest, similar := problem.Nearest(fromTop, known); similar {
		message += fmt.Sprintf("; did you mean %q?", nearest)
	}
	return target, errors.New(message)
}
