package cache

import (
	"bytes"
	"os"
	"sync"
)

// Spool keeps fits in one temporary file, so that they need not stay in memory. The zero value is ready for use.
type Spool struct {
	mutex   sync.Mutex
	file    *os.File
	size    int64
	entries map[Key]extent
	// leftover is the file's name where it cannot be removed while open.
	leftover string
}

type extent struct {
	offset int64
	size   int
}

// Get reads what Put was given into the buffer.
func (s *Spool) Get(key Key, buffer *bytes.Buffer) ([]byte, bool) {
	s.mutex.Lock()
	at, ok := s.entries[key]
	file := s.file
	s.mutex.Unlock()
	if !ok {
		return nil, false
	}
	return readEntry(key, file, at, buffer)
}

// Put appends an entry.
func (s *Spool) Put(key Key, data []byte) error {
	entry := seal(key, data)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.file == nil {
		file, err := os.CreateTemp("", "oncocast-fits-")
		if err != nil {
			return err
		}
		s.file, s.entries = file, map[Key]extent{}
		// A file without a name goes even if the process is killed.
		if os.Remove(file.Name()) != nil {
			s.leftover = file.Name()
		}
	}
	if _, err := s.file.WriteAt(entry, s.size); err != nil {
		return err
	}
	s.entries[key] = extent{s.size, len(entry)}
	s.size += int64(len(entry))
	return nil
}

// Close discards the entries.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
	}
	if s.leftover != "" {
		_ = os.Remove(s.leftover)
	}
}
