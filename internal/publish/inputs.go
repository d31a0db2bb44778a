package publish

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Spare names the files and folders that the report is made from. A commit neither changes nor removes those in the output folder.
func (s *Stage) Spare(inputs []string) {
	for _, input := range inputs {
		// A link is an input, and so is what it leads to.
		folder, _ := Resolve(filepath.Dir(input))
		target, _ := Resolve(input)
		for _, path := range []string{filepath.Join(folder, filepath.Base(input)), target} {
			name, err := filepath.Rel(s.dir, path)
			if err == nil && name != "." && filepath.IsLocal(name) {
				s.spared = append(s.spared, filepath.ToSlash(name))
			}
		}
	}
}

// disownInputs takes the inputs off both lists of files. One that the report has too must be the same.
func (s *Stage) disownInputs(previous manifest) error {
	root, err := os.OpenRoot(s.dir)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	for _, name := range slices.Concat(previous.names(), s.fresh.names()) {
		isInput := slices.ContainsFunc(s.spared, func(input string) bool { return name == input || strings.HasPrefix(name, input+"/") })
		if !isInput || !exists(filepath.Join(s.dir, filepath.FromSlash(name))) {
			continue
		}
		if s.fresh[name] != "" && !s.fresh.unchanged(root, name) {
			return fmt.Errorf("the report is made from %s, and would replace it; move the file out of %s and name it there in site.yaml, or choose another --out",
				filepath.Join(s.shown, filepath.FromSlash(name)), s.shown)
		}
		delete(previous, name)
		delete(s.fresh, name)
	}
	return nil
}

// CopyOf gives the name of a staged file with a digest, or nothing.
func (s *Stage) CopyOf(sha256 string) string {
	for _, name := range s.fresh.names() {
		if s.fresh[name] == sha256 {
			return name
		}
	}
	return ""
}

// Origin tells of a file that a build wrote.
type Origin struct {
	// Dir is the output folder.
	Dir string
	// Edited says that the file has been changed since.
	Edited bool
}

// OriginOf is false for a file that no output folder above it lists.
func OriginOf(path string) (Origin, bool) {
	path, err := Resolve(path)
	if err != nil {
		return Origin{}, false
	}
	for dir := filepath.Dir(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		written, _ := readManifest(dir)
		name, _ := filepath.Rel(dir, path)
		if written[filepath.ToSlash(name)] == "" {
			continue
		}
		root, err := os.OpenRoot(dir)
		if err != nil {
			break
		}
		edited := !written.unchanged(root, filepath.ToSlash(name))
		return Origin{dir, edited}, root.Close() == nil
	}
	return Origin{}, false
}
