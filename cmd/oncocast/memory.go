package main

import (
	"os"
	"runtime/debug"
)

// ballast counts towards the heap, but is never touched and so takes no memory. It is
// in pieces, because Go clears the whole of an allocation that reuses any page.
var ballast [][]byte

// tuneCollector leaves room for 35 MiB of garbage plus two fifths of the live heap. By default Go would
// collect many times in each fit of a small report, and let a large one take twice what it needs.
func tuneCollector() {
	const pieces, pieceSize, percent = 22, 4 << 20, 40
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" || ballast != nil {
		return
	}
	debug.SetGCPercent(-1)
	for range pieces {
		ballast = append(ballast, make([]byte, pieceSize))
	}
	debug.SetGCPercent(percent)
}
