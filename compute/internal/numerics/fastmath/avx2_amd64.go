//go:build !purego

package fastmath

import "golang.org/x/sys/cpu"

// HasAVX2 says that the assembly may run.
var HasAVX2 = cpu.X86.HasAVX2

// scaledExpsAVX2 needs at least four values.
//
//go:noescape
func scaledExpsAVX2(dst, scales, exponents *float64, n int, constants *[9]float64)

// addRowsAVX2 needs a width of at least four, and a row. It reports false for a start that is not from 0 to lastStart.
//
//go:noescape
func addRowsAVX2(dst *float64, width int, matrix *float64, lastStart int, starts *int, weights *float64, rows int) (ok bool)

// recurAVX2 takes the first row to set, and its weights. It needs a row and a column.
//
//go:noescape
func recurAVX2(dst, src *float64, width int, weights *[3]float64, rows, step int)
