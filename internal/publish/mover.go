package publish

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
)

// mover renames files until one fails, and can take every rename back.
type mover struct {
	rename func(from, to string) error
	done   [][2]string
	err    error
	// made has the folders that are known to exist.
	made []string
}

func (m *mover) move(from, to string) {
	if folder := filepath.Dir(to); m.err == nil && !slices.Contains(m.made, folder) {
		m.err = os.MkdirAll(folder, 0o777)
		m.made = append(m.made, folder)
	}
	if m.err == nil {
		m.err = m.rename(from, to)
	}
	if m.err == nil {
		m.done = append(m.done, [2]string{from, to})
	}
}

func (m *mover) replace(from, to, backup string) {
	if exists(to) {
		m.move(to, backup)
	}
	m.move(from, to)
}

// overwrite is replace for a file that must be there at every instant.
func (m *mover) overwrite(from, to, backup string) {
	former, err := os.ReadFile(to)
	if err == nil && m.err == nil {
		m.err = os.WriteFile(backup, former, 0o666)
	}
	m.move(from, to)
	if err == nil && m.err == nil {
		m.done[len(m.done)-1] = [2]string{to, backup}
	}
}

func (m *mover) undo() error {
	var failures []error
	for _, move := range slices.Backward(m.done) {
		failures = append(failures, m.rename(move[1], move[0]))
	}
	return errors.Join(failures...)
}
