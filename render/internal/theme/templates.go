package theme

import (
	"bytes"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"oncocast/internal/problem"
	"oncocast/templates"
)

const templateFiles = "*.html"

// parseTemplates takes the report's files last, so that what they define prevails.
func (t *Theme) parseTemplates(problems *problem.List) {
	t.templates = template.New("").Funcs(template.FuncMap{"word": t.word})
	defaults, _ := fs.Glob(templates.Files, templateFiles)
	for _, name := range defaults {
		template.Must(t.templates.New(name).Parse(string(defaultFile(name))))
	}
	for _, name := range t.names(templateFiles) {
		text, own := t.own[name]
		if !own {
			continue
		}
		t.hasOwnTemplates = true
		if _, err := t.templates.New(name).Parse(string(text)); err != nil {
			at, message := t.locate(err)
			problems.Errorf(at, "%s", message)
		} else if !slices.Contains(defaults, name) && !t.isUsed(name) {
			problems.Warnf(problem.Position{File: t.file(name)}, "this file is not used: %s", problem.Unknown("template", name, defaults))
		}
	}
}

var definition = regexp.MustCompile(`\{\{-?\s*(define|block)\s`)

// isUsed reports whether an added file defines templates, or is itself called as one.
func (t *Theme) isUsed(name string) bool {
	calls := func(text []byte) bool { return bytes.Contains(text, []byte(strconv.Quote(name))) }
	return definition.Match(t.own[name]) || slices.ContainsFunc(slices.Collect(maps.Values(t.own)), calls)
}

func (t *Theme) word(key string, pairs ...string) (string, error) {
	if !t.Words.Has(key) {
		return "", fmt.Errorf("%s has no key %q", wordsFile, key)
	}
	return t.Words.Text(key, pairs...), nil
}

var templateError = regexp.MustCompile(`(?s)^(?:html/)?template: ?([^:]+):(\d+)(?::\d+)?: (.*)`)

// locate finds the file and line in an error of the template packages.
func (t *Theme) locate(err error) (problem.Position, string) {
	parts := templateError.FindStringSubmatch(err.Error())
	if parts == nil {
		return problem.Position{File: t.dir}, err.Error()
	}
	line, _ := strconv.Atoi(parts[2])
	return problem.Position{File: t.file(parts[1]), Line: line}, parts[3]
}

// Execute runs a template. It is safe for concurrent use.
func (t *Theme) Execute(name string, data any) (html []byte, err error) {
	err = t.Lend(name, data, func(lent []byte) error {
		html = bytes.Clone(lent)
		return nil
	})
	return html, err
}

// Lend is Execute without a copy of the output, which lasts only until use returns.
func (t *Theme) Lend(name string, data any, use func(html []byte) error) error {
	page, _ := pageBuffers.Get().(*bytes.Buffer)
	defer pageBuffers.Put(page)
	page.Reset()
	if err := t.templates.ExecuteTemplate(page, name, data); err != nil {
		at, message := t.locate(err)
		return errors.New(at.String() + ": " + message)
	}
	return use(page.Bytes())
}

var pageBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}
