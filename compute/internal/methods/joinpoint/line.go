package joinpoint

import (
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/glm"
)

// line is a linear predictor in time.
type line struct{ Level, Slope float64 }

// point is a count, over some years whose middle is at Time.
type point struct{ Time, Count, Years float64 }

// weighted writes into space the points that have a weight, which is a whole number. To the Poisson likelihood, a weight multiplies the count and the years.
func weighted(space, points []point, weights []float64) []point {
	n := 0
	for i, p := range points {
		// A point without weight is overwritten, as a branch would be unpredictable.
		space[n] = point{p.Time, weights[i] * p.Count, weights[i] * p.Years}
		n += min(1, int(weights[i]))
	}
	return space[:n]
}

// refit maximises the Poisson likelihood by Newton's method from a line nearby, many times as
// fast as glm.Solve. The likelihood is concave, so where it stops is the maximum. It gives up if
// it does not get there quickly, as happens when the maximum has a mean of zero.
func (l line) refit(link glm.Link, points []point) (line, bool) {
	const (
		mostSteps = 12
		// converged bounds the Newton decrement. The last step is still taken, which squares the error.
		converged = 1e-5
	)
	for range mostSteps {
		step, decrement, ok := l.newtonStep(link, points)
		if !ok {
			break
		}
		length := l.stepLength(link, step, points)
		l = line{l.Level + length*step.Level, l.Slope + length*step.Slope}
		if decrement < converged && length == 1 {
			return l, true
		}
	}
	return l, false
}

func (l line) at(time float64) float64 { return l.Level + l.Slope*time }

func (l line) newtonStep(link glm.Link, points []point) (step line, decrement float64, ok bool) {
	power, bounded := link.(glm.Power)
	var score line
	var ll, ls, ss float64 // the information about level and slope
	for _, p := range points {
		var first, second float64 // derivatives of the log-likelihood in eta, the second negated
		if eta := l.at(p.Time); bounded {
			mean, k, inverse := p.Years*power.Rate(eta), float64(power), 1/eta
			first, second = k*(p.Count-mean)*inverse, k*(p.Count+(k-1)*mean)*inverse*inverse
		} else {
			mean := p.Years * fastmath.Exp(eta)
			first, second = p.Count-mean, mean
		}
		score = line{score.Level + first, score.Slope + first*p.Time}
		ll, ls, ss = ll+second, ls+second*p.Time, ss+second*p.Time*p.Time
	}
	determinant := ll*ss - ls*ls
	step = line{(ss*score.Level - ls*score.Slope) / determinant, (ll*score.Slope - ls*score.Level) / determinant}
	return step, step.dot(score), determinant > 1e-9*ll*ss
}

// stepLength is the share of a step that keeps a bounded predictor well above zero at the first and last points.
func (l line) stepLength(link glm.Link, step line, points []point) float64 {
	const towardBoundary = 0.7
	if !link.Bounded() {
		return 1
	}
	length := 1.0
	for _, time := range [...]float64{points[0].Time, points[len(points)-1].Time} {
		if fall := -step.at(time); fall*length > towardBoundary*l.at(time) {
			length = towardBoundary * l.at(time) / fall
		}
	}
	return length
}
