package project

import (
	"slices"
	"sync"
)

// workspace is what the forecasts of a simulator use in turn, and then those of the next simulator.
type workspace struct {
	space                    []float64
	mixtures                 []mixture
	counts                   []lazyCount
	mixturesUsed, countsUsed int
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func takeWorkspace(periods, groups int) *workspace {
	w, _ := workspaces.Get().(*workspace)
	w.mixtures = slices.Grow(w.mixtures[:0], 2*periods)[:2*periods]
	w.counts = slices.Grow(w.counts[:0], periods*groups)[:periods*groups]
	return w
}
