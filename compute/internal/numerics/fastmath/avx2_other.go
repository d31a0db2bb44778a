//go:build !amd64 || purego

package fastmath

// HasAVX2 says that the assembly may run.
const HasAVX2 = false

func scaledExpsAVX2(_, _, _ *float64, _ int, _ *[9]float64) { panic("unreachable") }

func addRowsAVX2(_ *float64, _ int, _ *float64, _ int, _ *int, _ *float64, _ int) bool {
	panic("unreachable")
}

func recurAVX2(_, _ *float64, _ int, _ *[3]float64, _, _ int) { panic("unreachable") }
