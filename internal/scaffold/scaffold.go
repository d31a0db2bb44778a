// Package scaffold writes the files of a new report: all of them, or none.
package scaffold

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Extras are files that go with a report, and that may be there already. The zero value has none.
type Extras struct {
	// Names are slash-separated, and cover all that Write may create or change.
	Names []string
	Write func(dir string) error
}

// ExistError lists the paths that are in the way. It matches fs.ErrExist.
type ExistError []string

func (e ExistError) Error() string {
	return fmt.Sprintf("a new report would overwrite %s; name a new folder instead", strings.Join(e, ", "))
}

// Unwrap gives fs.ErrExist.
func (ExistError) Unwrap() error { return fs.ErrExist }

// Write copies files into dir and then adds the extras, or else leaves the folder as it was. None of the files may be there already.
func Write(dir string, files fs.FS, extras Extras) error {
	var names, existing []string
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		names = append(names, name)
		target := filepath.Join(dir, filepath.FromSlash(name))
		if info, err := os.Stat(target); err == nil && (!entry.IsDir() || !info.IsDir()) {
			existing = append(existing, target)
		}
		return nil
	})
	if err != nil {
		return err
	}
	if len(existing) > 0 {
		return ExistError(existing)
	}
	before := newRestorePoint(dir, append(names, extras.Names...))
	err = os.CopyFS(dir, files)
	if err == nil && extras.Write != nil {
		err = extras.Write(dir)
	}
	if err == nil {
		return nil
	}
	restoreErr := before.restore()
	if restoreErr != nil {
		return errors.Join(err, restoreErr)
	}
	return fmt.Errorf("%w; nothing was written", err)
}
