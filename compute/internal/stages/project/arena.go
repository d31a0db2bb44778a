package project

import "sync"

// arena hands out space for draws, and gives it all back for the next series at once.
// The draws behind one series' answers take megabytes, which would otherwise keep the garbage collector busy.
type arena struct {
	blocks []*block
	free   []float64
}

type block [1 << 15]float64

var blocks = sync.Pool{New: func() any { return new(block) }}

// take gives n values that may hold anything.
func (a *arena) take(n int) (taken []float64) {
	if n > len(block{}) {
		return make([]float64, n)
	}
	if n > len(a.free) {
		next, _ := blocks.Get().(*block)
		a.blocks, a.free = append(a.blocks, next), next[:]
	}
	taken, a.free = a.free[:n:n], a.free[n:]
	return taken
}

// release ends the use of all that was taken.
func (a *arena) release() {
	for _, b := range a.blocks {
		blocks.Put(b)
	}
	*a = arena{}
}
