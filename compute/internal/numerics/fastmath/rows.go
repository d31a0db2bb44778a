package fastmath

// lanes is the number of values in a vector register.
const lanes = 4

// Starts are the places of the rows in a matrix that is stored by rows of the given width.
func Starts(rows, width int) []int {
	starts := make([]int, rows)
	for i := range starts {
		starts[i] = i * width
	}
	return starts
}

// AddRows adds to dst each weight times the row of matrix that begins at its start and is as long as dst.
// The rows must not overlap dst. With all the starts of a matrix, this is the product of a vector and that matrix.
// With a call of gonum's for each row, a build with all methods takes 13% longer.
func AddRows(dst, matrix []float64, starts []int, weights []float64) {
	starts = starts[:len(weights)]
	if !HasAVX2 || len(dst) < lanes || len(weights) == 0 || len(matrix) < len(dst) {
		addRowsPortable(dst, matrix, starts, weights)
	} else if !addRowsAVX2(&dst[0], len(dst), &matrix[0], len(matrix)-len(dst), &starts[0], &weights[0], len(weights)) {
		panic("fastmath: a row lies outside the matrix")
	}
}

func addRowsPortable(dst, matrix []float64, starts []int, weights []float64) {
	weights = weights[:len(starts)]
	j := 0
	for ; j+lanes <= len(dst); j += lanes {
		sums := (*[lanes]float64)(dst[j:])
		a, b, c, d := sums[0], sums[1], sums[2], sums[3]
		for k, start := range starts {
			row, weight := (*[lanes]float64)(matrix[start+j:]), weights[k]
			a, b, c, d = a+weight*row[0], b+weight*row[1], c+weight*row[2], d+weight*row[3]
		}
		sums[0], sums[1], sums[2], sums[3] = a, b, c, d
	}
	for ; j < len(dst); j++ {
		sum := dst[j]
		for k, start := range starts {
			sum += weights[k] * matrix[start+j]
		}
		dst[j] = sum
	}
}

// Mul sets each of dst to a·b, for which gonum has no assembly. dst must not overlap the others, and b must be finite.
func Mul(dst, a, b []float64) { MulLine(dst, a, b, b, 1, 0) }
