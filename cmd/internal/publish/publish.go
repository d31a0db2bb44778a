// Package publish replaces the files of a report in its output folder, all or none,
// and leaves alone every file that a build did not write.
package publish

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/gofrs/flock"
)

// stagingDir lies inside the output folder, so that files move into place
// without crossing file systems.
const stagingDir = ".oncocast-staging"

// Publish calls render with a function that takes each file. If all goes well
// it moves them into dir, and removes those of the last build that are now stale.
func Publish(ctx context.Context, dir string, render func(write func(name string, data []byte) error) error) (err error) {
	if _, statErr := os.Stat(dir); errors.Is(statErr, fs.ErrNotExist) {
		defer func() {
			if err != nil {
				_ = os.Remove(dir)
			}
		}()
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()

	release, err := claimStaging(root)
	if err != nil {
		return err
	}
	defer release()

	fresh := manifest{}
	err = render(func(name string, data []byte) error {
		if err := ctx.Err(); err != nil {
			return errors.New("interrupted")
		}
		fresh[name] = digest(data)
		return writeFile(root, staged(name), data)
	})
	if err != nil {
		return err
	}
	return commit(root, fresh)
}

func staged(name string) string   { return path.Join(stagingDir, "files", "new", name) }
func setAside(name string) string { return path.Join(stagingDir, "files", "old", name) }

// claimStaging locks the staging folder, and clears what a killed build left there.
func claimStaging(root *os.Root) (release func(), err error) {
	if err := root.MkdirAll(stagingDir, 0o755); err != nil {
		return nil, err
	}
	lock := flock.New(filepath.Join(root.Name(), stagingDir, "lock"))
	// Some network file systems have no locks, and a build there should still work.
	if locked, err := lock.TryLock(); !locked && err == nil {
		return nil, fmt.Errorf("another build is writing to %s", root.Name())
	}
	files := path.Join(stagingDir, "files")
	release = func() {
		_ = root.RemoveAll(files)
		_ = lock.Unlock()
		_ = root.Remove(path.Join(stagingDir, "lock"))
		_ = root.Remove(stagingDir)
	}
	if err := root.RemoveAll(files); err != nil {
		release()
		return nil, err
	}
	return release, nil
}

func writeFile(root *os.Root, name string, data []byte) error {
	if err := root.MkdirAll(path.Dir(name), 0o755); err != nil {
		return err
	}
	return root.WriteFile(name, data, 0o644)
}
