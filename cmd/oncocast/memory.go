package main

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	mebibyte                 = 1 << 20
	ballastPieces, pieceSize = 22, 4 * mebibyte
	ballastSize              = ballastPieces * pieceSize
)

// ballast counts towards the heap, but is never touched and so takes no memory. It keeps the collector's
// goal steady while the heap is small. It is in pieces, because Go clears the whole of an allocation that reuses any page.
var ballast [][]byte

// tuneCollector keeps the room for garbage at roomFor the live heap. By default Go would
// collect many times in each fit of a small report, and let a large one take twice what it needs.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" || ballast != nil {
		return
	}
	debug.SetGCPercent(-1)
	for range ballastPieces {
		ballast = append(ballast, make([]byte, pieceSize))
	}
	percent := percentFor(0, 0)
	debug.SetGCPercent(percent)
	go func() {
		heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
		for range time.Tick(100 * time.Millisecond) {
			metrics.Read(heap)
			live, allocated := int64(heap[0].Value.Uint64())-ballastSize, int64(heap[1].Value.Uint64())-ballastSize
			wanted := percentFor(max(0, live), allocated)
			if wanted != percent {
				percent = wanted
				debug.SetGCPercent(percent)
			}
		}
	}()
}

func percentFor(live, allocated int64) int {
	return int(100 * roomFor(live, allocated) / (live + ballastSize))
}

// roomFor grows with the heap, as each collection then costs more, until memory matters more than time.
// It also grows with all that was allocated so far, as only a long build uses the room often enough to gain by it.
func roomFor(live, allocated int64) int64 {
	const small, least, mostForLength, most = 36 * mebibyte, 48 * mebibyte, 72 * mebibyte, 140 * mebibyte
	return max(least, min(allocated/16, mostForLength), min(3*(live-small), most), live/8)
}
