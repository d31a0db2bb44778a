package fastmath

// Blend sets each of dst to its scale times (ofA·a + ofB·b), or times zero if that is negative. dst must not overlap the others.
func Blend(dst, scales, a, b []float64, ofA, ofB float64) {
	scales, a, b = scales[:len(dst)], a[:len(dst)], b[:len(dst)]
	if HasAVX2 && len(dst) >= lanes {
		blendAVX2(&dst[0], &scales[0], &a[0], &b[0], len(dst), ofA, ofB)
		return
	}
	blendPortable(dst, scales, a, b, ofA, ofB)
}

func blendPortable(dst, scales, a, b []float64, ofA, ofB float64) {
	scales, a, b = scales[:len(dst)], a[:len(dst)], b[:len(dst)]
	for i := range dst {
		value := ofA*a[i] + ofB*b[i]
		if value < 0 {
			value = 0
		}
		dst[i] = value * scales[i]
	}
}

// Mul sets each of dst to a·b. Gonum's has no assembly. dst must not overlap the others, and b must be finite.
func Mul(dst, a, b []float64) { MulLine(dst, a, b, b, 1, 0) }
