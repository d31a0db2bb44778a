package publish

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// Commit puts the staged report in the place of the last one. It returns the
// files that the report no longer has but that stay, because they hold someone's edits.
func (s *Stage) Commit() (edited []string, err error) {
	s.inUse.RLock()
	defer s.inUse.RUnlock()
	if s.closed {
		return nil, context.Canceled
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	if !exists(s.dir) {
		if err := s.writeManifest(); err != nil {
			return nil, err
		}
		return nil, s.disk.rename(s.work.staged("."), s.dir)
	}
	previous, err := readManifest(s.dir)
	if err != nil {
		return nil, err
	}
	if err := s.disownInputs(previous); err != nil {
		return nil, err
	}
	if err := s.writeManifest(); err != nil {
		return nil, err
	}
	stale, edited, err := s.survey(previous)
	if err != nil {
		return nil, err
	}
	// The folder that we work in is the author's own, and too much to move about.
	if s.work.beside && !Holds(s.dir, ".") {
		if double, err := newStandIn(s.dir, s.work.files("stand-in")); err == nil && s.swap(double.dir) == nil {
			return edited, s.updateBehind(double, previous, stale)
		}
	}
	return edited, s.update(s.dir, previous, stale)
}

func (s *Stage) writeManifest() error {
	if err := os.WriteFile(s.work.staged(manifestName), s.fresh.bytes(), 0o666); err != nil {
		return s.cannotWrite(manifestName, err)
	}
	return nil
}

// updateBehind is called when the stand-in and the output folder have changed places.
func (s *Stage) updateBehind(double standIn, previous manifest, stale []string) error {
	err := s.update(double.dir, previous, stale)
	if errors.Is(err, errNotUndone) {
		return err // the stand-in stays for good
	}
	if err := s.swap(double.dir); err != nil {
		return err
	}
	double.handOver(s.dir, s.fresh)
	return err
}

// survey sorts the files that the report no longer has, and fails if a new one would replace a file of the user's.
func (s *Stage) survey(previous manifest) (stale, edited []string, err error) {
	root, err := os.OpenRoot(s.dir)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = root.Close() }()
	for _, name := range previous.names() {
		if s.fresh[name] != "" {
			continue
		}
		if previous.unchanged(root, name) {
			stale = append(stale, name)
		} else if _, err := root.Lstat(name); err == nil {
			edited = append(edited, name)
		}
	}
	var foreign []string
	for _, name := range s.fresh.names() {
		info, err := root.Lstat(name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return nil, nil, s.cannotWrite(name, err)
		}
		if info.IsDir() || previous[name] == "" && !s.fresh.unchanged(root, name) {
			foreign = append(foreign, name)
		}
	}
	if len(foreign) == 0 {
		return stale, edited, nil
	}
	const most = 5
	if len(foreign) > most {
		foreign = append(foreign[:most], fmt.Sprintf("and %d more", len(foreign)-most))
	}
	return nil, nil, fmt.Errorf("%s holds files that Oncocast did not write and would replace (%s); move them, or choose another --out",
		s.shown, strings.Join(foreign, ", "))
}

var errNotUndone = errors.New("the files that were already moved could not all be put back")

// update moves the staged files into dir, and undoes every move if one fails.
func (s *Stage) update(dir string, previous manifest, stale []string) error {
	// Both builds' files are claimed first, so that a kill midway orphans none.
	both := maps.Clone(s.fresh)
	maps.Copy(both, previous)
	const interim = manifestName + ".interim"
	if err := os.WriteFile(s.work.staged(interim), both.bytes(), 0o666); err != nil {
		return s.cannotWrite(manifestName, err)
	}

	in := func(name string) string { return filepath.Join(dir, filepath.FromSlash(name)) }
	m := mover{rename: s.disk.rename}
	m.overwrite(s.work.staged(interim), in(manifestName), s.work.staged(manifestName+".previous"))
	for _, name := range stale {
		m.move(in(name), s.work.setAside(name))
	}
	for _, name := range s.fresh.names() {
		m.replace(s.work.staged(name), in(name), s.work.setAside(name))
	}
	m.move(s.work.staged(manifestName), in(manifestName))
	if m.err == nil {
		removeEmptyFolders(dir, previous.names())
		return nil
	}
	if m.undo() != nil {
		return errors.Join(m.err, errNotUndone)
	}
	removeEmptyFolders(dir, s.fresh.names())
	return m.err
}

func removeEmptyFolders(top string, files []string) {
	for _, name := range files {
		for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
			full := filepath.Join(top, filepath.FromSlash(dir))
			if info, err := os.Lstat(full); err != nil || !info.IsDir() || os.Remove(full) != nil {
				break
			}
		}
	}
}
