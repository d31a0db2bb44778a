package timeseries

import (
	"math"

	"oncocast/internal/note"
)

// trend is the kind of exponential smoothing. Its value is the number of smoothing parameters.
type trend int

const (
	noTrend trend = iota + 1
	linearTrend
	dampedTrend
)

func (k trend) String() string {
	return [...]string{noTrend: "ETS(A,N,N)", linearTrend: "ETS(A,A,N)", dampedTrend: "ETS(A,Ad,N)"}[k]
}

// coefficients counts the smoothing parameters and the initial states.
func (k trend) coefficients() int { return int(k) + min(int(k), 2) }

// The bounds are those of R's forecast package. Beta is also at most alpha.
const (
	leastWeight, mostWeight   = 0.0001, 0.9999
	leastDamping, mostDamping = 0.8, 0.98
)

// smoothing predicts level + phi·slope. With the error e, the new level is that
// prediction + alpha·e and the new slope is phi·slope + beta·e. Without a trend, beta and phi are zero.
type smoothing struct{ alpha, beta, phi float64 }

type etsFit struct {
	kind trend
	smoothing
	// level and slope are the state before the first value, from which the level is measured.
	level, slope float64
	// sse sums the squared errors, each over its relative variance, which is 1 until a value is missing.
	sse float64
	// loss is sse times the geometric mean of those variances. The likelihood falls as it rises.
	loss float64
}

func (f etsFit) logLikelihood(n int) float64 { return -float64(n) / 2 * math.Log(f.loss) }

func (f etsFit) aicc(n int) float64 { return aicc(f.logLikelihood(n), f.kind.coefficients()+1, n) }

// AutoETS fits additive exponential smoothing with no trend, a linear trend and a
// damped trend by maximum likelihood, and keeps the one with the least AICc.
func AutoETS(y []float64) (Model, error) {
	s, err := newSample(y)
	if err != nil {
		return nil, err
	}
	return newSmoother(s).choose().process(s), nil
}

// smoother fits one series.
type smoother struct {
	y     []float64
	known int
	floor float64
	// changes are the differences of y. They are nil if a value is missing.
	changes []float64
}

func newSmoother(s sample) *smoother {
	y := s.fromOrigin()
	m := &smoother{y: y, known: s.known, floor: roundingFloor(y)}
	if len(y) == s.known {
		m.changes = difference(y)
	}
	return m
}

// process writes the smoother as (1 − B)(1 − φB)y = (1 + (α + φβ − 1 − φ)B + φ(1 − α)B²)e.
func (f etsFit) process(s sample) *process {
	p := &process{
		Label: note.Verbatim(f.kind.String()), Size: 3,
		AR:    vector{1 + f.phi, -f.phi},
		MA:    vector{1, f.alpha + f.phi*f.beta - 1 - f.phi, f.phi * (1 - f.alpha)},
		Sigma: math.Sqrt(f.sse / float64(s.known-f.kind.coefficients())),
		Line:  line{Intercept: s.values[s.first]},
	}
	var cov matrix
	cov.addOuter(1, p.MA)
	p.condition(s, vector{f.level + f.phi*f.slope, -f.phi * f.level}, cov, 0)
	return p
}
