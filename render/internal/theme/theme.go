// Package theme lays a report's own templates, words, styles, scripts and assets over the default ones.
package theme

import (
	"errors"
	"html/template"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/internal/problem"
	"oncocast/internal/textfile"
	"oncocast/render/internal/confine"
	"oncocast/render/internal/words"
	"oncocast/templates"
)

const wordsFile = "words.yaml"

// Theme is ready to write pages with.
type Theme struct {
	Words words.Words

	dir       string
	templates *template.Template
	// own are the report's files, by slash-separated path within dir.
	own             map[string][]byte
	hasOwnTemplates bool
}

// Load reads the files in dir, which need not exist, and reports what is wrong with them.
func Load(dir string, language Language, problems *problem.List) *Theme {
	t := &Theme{dir: dir, own: map[string][]byte{}}
	if dir != "" {
		t.readOwn(problems)
	}
	t.loadWords(language, problems)
	t.parseTemplates(problems)
	return t
}

func (t *Theme) file(name string) string { return filepath.Join(t.dir, filepath.FromSlash(name)) }

func (t *Theme) readOwn(problems *problem.List) {
	_ = fs.WalkDir(os.DirFS(t.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			if name != "." || !errors.Is(err, fs.ErrNotExist) {
				problems.Errorf(problem.Position{File: t.file(name)}, "%v", problem.Cause(err))
			}
		case name != "." && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir():
			t.readOwnFile(name, problems)
		}
		return nil
	})
}

func (t *Theme) readOwnFile(name string, problems *problem.List) {
	at := problem.Position{File: t.file(name)}
	matches := func(pattern string) bool { matched, _ := path.Match(pattern, name); return matched }
	isText := slices.ContainsFunc([]string{wordsFile, templateFiles, styleFiles, scriptFiles}, matches)
	if !isText && !strings.HasPrefix(name, "assets/") {
		// The example's theme folder is that of the source, which has the built-in translations too.
		builtIn := defaultFile(name) != nil
		if !builtIn && slices.Contains([]string{".yaml", ".yml", ".html", ".css", ".js"}, path.Ext(name)) {
			problems.Warnf(at, "this file is not used; a theme has %s, %s, %s, %s and assets/", templateFiles, wordsFile, styleFiles, scriptFiles)
		}
		return
	}
	if err := confine.Check(t.dir, at.File); err != nil {
		problems.Errorf(at, "%v", err)
		return
	}
	if isText {
		if text, ok := textfile.Read(at.File, problems); ok {
			t.own[name] = []byte(text)
		}
		return
	}
	data, err := os.ReadFile(at.File)
	if err != nil {
		problems.Errorf(at, "%v", problem.Cause(err))
	}
	t.own[name] = data
}

func defaultFile(name string) []byte {
	data, _ := templates.Files.ReadFile(name) // names come from the same embedded folder
	return data
}

// names lists the default files that match, and then those that the report adds.
func (t *Theme) names(pattern string) []string {
	names, _ := fs.Glob(templates.Files, pattern)
	for _, name := range slices.Sorted(maps.Keys(t.own)) {
		if matched, _ := path.Match(pattern, name); matched && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (t *Theme) read(name string) []byte {
	if data, ok := t.own[name]; ok {
		return data
	}
	return defaultFile(name)
}
