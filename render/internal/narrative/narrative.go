// Package narrative reads the Markdown files of a report's content folder, checks them, and sets them into its pages.
package narrative

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/textfile"
	"oncocast/internal/yamlnode"
	"oncocast/render/internal/confine"
)

const lastOrder = 1_000_000

// narrative is one Markdown file.
type narrative struct {
	// name is the slash-separated path within the content folder.
	name, file string
	title      string
	liveTitle  liveTitle
	order      int
	// chosenBy lists the keys by which the front matter chooses analyses, through datasets and filter.
	chosenBy []string
	datasets yamlnode.Names
	filter   yamlnode.Filter

	// body has blank lines in place of the front matter, so that line numbers hold.
	body []byte
	// lineEnds are the offsets of its line breaks.
	lineEnds []int
	document
}

func (n *narrative) at(offset int) problem.Position {
	before, _ := slices.BinarySearch(n.lineEnds, offset)
	return problem.Position{File: n.file, Line: 1 + before}
}

func isMarkdown(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".md" || extension == ".markdown"
}

// readAll reads the narratives under dir by their order and then their name. There need not be such a folder.
func readAll(dir string, problems *problem.List) []*narrative {
	var all []*narrative
	_ = fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		file := filepath.Join(dir, filepath.FromSlash(name))
		switch {
		case err != nil:
			if name != "." || !errors.Is(err, fs.ErrNotExist) {
				problems.Errorf(problem.Position{File: file}, "%v", problem.Cause(err))
			}
		case name != "." && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && isMarkdown(name):
			if err := confine.Check(dir, file); err != nil {
				problems.Errorf(problem.Position{File: file}, "%v", err)
			} else if text, ok := textfile.Read(file, problems); ok {
				n := parse(name, file, text, problems)
				n.compile(problems)
				all = append(all, n)
			}
		}
		return nil
	})
	slices.SortStableFunc(all, func(a, b *narrative) int { return cmp.Compare(a.order, b.order) })
	return all
}

func parse(name, file, text string, problems *problem.List) *narrative {
	n := &narrative{name: name, file: file, order: lastOrder + 1, body: []byte(text)}
	lines := strings.SplitAfter(text, "\n")
	isFence := func(i int) bool { return strings.TrimSpace(lines[i]) == "---" }
	start := 0
	for start < len(lines)-1 && strings.TrimSpace(lines[start]) == "" {
		start++
	}
	if !isFence(start) {
		return n
	}
	end := start + 1
	for end < len(lines) && !isFence(end) {
		end++
	}
	if end == len(lines) {
		problems.Errorf(problem.Position{File: file, Line: start + 1}, "the front matter that begins here has no closing ---")
		return n
	}
	n.body = []byte(strings.Repeat("\n", end+1) + strings.Join(lines[end+1:], ""))
	if front, ok := yamlnode.Parse(file, strings.Join(lines[:end], ""), problems); ok {
		n.readFrontMatter(front, problems)
	}
	return n
}

func (n *narrative) readFrontMatter(front yamlnode.Node, problems *problem.List) {
	fields := append(n.filter.Fields(), yamlnode.Optional("dataset", func(value yamlnode.Node) { n.datasets = value.Names() }))
	for i, field := range fields {
		fields[i].Read = func(value yamlnode.Node) {
			n.chosenBy = append(n.chosenBy, field.Name)
			field.Read(value)
		}
	}
	order := yamlnode.Optional("order", func(value yamlnode.Node) { n.order, _ = value.Whole(0, lastOrder) })
	title := yamlnode.Optional("title", func(value yamlnode.Node) {
		n.title, _ = value.Text()
		n.compileTitle(value.At(), problems)
	})
	front.Fields(append(fields, title, order)...)
}
