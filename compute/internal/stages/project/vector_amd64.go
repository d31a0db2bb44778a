//go:build !purego

package project

// placeAVX2 takes a number of means that is a multiple of lanes, from lanes to runLength.
//
//go:noescape
func placeAVX2(b *binning, means *float64, n int, into *placed)

// addUpToAVX2 needs at least one block.
//
//go:noescape
func addUpToAVX2(blocks *largeBlock, n int, chance, root float64) float64
