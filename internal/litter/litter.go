// Package litter knows of the temporary files in use, so that a process that is told to stop at once can remove them first.
package litter

import (
	"maps"
	"slices"
	"sync"
)

var (
	mutex   sync.Mutex
	pending = map[*func()]bool{}
)

// Track returns a function that calls remove, unless Sweep has done so.
func Track(remove func()) (removeNow func()) {
	once := sync.OnceFunc(remove)
	mutex.Lock()
	defer mutex.Unlock()
	pending[&once] = true
	return func() {
		once()
		mutex.Lock()
		defer mutex.Unlock()
		delete(pending, &once)
	}
}

// Sweep removes all that is tracked, while the work that made it may still be running.
func Sweep() {
	mutex.Lock()
	removers := slices.Collect(maps.Keys(pending))
	mutex.Unlock()
	for _, remove := range removers {
		(*remove)()
	}
}
