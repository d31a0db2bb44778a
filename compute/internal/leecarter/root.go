package leecarter

import "math"

// nearestRoot looks ever further to both sides of start, up to about 25 units.
// With b of mixed signs an equation may have two roots, or none.
func nearestRoot(f func(float64) float64, start, unit float64) (root float64, found bool) {
	const firstReach, lastReach, growth, rounding = 0.02, 30, 1.5, 1e-14
	atStart := f(start)
	if math.Abs(atStart) < rounding {
		return start, true
	}
	for reach := firstReach; reach < lastReach && !found; reach *= growth {
		for _, end := range []float64{start - reach*unit, start + reach*unit} {
			if atEnd := f(end); atEnd*atStart <= 0 {
				if r := rootBetween(f, start, end, atStart, atEnd); !found || math.Abs(r-start) < math.Abs(root-start) {
					root, found = r, true
				}
			}
		}
	}
	return root, found
}

// rootBetween is the Illinois form of regula falsi.
func rootBetween(f func(float64) float64, a, b, atA, atB float64) float64 {
	const rounds = 100
	tolerance := 1e-11 * math.Abs(b-a)
	for i := 0; i < rounds && atB != 0 && math.Abs(b-a) > tolerance; i++ {
		next := b - atB*(b-a)/(atB-atA)
		atNext := f(next)
		if atNext*atB < 0 {
			a, atA = b, atB
		} else {
			atA /= 2
		}
		b, atB = next, atNext
	}
	return b
}
