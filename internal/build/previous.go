package build

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"oncocast/compute"
	"oncocast/internal/edition"
	"oncocast/internal/litter"
	"oncocast/internal/problem"
	"oncocast/internal/publish"
)

// previousFile is the last edition's, where site.yaml names one in an output folder.
type previousFile struct {
	path string
	at   problem.Position
	// out is that folder, and copies the one in which the file is kept before a build replaces it.
	out, copies string
	// replaceable says that nothing is lost with the file.
	replaceable bool
}

func (f previousFile) copy(number int) string {
	_, extensions, _ := strings.Cut(filepath.Base(f.path), ".")
	return filepath.Join(f.copies, fmt.Sprintf("%s-projections-%d.%s", filepath.Base(f.out), number, extensions))
}

// kept is the number of copies.
func (f previousFile) kept() (n int) {
	for {
		if _, err := os.Lstat(f.copy(n + 1)); err != nil {
			return n
		}
		n++
	}
}

// followPrevious turns to the latest copy where an earlier build of this same edition has replaced the file.
func (p *planner) followPrevious() {
	publication := &p.config.Publication
	if publication.Previous == "" {
		return
	}
	origin, written := publish.OriginOf(publication.Previous)
	if !written {
		return
	}
	file := &p.previous
	*file = previousFile{path: publication.Previous, at: publication.PreviousAt, out: origin.Dir, copies: filepath.Join(p.config.Dir, "editions")}
	if file.kept() == 0 || origin.Edited || !p.isThisEdition(file.path) {
		return
	}
	publication.Previous, file.replaceable = file.copy(file.kept()), true
	p.inputs = append(p.inputs, publication.Previous)
	p.problems.Warnf(file.at, "previous: a build of this edition has replaced %s, so its copy is used; write previous: %s", file.path, p.asWritten(publication.Previous))
}

func (p *planner) isThisEdition(path string) bool {
	names := make([]edition.Series, len(p.pages))
	for i, page := range p.pages {
		names[i] = edition.Series{Dataset: page.Dataset.Name, Key: page.Key}
	}
	published := edition.Read(path, problem.Position{}, names, new(problem.List))
	return published != nil && published.StartsAsNow(func(page int) *compute.Result { return p.analyses[page].Outline() })
}

func (p *Plan) asWritten(path string) string {
	relative, _ := filepath.Rel(filepath.Dir(p.previous.copies), path)
	return filepath.ToSlash(relative)
}

// KeepPrevious copies the last edition's projections to safety, if a build into a folder would replace them.
func (p *Plan) KeepPrevious(out string, problems *problem.List) error {
	file := &p.previous
	if resolved, _ := publish.Resolve(out); file.replaceable || file.path == "" || resolved != file.out {
		return nil
	}
	kept := file.copy(file.kept())
	if publish.Digest(kept) != publish.Digest(file.path) {
		kept = file.copy(file.kept() + 1)
		if err := copyFile(file.path, kept); err != nil {
			return fmt.Errorf("the build would replace %s, and cannot keep it as %s: %w; move it elsewhere, and name it under previous", file.path, kept, problem.Cause(err))
		}
	}
	file.replaceable = true
	problems.Warnf(file.at, "previous: this build replaces %s, so a copy is kept; write previous: %s", file.path, p.asWritten(kept))
	return nil
}

// copyFile makes the copy appear whole or not at all.
func copyFile(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return err
	}
	partial := to + ".partial"
	defer litter.Track(func() { _ = os.Remove(partial) })()
	if err := os.WriteFile(partial, data, 0o666); err != nil {
		return err
	}
	return os.Rename(partial, to)
}
