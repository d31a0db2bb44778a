package build

import (
	"bytes"
	"cmp"
	"fmt"
	"sync/atomic"

	"oncocast/compute"
	"oncocast/internal/cache"
	"oncocast/internal/problem"
)

// Fitter fits each series once, and keeps the models and results on disk. It is their compute.Store.
type Fitter struct {
	jobs    int
	program cache.Program
	folder  cache.Folder
	// spool takes what the folder cannot, and everything if there is no folder.
	spool   cache.Spool
	trouble atomic.Pointer[error]
}

// NewFitter works on jobs series at a time. Without a cacheDir, its results last until Close.
func NewFitter(version, cacheDir string, jobs int) (*Fitter, error) {
	program, err := cache.ThisProgram(version)
	return &Fitter{jobs: jobs, program: program, folder: cache.Folder(cacheDir)}, err
}

// Close discards the results that are not in the cache.
func (f *Fitter) Close() { f.spool.Close() }

func (f *Fitter) key(entry compute.Entry) cache.Key {
	return f.program.Key(string(entry.Kind), entry.Hash[:])
}

// Get always looks, as other builds may add to the cache or empty it at any time.
func (f *Fitter) Get(entry compute.Entry, buffer *bytes.Buffer) ([]byte, bool) {
	key := f.key(entry)
	data, ok := f.spool.Get(key, buffer)
	if !ok && f.folder != "" {
		return f.folder.Get(key, buffer)
	}
	return data, ok
}

// Put fails only if neither the cache nor a temporary file takes the entry.
func (f *Fitter) Put(entry compute.Entry, data []byte) error {
	key := f.key(entry)
	var trouble error
	if f.folder != "" {
		err := f.folder.Put(key, data)
		if err == nil {
			return nil
		}
		trouble = fmt.Errorf("cannot store fits in %s: %w", f.folder, problem.Cause(err))
		f.trouble.Store(&trouble)
	}
	if err := f.spool.Put(key, data); err != nil {
		return cmp.Or(trouble, fmt.Errorf("cannot store fits in a temporary file: %w", err))
	}
	return nil
}

// cacheTrouble returns and clears the latest failure to write to the cache.
func (f *Fitter) cacheTrouble() error {
	if trouble := f.trouble.Swap(nil); trouble != nil {
		return *trouble
	}
	return nil
}
