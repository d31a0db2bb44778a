package preview

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// Files are polled because notifications miss changes on network drives and in containers,
// and need a watch on every folder in which a glob could come to match.
const shortestPause = 100 * time.Millisecond

type stamp struct {
	size, modified int64
	mode           fs.FileMode
}

// snapshot has the state of each file by its path.
type snapshot map[string]stamp

// scan takes files, folders and glob patterns, none of which need exist.
func scan(inputs []string) snapshot {
	found := snapshot{}
	for _, input := range inputs {
		matches := []string{input}
		if _, err := os.Stat(input); err != nil {
			matches, _ = filepath.Glob(input)
		}
		for _, match := range matches {
			if match == input || !isScratch(filepath.Base(match)) {
				found.add(match, 0)
			}
		}
	}
	return found
}

func (s snapshot) add(path string, depth int) {
	const deepest = 16 // ends a circle of links
	info, err := os.Stat(path)
	if err != nil || depth > deepest {
		return
	}
	if !info.IsDir() {
		s[path] = stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}
		return
	}
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		if !isScratch(entry.Name()) {
			s.add(filepath.Join(path, entry.Name()), depth+1)
		}
	}
}

// isScratch recognises what editors and Excel keep beside a file that is open.
func isScratch(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasPrefix(name, "#") || strings.HasSuffix(name, "~")
}

// modifiedSince overlooks dates in the future, which would otherwise count for ever.
func (s snapshot) modifiedSince(start time.Time) bool {
	const clockGrain = 20 * time.Millisecond
	from, to := start.Add(-clockGrain).UnixNano(), time.Now().UnixNano()
	for _, file := range s {
		if from <= file.modified && file.modified <= to {
			return true
		}
	}
	return false
}

// awaitChange returns when the inputs differ from known and have stopped changing, or when ctx ends.
func awaitChange(ctx context.Context, inputs []string, known snapshot) {
	changed := false
	for pause := shortestPause; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		start := time.Now()
		current := scan(inputs)
		pause = max(shortestPause, 20*time.Since(start))
		same := maps.Equal(current, known)
		if changed && same {
			return
		}
		changed, known = !same, current
	}
}
