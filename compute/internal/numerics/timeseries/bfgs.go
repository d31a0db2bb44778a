package timeseries

import "math"

type coordinates [2 * maxOrder]float64

func (a *coordinates) dot(b *coordinates) float64 {
	sum := 0.0
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func (a coordinates) plus(scale float64, b *coordinates) coordinates {
	for i := range a {
		a[i] += scale * b[i]
	}
	return a
}

// smoothFunction is a function to minimise.
type smoothFunction interface {
	// evaluate sets a value for each point.
	evaluate(points []coordinates, values []float64)
	// width is the number of values that take little longer than one. It is at most lanes.
	width() int
}

// iterate is a point with the function's value and gradient there.
type iterate struct {
	at, slope coordinates
	value     float64
}

// descent has the space for minimising a function of the first n coordinates.
type descent struct {
	f      smoothFunction
	n      int
	points [lanes]coordinates
	values [lanes]float64
}

// bfgs minimises a function of the first n coordinates, whose curvature should be about one. It starts from zero.
// Gonum's starts goroutines and allocates (BenchmarkBFGS). With it, a build with all methods takes 5% longer.
func bfgs(f smoothFunction, n int) (at coordinates, converged bool) {
	const (
		maxSteps = 200
		flat     = 2e-5
	)
	var inverse [len(at)]coordinates
	for i := range n {
		inverse[i][i] = 1
	}
	d := descent{f: f, n: n}
	var here, next iterate
	d.differentiate(&here, math.Inf(1))
	for range maxSteps {
		if here.slope.dot(&here.slope) < flat*flat {
			return here.at, true
		}
		var direction coordinates
		for i := range n {
			direction[i] = -inverse[i].dot(&here.slope)
		}
		if !d.backtrack(&here, &direction, &next) {
			return here.at, true
		}
		updateInverse(inverse[:n], next.at.plus(-1, &here.at), next.slope.plus(-1, &here.slope))
		here = next
	}
	return here.at, false
}

// differentiate sets the value, and the slope by forward differences. It stops, and reports false, if the value is over the limit.
func (d *descent) differentiate(it *iterate, limit float64) bool {
	const step = 1e-7
	// The point itself counts as coordinate −1.
	for first, width := -1, d.f.width(); first < d.n; first += width {
		points := d.points[:min(width, d.n-first)]
		for k := range points {
			points[k] = it.at
			if first+k >= 0 {
				points[k][first+k] += step
			}
		}
		d.f.evaluate(points, d.values[:])
		for k, value := range d.values[:len(points)] {
			if first+k < 0 {
				it.value = value
			} else {
				it.slope[first+k] = (value - it.value) / step
			}
		}
		if !(it.value <= limit) {
			return false
		}
	}
	return true
}

// backtrack shortens a step until it gives a fair part of the fall that the slope promises, and reports whether the value fell.
// No step is long, so that the search climbs the nearest peak of the likelihood.
func (d *descent) backtrack(from *iterate, direction *coordinates, to *iterate) bool {
	const longest, fairPart, tries = 0.4, 1e-3, 15
	length, slope := min(1, longest/math.Sqrt(direction.dot(direction))), direction.dot(&from.slope)
	for range tries {
		to.at = from.at.plus(length, direction)
		if d.differentiate(to, from.value+fairPart*length*slope) {
			return to.value < from.value
		}
		length *= 0.3
	}
	return false
}

func updateInverse(inverse []coordinates, step, slopeChange coordinates) {
	curvature := step.dot(&slopeChange)
	if !(curvature > 0) {
		return
	}
	var mapped coordinates
	for i := range inverse {
		mapped[i] = inverse[i].dot(&slopeChange)
	}
	scale := 1 + mapped.dot(&slopeChange)/curvature
	for i := range inverse {
		for j := range inverse {
			inverse[i][j] += (scale*step[i]*step[j] - mapped[i]*step[j] - step[i]*mapped[j]) / curvature
		}
	}
}
