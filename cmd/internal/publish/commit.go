package publish

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
)

// commit moves the staged files into place, and undoes every move if one fails.
func commit(root *os.Root, fresh manifest) error {
	previous, err := readManifest(root)
	if err != nil {
		return err
	}
	if err := checkNothingInTheWay(root, previous, fresh); err != nil {
		return err
	}
	// Both builds' files are claimed first, so that a kill midway orphans none.
	both := maps.Clone(fresh)
	maps.Copy(both, previous)
	const interim = manifestName + ".interim"
	if err := errors.Join(writeFile(root, staged(interim), both.bytes()), writeFile(root, staged(manifestName), fresh.bytes())); err != nil {
		return err
	}

	m := mover{root: root}
	m.replace(staged(interim), manifestName, setAside(manifestName))
	var stale []string
	for _, name := range previous.names() {
		// A stale file that was edited since holds someone's work, and stays.
		if _, kept := fresh[name]; !kept && previous.unchanged(root, name) {
			m.move(name, setAside(name))
			stale = append(stale, name)
		}
	}
	for _, name := range fresh.names() {
		m.replace(staged(name), name, setAside(name))
	}
	m.replace(staged(manifestName), manifestName, setAside(interim))
	if m.err != nil {
		err := errors.Join(m.err, m.undo())
		removeEmptyFolders(root, fresh.names())
		return err
	}
	removeEmptyFolders(root, stale)
	return nil
}

func checkNothingInTheWay(root *os.Root, previous, fresh manifest) error {
	var foreign []string
	for _, name := range fresh.names() {
		info, err := root.Lstat(name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if err != nil {
			return err
		}
		if _, ours := previous[name]; info.IsDir() || !ours && !fresh.unchanged(root, name) {
			foreign = append(foreign, name)
		}
	}
	if len(foreign) == 0 {
		return nil
	}
	const most = 5
	if len(foreign) > most {
		foreign = append(foreign[:most], fmt.Sprintf("and %d more", len(foreign)-most))
	}
	return fmt.Errorf("%s holds files that Oncocast did not write and would replace (%s); move them, or choose another --out",
		root.Name(), strings.Join(foreign, ", "))
}

// mover renames files until one fails, and can take every rename back.
type mover struct {
	root *os.Root
	done [][2]string
	err  error
}

func (m *mover) move(from, to string) {
	if m.err == nil {
		m.err = m.root.MkdirAll(path.Dir(to), 0o755)
	}
	if m.err == nil {
		m.err = m.root.Rename(from, to)
	}
	if m.err == nil {
		m.done = append(m.done, [2]string{from, to})
	}
}

func (m *mover) replace(from, to, backup string) {
	if _, err := m.root.Lstat(to); err == nil {
		m.move(to, backup)
	}
	m.move(from, to)
}

func (m *mover) undo() error {
	var failures []error
	for _, move := range slices.Backward(m.done) {
		failures = append(failures, m.root.Rename(move[1], move[0]))
	}
	return errors.Join(failures...)
}

func removeEmptyFolders(root *os.Root, files []string) {
	for _, name := range files {
		for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
			if info, err := root.Lstat(dir); err != nil || !info.IsDir() || root.Remove(dir) != nil {
				break
			}
		}
	}
}
