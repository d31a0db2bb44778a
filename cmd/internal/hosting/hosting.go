// Package hosting adds to a new report what it needs in an editor, in git and on GitHub Pages.
package hosting

import (
	"bytes"
	_ "embed" // for the workflow
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"oncocast/cmd/internal/schema"
	"oncocast/internal/scaffold"
)

//go:embed pages.yml
var pagesWorkflow []byte

// Caution is for whoever has just been given the workflow.
const Caution = "Once you turn on GitHub Pages, .github/workflows/pages.yml publishes the report on every push. " +
	"A Pages site is normally public, even if its repository is private, so mind embargoes and small counts."

// ignored are the output folder, the place where it is prepared, the cache, and data that were downloaded.
var ignored = []string{"/public/", "/.public.oncocast-staging/", "/.oncocast-cache/", "/downloads/"}

// revision gives a file its new content. That of a file which is not there yet is empty.
type revision struct {
	name   string
	revise func(old []byte) []byte
}

func revisions() []revision {
	return []revision{
		{".github/workflows/pages.yml", unlessPresent(pagesWorkflow)},
		{".gitignore", withIgnored},
		{schema.FileName, unlessPresent(schema.JSON())},
		{"site.yaml", withSchemaLine},
	}
}

// Extras are the files that hosting needs.
func Extras() scaffold.Extras {
	var names []string
	for _, file := range revisions() {
		names = append(names, file.name)
	}
	return scaffold.Extras{Names: names, Write: equip}
}

// equip completes the report whose site.yaml is in dir. A workflow or schema that is there already stays, and a .gitignore keeps its lines.
func equip(dir string) error {
	for _, file := range revisions() {
		path := filepath.Join(dir, filepath.FromSlash(file.name))
		old, err := os.ReadFile(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		revised := file.revise(old)
		if bytes.Equal(revised, old) {
			continue
		}
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, revised, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func unlessPresent(content []byte) func([]byte) []byte {
	return func(old []byte) []byte {
		if len(old) > 0 {
			return old
		}
		return content
	}
}

func withIgnored(old []byte) []byte {
	text, present := string(old), strings.Fields(string(old))
	for _, pattern := range ignored {
		if slices.Contains(present, pattern) {
			continue
		}
		if text != "" && !strings.HasSuffix(text, "\n") {
			text += "\n"
		}
		text += pattern + "\n"
	}
	return []byte(text)
}

func withSchemaLine(config []byte) []byte {
	const marker = "# yaml-language-server:"
	if len(config) == 0 || bytes.Contains(config, []byte(marker)) {
		return config
	}
	return append([]byte(marker+" $schema="+schema.FileName+"\n"), config...)
}
