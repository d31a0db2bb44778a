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

// bfgs minimises a smooth function of the first n coordinates, whose curvature should be about one.
// Gonum's starts goroutines and allocates, and takes six times as long (BenchmarkBFGS). That would add a quarter to a build.
func bfgs(f func(coordinates) float64, u coordinates, n int) (at coordinates, converged bool) {
	const (
		maxSteps = 200
		flat     = 2e-5
	)
	var inverse [len(u)]coordinates
	for i := range n {
		inverse[i][i] = 1
	}
	value := f(u)
	slope := gradient(f, u, value, n)
	for range maxSteps {
		if slope.dot(&slope) < flat*flat {
			return u, true
		}
		var direction coordinates
		for i := range n {
			direction[i] = -inverse[i].dot(&slope)
		}
		next, nextValue := backtrack(f, u, value, &direction, direction.dot(&slope))
		if !(nextValue < value) {
			return u, true
		}
		nextSlope := gradient(f, next, nextValue, n)
		updateInverse(inverse[:n], next.plus(-1, &u), nextSlope.plus(-1, &slope))
		u, value, slope = next, nextValue, nextSlope
	}
	return u, false
}

func gradient(f func(coordinates) float64, u coordinates, value float64, n int) coordinates {
	const step = 1e-7
	var slope coordinates
	for i := range n {
		moved := u
		moved[i] += step
		slope[i] = (f(moved) - value) / step
	}
	return slope
}

// backtrack shortens a step until it gives a fair part of the fall that the slope promises.
// No step is long, so that the search climbs the nearest peak of the likelihood.
func backtrack(f func(coordinates) float64, u coordinates, value float64, direction *coordinates, slope float64) (coordinates, float64) {
	const longest, fairPart, tries = 0.4, 1e-3, 15
	length := min(1, longest/math.Sqrt(direction.dot(direction)))
	for range tries {
		next := u.plus(length, direction)
		if nextValue := f(next); nextValue <= value+fairPart*length*slope {
			return next, nextValue
		}
		length *= 0.3
	}
	return u, value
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
