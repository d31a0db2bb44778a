package publish

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// disk has the two ways in which a commit changes what can be seen. Tests step in between.
type disk struct {
	rename, exchange func(a, b string) error
}

// standIn is a copy of the output folder made of hard links. It takes the folder's place while that
// is updated, so a complete report is there at every instant. Simply swapping in a new folder
// would lose the old one's owner and permissions, and cut off whoever has it open or mounted.
type standIn struct {
	dir   string
	links map[string]fs.FileInfo
}

func newStandIn(original, dir string) (standIn, error) {
	s := standIn{dir, map[string]fs.FileInfo{}}
	return s, fs.WalkDir(os.DirFS(original), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		from, to := filepath.Join(original, name), filepath.Join(dir, name)
		switch {
		case entry.IsDir():
			if err := os.Mkdir(to, 0o700); err != nil {
				return err
			}
			return os.Chmod(to, info.Mode()|0o700)
		case entry.Type() == fs.ModeSymlink:
			var target string
			target, err = os.Readlink(from)
			if err == nil {
				err = os.Symlink(target, to)
			}
		default:
			err = os.Link(from, to)
		}
		if err == nil {
			s.links[name], err = os.Lstat(to)
		}
		return err
	})
}

// handOver passes on what others saved in the stand-in while it replaced the output folder.
func (s standIn) handOver(original string, ours manifest) {
	_ = fs.WalkDir(os.DirFS(s.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || ours[name] != "" || name == manifestName {
			return err
		}
		from, to := filepath.Join(s.dir, name), filepath.Join(original, name)
		if info, err := os.Lstat(from); err == nil && !os.SameFile(info, s.links[name]) && os.MkdirAll(filepath.Dir(to), 0o777) == nil {
			_ = os.Rename(from, to)
		}
		return nil
	})
}

// swap exchanges the output folder with another. Without the system's help
// the folder is absent for an instant, and the next build restores it if need be.
func (s *Stage) swap(other string) error {
	if s.disk.exchange(s.dir, other) == nil {
		return nil
	}
	m := mover{rename: s.disk.rename}
	m.move(s.dir, s.work.displaced())
	m.move(other, s.dir)
	m.move(s.work.displaced(), other)
	if m.err != nil {
		return errors.Join(m.err, m.undo())
	}
	return nil
}
