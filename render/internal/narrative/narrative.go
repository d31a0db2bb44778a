// Package narrative reads the Markdown files of a report's content folder.
package narrative

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/textfile"
	"oncocast/internal/yamlnode"
)

// Narrative is one Markdown file.
type Narrative struct {
	// Name is the slash-separated path within the content folder.
	Name  string
	File  string
	Title string
	// Attached says that the front matter chooses analyses, by Datasets and Filter.
	Attached bool
	Datasets yamlnode.Names
	Filter   yamlnode.Filter

	// body has blank lines in place of the front matter, so that line numbers hold.
	body []byte
}

// IsMarkdown reports whether a file name is that of a narrative.
func IsMarkdown(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".md" || extension == ".markdown"
}

// Load reads the narratives under dir in order of name. There need not be such a folder.
func Load(dir string, problems *problem.List) []*Narrative {
	var all []*Narrative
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
		case !entry.IsDir() && IsMarkdown(name):
			if text, ok := textfile.Read(file, problems); ok {
				all = append(all, parse(name, file, text, problems))
			}
		}
		return nil
	})
	return all
}

func parse(name, file, text string, problems *problem.List) *Narrative {
	n := &Narrative{Name: name, File: file, body: []byte(text)}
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
		n.readFrontMatter(front)
	}
	return n
}

func (n *Narrative) readFrontMatter(front yamlnode.Node) {
	fields := append(n.Filter.Fields(), yamlnode.Optional("dataset", func(value yamlnode.Node) { n.Datasets = value.Names() }))
	for i, field := range fields {
		fields[i].Read = func(value yamlnode.Node) {
			n.Attached = true
			field.Read(value)
		}
	}
	front.Fields(append(fields, yamlnode.TextField("title", &n.Title))...)
}
