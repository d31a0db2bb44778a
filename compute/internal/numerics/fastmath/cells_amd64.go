//go:build !purego

package fastmath

// mulLineAVX2 needs at least four values.
//
//go:noescape
func mulLineAVX2(dst, a, b, x *float64, n int, intercept, slope float64)

// sumsAVX2 needs a positive multiple of four values.
//
//go:noescape
func sumsAVX2(values, weights *float64, n int) (plain, weighted float64, signed bool)

// perturbAVX2 needs a positive multiple of four values.
//
//go:noescape
func perturbAVX2(p *Perturbation, dst, means *float64, n int) float64

// transposeAVX2 takes four rows, with a width of at least four.
//
//go:noescape
func transposeAVX2(dst *float64, stride int, rows *float64, width int, most float64)
