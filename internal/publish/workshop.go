package publish

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

const stagingName = ".oncocast-staging"

// workshop is the locked folder in which a report is prepared.
type workshop struct {
	dir string
	// beside says that it lies next to the output folder, and not inside.
	beside bool
	lock   *flock.Flock
	// made are the folders above it that did not exist, the innermost first.
	made []string
}

func (w *workshop) files(parts ...string) string {
	return filepath.Join(append([]string{w.dir, "files"}, parts...)...)
}
func (w *workshop) staged(name string) string   { return w.files("new", filepath.FromSlash(name)) }
func (w *workshop) setAside(name string) string { return w.files("old", filepath.FromSlash(name)) }

// displaced holds the output folder for an instant, on systems that cannot exchange two folders at once.
func (w *workshop) displaced() string { return w.files("displaced") }

// openWorkshop goes inside the output folder only if files cannot be moved into it from beside it:
// if it is a mount point, or its parent is read-only.
func openWorkshop(ctx context.Context, out string, waiting func()) (*workshop, error) {
	waiting = sync.OnceFunc(waiting)
	beside := &workshop{dir: filepath.Join(filepath.Dir(out), "."+filepath.Base(out)+stagingName), beside: true}
	for dir := filepath.Dir(out); !exists(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		beside.made = append(beside.made, dir)
	}
	if err := beside.claim(ctx, out, waiting); err == nil {
		if beside.reaches(out) {
			return beside, nil
		}
		beside.close()
	} else if ctx.Err() != nil || !exists(out) {
		return nil, err
	}
	inside := &workshop{dir: filepath.Join(out, stagingName)}
	return inside, inside.claim(ctx, out, waiting)
}

// reaches tries a hard link, as that leaves a report as it is, and else a move.
func (w *workshop) reaches(out string) bool {
	probe := w.files("probe")
	if !exists(out) || os.Link(filepath.Join(out, manifestName), probe) == nil {
		return true
	}
	arrived := filepath.Join(out, stagingName+"-probe")
	return os.WriteFile(probe, nil, 0o666) == nil && os.Rename(probe, arrived) == nil && os.Remove(arrived) == nil
}

// claim takes the lock, and clears up after a build that was killed.
func (w *workshop) claim(ctx context.Context, out string, waiting func()) error {
	for {
		locked, err := w.tryLock()
		if err != nil {
			return err
		}
		if locked {
			break
		}
		waiting()
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(50 * time.Millisecond):
		}
	}
	if exists(w.displaced()) && !exists(out) {
		if err := os.Rename(w.displaced(), out); err != nil {
			_ = w.lock.Unlock()
			return err
		}
	}
	err := os.RemoveAll(w.files())
	if err == nil {
		err = os.MkdirAll(w.staged("."), 0o777)
	}
	if err != nil {
		w.close()
	}
	return err
}

func (w *workshop) tryLock() (bool, error) {
	// The last holder removes the folder and the lock, so either may vanish at any step.
	if err := os.MkdirAll(w.dir, 0o777); err != nil {
		if errors.Is(err, fs.ErrExist) && !exists(w.dir) {
			return false, nil
		}
		return false, err
	}
	w.lock = flock.New(filepath.Join(w.dir, "lock"), flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := w.lock.TryLock()
	if _, unopened := errors.AsType[*fs.PathError](err); unopened && !errors.Is(err, fs.ErrNotExist) {
		return false, err
	} else if !unopened && err != nil {
		return true, nil //nolint:nilerr // some network file systems have no locks, and a build there should still work
	}
	if !locked {
		return false, nil
	}
	held, heldErr := w.lock.Stat()
	current, currentErr := os.Stat(w.lock.Path())
	if heldErr == nil && currentErr == nil && os.SameFile(held, current) {
		return true, nil
	}
	return false, w.lock.Unlock()
}

func (w *workshop) close() {
	_ = os.RemoveAll(w.files())
	// The lock goes while it is held, so that nobody takes the old one. Windows allows that only afterwards.
	removed := os.Remove(w.lock.Path()) == nil
	_ = w.lock.Unlock()
	if !removed {
		_ = os.Remove(w.lock.Path())
	}
	// Those that now hold a report are not empty, and stay.
	for _, dir := range append([]string{w.dir}, w.made...) {
		_ = os.Remove(dir)
	}
}
