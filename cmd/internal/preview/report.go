package preview

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"sync"

	"oncocast/internal/litter"
)

// report is one build, in a private temporary folder. Its files are stored by
// number and found through a table, so no address is ever made into a path.
type report struct {
	dir   string
	mutex sync.Mutex
	paths map[string]string
	count int
	// discard also runs if the process is stopped at once.
	discard func()
}

func newReport() (*report, error) {
	dir, err := os.MkdirTemp("", "oncocast-preview-")
	if err != nil {
		return nil, err
	}
	discard := litter.Track(func() { _ = os.RemoveAll(dir) })
	return &report{dir: dir, paths: map[string]string{}, discard: discard}, nil
}

func (r *report) Create(name string) (io.WriteCloser, error) {
	r.mutex.Lock()
	r.count++
	path := filepath.Join(r.dir, strconv.Itoa(r.count))
	r.paths[name] = path
	r.mutex.Unlock()
	return os.Create(path)
}

// open is for a report that is complete, or nil.
func (r *report) open(name string) (*os.File, error) {
	if r == nil || r.paths[name] == "" {
		return nil, fs.ErrNotExist
	}
	return os.Open(r.paths[name])
}

func (r *report) remove() {
	if r != nil {
		r.discard()
	}
}
