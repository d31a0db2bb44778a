package fastmath

import "math"

// The loops here run once for each cell of each simulated path, which is half of a build of sums.

// MulLine sets each of dst to a·b·(intercept + slope·x). dst must not overlap the others.
func MulLine(dst, a, b, x []float64, intercept, slope float64) {
	a, b, x = a[:len(dst)], b[:len(dst)], x[:len(dst)]
	if HasAVX2 && len(dst) >= lanes {
		mulLineAVX2(&dst[0], &a[0], &b[0], &x[0], len(dst), intercept, slope)
		return
	}
	mulLinePortable(dst, a, b, x, intercept, slope)
}

func mulLinePortable(dst, a, b, x []float64, intercept, slope float64) {
	a, b, x = a[:len(dst)], b[:len(dst)], x[:len(dst)]
	for i := range dst {
		dst[i] = a[i] * b[i] * (intercept + slope*x[i])
	}
}

// Sums gives the plain and the weighted sum of some values, and says whether any has a minus sign.
func Sums(values, weights []float64) (plain, weighted float64, signed bool) {
	weights = weights[:len(values)]
	whole := len(values) / lanes * lanes
	if HasAVX2 && whole > 0 {
		plain, weighted, signed = sumsAVX2(&values[0], &weights[0], whole)
	} else {
		plain, weighted, signed = sumsPortable(values[:whole], weights)
	}
	for i := whole; i < len(values); i++ {
		plain += values[i]
		weighted += values[i] * weights[i]
		signed = signed || math.Signbit(values[i])
	}
	return plain, weighted, signed
}

func sumsPortable(values, weights []float64) (plain, weighted float64, signed bool) {
	var plains, weighteds [lanes]float64
	var bits uint64
	for i, value := range values {
		plains[i%lanes] += value
		weighteds[i%lanes] += value * weights[i]
		bits |= math.Float64bits(value)
	}
	return acrossLanes(plains), acrossLanes(weighteds), bits>>63 != 0
}

func acrossLanes(v [lanes]float64) float64 { return (v[0] + v[2]) + (v[1] + v[3]) }

// Padded is the least length from n up that fills whole vector registers.
func Padded(n int) int { return (n + lanes - 1) / lanes * lanes }

// Perturbation is a log-linear error in some cells: (A·X + B·Y)·Deviations + C·Z. Its slices have one Padded length.
type Perturbation struct {
	X, Y, Z, Deviations []float64
	A, B, C             float64
}

// Apply sets each of dst to its mean times nearly the exponential of its error, and returns their sum.
func (p *Perturbation) Apply(dst, means []float64) (sum float64) {
	n := len(dst)
	if n != Padded(n) || min(len(means), len(p.X), len(p.Y), len(p.Z), len(p.Deviations)) < n {
		panic("fastmath: a slice is not padded")
	}
	if HasAVX2 && n > 0 {
		return perturbAVX2(p, &dst[0], &means[0], n)
	}
	return p.applyPortable(dst, means)
}

func (p *Perturbation) applyPortable(dst, means []float64) float64 {
	x, y, z, deviations := p.X[:len(dst)], p.Y[:len(dst)], p.Z[:len(dst)], p.Deviations[:len(dst)]
	var sums [lanes]float64
	for i, mean := range means[:len(dst)] {
		dst[i] = mean * nearExp((p.A*x[i]+p.B*y[i])*deviations[i]+p.C*z[i])
		sums[i%lanes] += dst[i]
	}
	return acrossLanes(sums)
}

// nearExp is within 0.5% of eˣ for |x| < 2, and always positive.
func nearExp(x float64) float64 {
	y := 1 + x*(1.0/16+x*(1.0/512))
	y *= y
	y *= y
	y *= y
	return y * y
}

// Transpose copies the rows of a matrix into the columns of dst, whose rows start stride apart. A value above most becomes most.
func Transpose(dst []float64, stride int, matrix []float64, width int, most float64) {
	rows, done := len(matrix)/width, 0
	dst = dst[:(width-1)*stride+rows]
	for ; HasAVX2 && width >= lanes && done+lanes <= rows; done += lanes {
		transposeAVX2(&dst[done], stride, &matrix[done*width], width, most)
	}
	transposePortable(dst[done:], stride, matrix[done*width:], width, most)
}

func transposePortable(dst []float64, stride int, matrix []float64, width int, most float64) {
	for row := range len(matrix) / width {
		for column, value := range matrix[row*width:][:width] {
			if value > most {
				value = most
			}
			dst[column*stride+row] = value
		}
	}
}
