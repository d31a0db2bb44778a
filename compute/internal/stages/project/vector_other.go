//go:build !amd64 || purego

package project

func placeAVX2(_ *binning, _ *float64, _ int, _ *placed) { panic("unreachable") }

func addUpToAVX2(_ *largeBlock, _ int, _, _ float64) float64 { panic("unreachable") }
