package joinpoint

import (
	"math"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/glm"
)

// expansion is each point's log-likelihood to third order about one line. For any weights, its
// maximum is so close to the true one that a single Newton step usually confirms it.
type expansion struct {
	centre line
	// terms has a row for each point: the first derivative in eta times 1 and time, minus
	// the second times the powers of time up to 2, and half the third times those up to 3.
	terms  []float64
	starts []int
	// ends are the first and last times, and scales what a change of the predictor there does to the log mean.
	ends, scales [2]float64
	bounded      bool
}

const expansionTerms = 9

func newExpansion(centre line, link glm.Link, points []point) expansion {
	e := expansion{centre: centre, starts: fastmath.Starts(len(points), expansionTerms)}
	power, bounded := link.(glm.Power)
	e.ends, e.scales, e.bounded = [2]float64{points[0].Time, points[len(points)-1].Time}, [2]float64{1, 1}, bounded
	for i := 0; bounded && i < len(e.ends); i++ {
		e.scales[i] = float64(power) / centre.at(e.ends[i])
	}
	for _, p := range points {
		eta, t := centre.at(p.Time), p.Time
		mean := p.Years * link.Rate(eta)
		first, second, third := p.Count-mean, mean, -mean/2
		if k := float64(power); bounded {
			first, second = k*(p.Count-mean)/eta, k*(p.Count+(k-1)*mean)/(eta*eta)
			third = k * (p.Count - (k-1)*(k-2)*mean/2) / (eta * eta * eta)
		}
		e.terms = append(e.terms, first, first*t, second, second*t, second*t*t, third, third*t, third*t*t, third*t*t*t)
	}
	return e
}

// guess is the centre if the expansion cannot be trusted as far as the maximum. It is
// close if no mean changes by 7%, which leaves an error of under 1% of the change.
func (e expansion) guess(weights []float64) (l line, isClose bool) {
	const (
		// largestChange is a share of the first step for its correction, and is in the log mean for a bounded link.
		largestChange = 0.5
		smallChange   = 0.07
	)
	var sums [expansionTerms]float64
	fastmath.AddRows(sums[:], e.terms, e.starts, weights)
	score, ll, ls, ss, third := line{sums[0], sums[1]}, sums[2], sums[3], sums[4], sums[5:]
	perDeterminant := 1 / (ll*ss - ls*ls)
	solve := func(v line) line {
		return line{(ss*v.Level - ls*v.Slope) * perDeterminant, (ll*v.Slope - ls*v.Level) * perDeterminant}
	}
	step := solve(score)
	decrement := step.dot(score)
	for range 2 {
		a, b, c := step.Level*step.Level, 2*step.Level*step.Slope, step.Slope*step.Slope
		bend := line{third[0]*a + third[1]*b + third[2]*c, third[1]*a + third[2]*b + third[3]*c}
		if !(solve(bend).dot(bend) < largestChange*largestChange*decrement) {
			return e.centre, false
		}
		step = solve(line{score.Level + bend.Level, score.Slope + bend.Slope})
	}
	change := max(math.Abs(step.at(e.ends[0])*e.scales[0]), math.Abs(step.at(e.ends[1])*e.scales[1]))
	if e.bounded && !(change < largestChange) {
		return e.centre, false
	}
	return line{e.centre.Level + step.Level, e.centre.Slope + step.Slope}, change < smallChange
}

func (l line) dot(other line) float64 { return l.Level*other.Level + l.Slope*other.Slope }
