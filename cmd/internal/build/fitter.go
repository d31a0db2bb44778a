package build

import (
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

func (f *Fitter) stored(key cache.Key) (*compute.Result, bool) {
	data, ok := f.spool.Get(key)
	if !ok && f.folder != "" {
		data, ok = f.folder.Get(key)
	}
	var result compute.Result
	return &result, ok && result.UnmarshalBinary(data) == nil
}

// result always looks before it fits, as other builds may add to the cache or empty it at any time.
func (f *Fitter) result(analysis *compute.Analysis) (*compute.Result, error) {
	key := f.key(analysis)
	if result, ok := f.stored(key); ok {
		return result, nil
	}
	result := analysis.Run()
	data, err := result.MarshalBinary()
	if err != nil {
		return nil, err
	}
	if f.folder != "" {
		if err = f.folder.Put(key, data); err == nil {
			return result, nil
		}
		trouble := fmt.Errorf("cannot store fits in %s: %w", f.folder, problem.Cause(err))
		f.trouble.Store(&trouble)
	}
	if err := f.spool.Put(key, data); err != nil {
		if trouble := f.cacheTrouble(); trouble != nil {
			return nil, trouble
		}
		return nil, fmt.Errorf("cannot store fits in a temporary file: %w", err)
	}
	return result, nil
}

// cacheTrouble takes the latest failure to write to the cache.
func (f *Fitter) cacheTrouble() error {
	if trouble := f.trouble.Swap(nil); trouble != nil {
		return *trouble
	}
	return nil
}
