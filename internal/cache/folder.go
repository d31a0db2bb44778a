package cache

import (
	"bytes"
	"crypto/rand"
	"os"
	"path/filepath"
	"regexp"
	"time"

	"oncocast/internal/litter"
)

const (
	day = 24 * time.Hour
	// Age alone decides what is outdated. An entry that one build does not need may be that of
	// another report, of a build under way, or of a series that was left out for a moment.
	keepUnused = 30 * day
	// A partial entry that is older than this was left by a killed build.
	keepPartial = day
)

// Folder has a file for each entry and no index, so that any number of builds may share it and folders merge by copying.
type Folder string

func (f Folder) path(key Key) string { return filepath.Join(string(f), key.String()) }

// Get reads into the buffer, and reports false if the entry is absent or damaged. It records that the entry is still in use.
func (f Folder) Get(key Key, buffer *bytes.Buffer) ([]byte, bool) {
	file, err := os.Open(f.path(key))
	if err != nil {
		return nil, false
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, false
	}
	if time.Since(info.ModTime()) > day {
		_ = os.Chtimes(file.Name(), time.Time{}, time.Now()) // a cache that is read-only still serves
	}
	return readEntry(key, file, extent{0, int(info.Size())}, buffer)
}

// Put makes the entry appear whole or not at all. It need not wait for the disk, as the checksum detects an entry that a power cut left incomplete.
func (f Folder) Put(key Key, data []byte) error {
	if err := os.MkdirAll(string(f), 0o777); err != nil {
		return err
	}
	partial := f.path(key) + "." + rand.Text() + ".partial"
	defer litter.Track(func() { _ = os.Remove(partial) })()
	err := os.WriteFile(partial, seal(key, data), 0o666)
	if err == nil {
		err = os.Rename(partial, f.path(key))
	}
	return err
}

var ownFile = regexp.MustCompile(`^[0-9a-f]{64}\.(fit|part|figures)(\.[A-Z2-7]+\.partial)?$`)

// IsEntry reports whether a file is named like a stored fit.
func IsEntry(name string) bool { return ownFile.MatchString(name) }

// Prune removes outdated entries as far as it can. It spares those in use, and any file that is not an entry.
func (f Folder) Prune(inUse []Key) {
	spared := map[string]bool{}
	for _, key := range inUse {
		spared[f.path(key)] = true
	}
	files, _ := os.ReadDir(string(f))
	for _, file := range files {
		path := filepath.Join(string(f), file.Name())
		if spared[path] || !ownFile.MatchString(file.Name()) {
			continue
		}
		limit := keepUnused
		if filepath.Ext(path) == ".partial" {
			limit = keepPartial
		}
		if info, err := file.Info(); err == nil && time.Since(info.ModTime()) > limit {
			_ = os.Remove(path)
		}
	}
}
