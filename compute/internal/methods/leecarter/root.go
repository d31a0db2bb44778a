package leecarter

import (
	"math"

	"oncocast/compute/internal/numerics/root"
)

// nearestRoot looks ever further to both sides of start, up to about 25 units.
// With b of mixed signs an equation may have two roots, or none.
func nearestRoot(f func(float64) float64, start, unit float64) (nearest float64, found bool) {
	const firstReach, lastReach, growth, rounding = 0.02, 30, 1.5, 1e-14
	atStart := f(start)
	if math.Abs(atStart) < rounding {
		return start, true
	}
	for reach := firstReach; reach < lastReach && !found; reach *= growth {
		for _, end := range []float64{start - reach*unit, start + reach*unit} {
			if atEnd := f(end); atEnd*atStart <= 0 {
				r := root.Between(f, root.Point{X: start, Y: atStart}, root.Point{X: end, Y: atEnd}, 1e-11*reach*unit)
				if !found || math.Abs(r-start) < math.Abs(nearest-start) {
					nearest, found = r, true
				}
			}
		}
	}
	return nearest, found
}

// byNewton finds a root within a few units of start, or gives up. The slope is that at the last argument of f.
func byNewton(f func(float64) float64, slope func() float64, start, unit float64) (x float64, found bool) {
	// The last step is still taken, which squares the error.
	const mostSteps, converged, longestStep = 8, 1e-6, 1
	x = start
	for range mostSteps {
		value := f(x)
		step := value / slope()
		if !(math.Abs(step) < longestStep*unit) {
			break
		}
		x -= step
		if math.Abs(step) < converged*unit {
			return x, true
		}
	}
	return start, false
}
