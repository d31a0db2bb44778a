//go:build !amd64 || purego

package fastmath

func mulLineAVX2(_, _, _, _ *float64, _ int, _, _ float64) { panic("unreachable") }

func sumsAVX2(_, _ *float64, _ int) (_, _ float64, _ bool) { panic("unreachable") }

func perturbAVX2(_ *Perturbation, _, _ *float64, _ int) float64 { panic("unreachable") }

func transposeAVX2(_ *float64, _ int, _ *float64, _ int, _ float64) { panic("unreachable") }
