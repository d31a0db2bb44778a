package fastmath

// Recur runs a second-order recurrence down the rows of a matrix, or up them if backward. Each row of dst becomes the sum of that
// of src and the two of dst before it, in that order times its weights. It solves a pentadiagonal system for many columns at once.
//
// The matrices are stored by rows, and may be the same. They have a row for each set of weights, and two more
// at either end to start from. The width is a multiple of four. Without its assembly, a build with all methods takes 5% longer.
func Recur(dst, src []float64, width int, weights [][3]float64, backward bool) {
	size := (len(weights) + 4) * width
	if width%lanes != 0 || len(dst) != size || len(src) != size {
		panic("fastmath: the matrices do not match the recurrence")
	}
	if width == 0 || len(weights) == 0 {
		return
	}
	row, step := 0, 1
	if backward {
		row, step = len(weights)-1, -1
	}
	if HasAVX2 {
		recurAVX2(&dst[(row+2)*width], &src[(row+2)*width], width, &weights[row], len(weights), step)
		return
	}
	recurPortable(dst, src, width, weights, row, step)
}

func recurPortable(dst, src []float64, width int, weights [][3]float64, row, step int) {
	for range weights {
		at, own, ofLast, ofEarlier := (row+2)*width, weights[row][0], weights[row][1], weights[row][2]
		to, last, earlier := dst[at:][:width], dst[at-step*width:][:width], dst[at-2*step*width:][:width]
		for j, value := range src[at:][:width] {
			to[j] = own*value + ofEarlier*earlier[j] + ofLast*last[j]
		}
		row += step
	}
}
