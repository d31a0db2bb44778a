// Package publish replaces the files of a report in its output folder, all or none,
// and leaves alone every file that a build did not write.
package publish

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"oncocast/internal/litter"
	"oncocast/internal/problem"
)

// Stage collects a report out of sight. One process at a time has the stage of an output folder.
type Stage struct {
	// dir is absolute and free of links, and shown is how the user wrote it.
	dir, shown string
	work       *workshop
	disk       disk
	// spared are the inputs within dir, named with slashes.
	spared []string

	// inUse is held for reading while files are made or moved, so that the stage may be closed at any time.
	inUse  sync.RWMutex
	closed bool
	close  func()

	mutex sync.Mutex
	fresh manifest
	size  int64
	err   error
}

// Begin calls waiting if it has to wait for another build to finish with dir.
func Begin(ctx context.Context, dir string, waiting func()) (*Stage, error) {
	resolved, err := Resolve(dir)
	if err != nil {
		return nil, err
	}
	if info, err := os.Stat(resolved); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file, and the report needs a folder; choose another --out", dir)
	}
	work, err := openWorkshop(ctx, resolved, waiting)
	if err != nil {
		return nil, fmt.Errorf("cannot write to %s: %w", dir, problem.Cause(err))
	}
	s := &Stage{dir: resolved, shown: dir, work: work, disk: disk{os.Rename, exchangeAtomically}, fresh: manifest{}}
	s.close = litter.Track(func() {
		s.inUse.Lock()
		defer s.inUse.Unlock()
		s.closed = true
		work.close()
	})
	return s, nil
}

// Close discards whatever was not committed, and lets the next build in.
func (s *Stage) Close() { s.close() }

// Create starts a file of the report, named with slashes. It may be called concurrently.
func (s *Stage) Create(name string) (io.WriteCloser, error) {
	if _, err := filepath.Localize(name); err != nil {
		return nil, fmt.Errorf("%q cannot be the name of a file in the report", name)
	}
	s.inUse.RLock()
	defer s.inUse.RUnlock()
	if s.closed {
		return nil, context.Canceled
	}
	path := s.work.staged(name)
	file, err := createWithFolders(path)
	if errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("two files of the report are both named %s", name)
	}
	if err != nil {
		return nil, s.cannotWrite(name, err)
	}
	buffer := buffers.Get().(*bufio.Writer)
	buffer.Reset(file)
	return &stagedFile{stage: s, name: name, file: file, buffer: buffer, hash: sha256.New()}, nil
}

var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 64<<10) }}

func createWithFolders(path string) (*os.File, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	file, err := os.OpenFile(path, flags, 0o666)
	if !errors.Is(err, fs.ErrNotExist) {
		return file, err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(path, flags, 0o666)
}

// Withdraw takes a file that was closed out of the report again, and copies it to a writer.
func (s *Stage) Withdraw(name string, to io.Writer) error {
	path := s.work.staged(name)
	file, err := os.Open(path)
	if err != nil {
		return s.cannotWrite(name, err)
	}
	size, err := io.Copy(to, file)
	if err := cmp.Or(err, file.Close(), os.Remove(path)); err != nil {
		return s.cannotWrite(name, err)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	delete(s.fresh, name)
	s.size -= size
	return nil
}

// cannotWrite also bars the commit, whatever the caller makes of the error.
func (s *Stage) cannotWrite(name string, err error) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.err == nil {
		s.err = fmt.Errorf("cannot write %s: %w", filepath.Join(s.shown, filepath.FromSlash(name)), problem.Cause(err))
	}
	return s.err
}

// Err is the first failure to write a file.
func (s *Stage) Err() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.err
}

type stagedFile struct {
	stage  *Stage
	name   string
	file   *os.File
	buffer *bufio.Writer
	hash   hash.Hash
	size   int64
}

func (f *stagedFile) Write(data []byte) (int, error) {
	if f.file == nil {
		return 0, f.stage.cannotWrite(f.name, os.ErrClosed)
	}
	n, err := f.buffer.Write(data)
	f.hash.Write(data[:n])
	f.size += int64(n)
	if err != nil {
		return n, f.stage.cannotWrite(f.name, err)
	}
	return n, nil
}

func (f *stagedFile) Close() error {
	if f.file == nil {
		return nil
	}
	err := f.buffer.Flush()
	if closeErr := f.file.Close(); err == nil {
		err = closeErr
	}
	buffers.Put(f.buffer)
	f.file, f.buffer = nil, nil
	s := f.stage
	if err != nil {
		return s.cannotWrite(f.name, err)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.fresh[f.name] = hex.EncodeToString(f.hash.Sum(nil))
	s.size += f.size
	return nil
}

// Size is the number of bytes that the output folder will hold, with the user's own files but without a git repository.
func (s *Stage) Size() int64 {
	previous, _ := readManifest(s.dir)
	size := s.size
	_ = fs.WalkDir(os.DirFS(s.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == ".git" && entry.IsDir() || name == stagingName {
			return fs.SkipDir
		}
		if entry.Type().IsRegular() && name != manifestName && previous[name] == "" && s.fresh[name] == "" {
			if info, err := entry.Info(); err == nil {
				size += info.Size()
			}
		}
		return nil
	})
	return size
}
