package build

import (
	"cmp"
	"fmt"
	"sync/atomic"

	"oncocast/cmd/internal/cache"
	"oncocast/compute"
	"oncocast/internal/problem"
)

// Fitter fits each series once, and keeps the results on disk.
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

func (f *Fitter) key(analysis *compute.Analysis) cache.Key {
	fingerprint := analysis.Fingerprint()
	return f.program.Key(fingerprint[:])
}

func (f *Fitter) stored(key cache.Key) (entry, bool) {
	data, ok := f.spool.Get(key)
	if !ok && f.folder != "" {
		data, _ = f.folder.Get(key)
	}
	return parseEntry(data)
}

// obtain always looks before it fits, as other builds may add to the cache or empty it at any time.
func (f *Fitter) obtain(analysis *compute.Analysis) (entry, error) {
	key := f.key(analysis)
	if stored, ok := f.stored(key); ok {
		return stored, nil
	}
	fresh, err := newEntry(analysis.Run())
	if err != nil {
		return fresh, err
	}
	return fresh, f.store(key, fresh.bytes())
}

func (f *Fitter) store(key cache.Key, data []byte) error {
	if f.folder != "" {
		err := f.folder.Put(key, data)
		if err == nil {
			return nil
		}
		trouble := fmt.Errorf("cannot store fits in %s: %w", f.folder, problem.Cause(err))
		f.trouble.Store(&trouble)
	}
	if err := f.spool.Put(key, data); err != nil {
		return cmp.Or(f.cacheTrouble(), fmt.Errorf("cannot store fits in a temporary file: %w", err))
	}
	return nil
}

// cacheTrouble takes the latest failure to write to the cache.
func (f *Fitter) cacheTrouble() error {
	if trouble := f.trouble.Swap(nil); trouble != nil {
		return *trouble
	}
	return nil
}
