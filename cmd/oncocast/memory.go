package main

import (
	"os"
	"runtime/debug"
)

// ballast counts towards the heap, but is never touched and so takes no memory.
var ballast []byte

// tuneCollector leaves room for 64 MiB of garbage plus half of the live heap. By default Go would
// collect many times in each fit of a small report, and let a large one take twice what it needs.
func tuneCollector() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" && ballast == nil {
		ballast = make([]byte, 128<<20)
		debug.SetGCPercent(50)
	}
}
