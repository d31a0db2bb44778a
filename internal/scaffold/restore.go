package scaffold

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// restorePoint is the state of some paths before they are written to.
type restorePoint struct {
	// absent has each folder before what lies in it.
	absent   []string
	contents map[string][]byte
}

// newRestorePoint takes slash-separated names within dir.
func newRestorePoint(dir string, names []string) *restorePoint {
	p := &restorePoint{contents: map[string][]byte{}}
	for _, name := range names {
		path := filepath.Join(dir, filepath.FromSlash(name))
		p.noteAbsent(path)
		if data, err := os.ReadFile(path); err == nil {
			p.contents[path] = data
		}
	}
	return p
}

func (p *restorePoint) noteAbsent(path string) {
	_, err := os.Lstat(path)
	if !errors.Is(err, fs.ErrNotExist) || slices.Contains(p.absent, path) || filepath.Dir(path) == path {
		return
	}
	p.noteAbsent(filepath.Dir(path))
	p.absent = append(p.absent, path)
}

// restore first removes what was added, which frees room on a full disk, and then rewrites what was changed.
// A folder that has gained other files stays.
func (p *restorePoint) restore() error {
	for _, path := range slices.Backward(p.absent) {
		_ = os.Remove(path) // most were never written
	}
	var faults []error
	for path, old := range p.contents {
		current, _ := os.ReadFile(path) // one that cannot be read is written again
		if !bytes.Equal(current, old) {
			faults = append(faults, os.WriteFile(path, old, 0o666))
		}
	}
	return errors.Join(faults...)
}
