package joinpoint

import (
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/glm"
)

// line is a linear predictor in time.
type line struct{ Level, Slope float64 }

// point is a count, over some years whose middle is at Time.
type point struct{ Time, Count, Years float64 }

// refit maximises the weighted Poisson likelihood by Newton's method from a line nearby, many times as
// fast as glm.Solve. The likelihood is concave, so where it stops is the maximum. It gives up if
// it does not get there quickly, as happens when the maximum has a mean of zero.
func (l line) refit(link glm.Link, points []point, weights []float64) (line, bool) {
	const (
		mostSteps = 12
		// converged bounds the Newton decrement. The last step is still taken, which squares the error.
		converged = 1e-5
	)
	for range mostSteps {
		step, decrement, ok := l.newtonStep(link, points, weights)
		if !ok {
			break
		}
		length := l.room(link, step, points, weights)
		l = line{l.Level + length*step.Level, l.Slope + length*step.Slope}
		if decrement < converged && length == 1 {
			return l, true
		}
	}
	return l, false
}

func (l line) at(time float64) float64 { return l.Level + l.Slope*time }

func (l line) newtonStep(link glm.Link, points []point, weights []float64) (step line, decrement float64, ok bool) {
	power, bounded := link.(glm.Power)
	var score line
	var ll, ls, ss float64 // the information about level and slope
	// A point without weight is not skipped, as the branch would be unpredictable.
	weights = weights[:len(points)]
	for i, p := range points {
		var first, second float64 // derivatives of the log-likelihood in eta, the second negated
		if eta := l.at(p.Time); bounded {
			mean, k, inverse := p.Years*power.Rate(eta), float64(power), 1/eta
			first, second = k*(p.Count-mean)*inverse, k*(p.Count+(k-1)*mean)*inverse*inverse
		} else {
			mean := p.Years * fastmath.Exp(eta)
			first, second = p.Count-mean, mean
		}
		first, second = weights[i]*first, weights[i]*second
		score = line{score.Level + first, score.Slope + first*p.Time}
		ll, ls, ss = ll+second, ls+second*p.Time, ss+second*p.Time*p.Time
	}
	determinant := ll*ss - ls*ls
	step = line{(ss*score.Level - ls*score.Slope) / determinant, (ll*score.Slope - ls*score.Level) / determinant}
	return step, step.dot(score), determinant > 1e-9*ll*ss
}

// room is the share of a step that keeps a bounded predictor well above zero at the first and last points with weight.
func (l line) room(link glm.Link, step line, points []point, weights []float64) float64 {
	const towardBoundary = 0.7
	if !link.Bounded() {
		return 1
	}
	first, last := 0, len(points)-1
	for weights[first] == 0 {
		first++
	}
	for weights[last] == 0 {
		last--
	}
	length := 1.0
	for _, time := range [...]float64{points[first].Time, points[last].Time} {
		if fall := -step.at(time); fall*length > towardBoundary*l.at(time) {
			length = towardBoundary * l.at(time) / fall
		}
	}
	return length
}
