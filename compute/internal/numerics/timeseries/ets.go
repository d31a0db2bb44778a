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

func newSmoother(s sample) smoother {
	y := s.fromOrigin()
	m := smoother{y: y, known: s.known, floor: roundingFloor(y)}
	if len(y) == s.known {
		m.changes = difference(y)
	}
	return m
}

func (s smoother) choose() etsFit {
	best := s.fit(noTrend)
	for _, kind := range []trend{linearTrend, dampedTrend} {
		if s.known <= kind.coefficients()+2 {
			break
		}
		if fit := s.fit(kind); fit.aicc(s.known) < best.aicc(s.known) {
			best = fit
		}
	}
	return best
}

// at maps any point into the bounds. The map is flat where it meets them, at 0 and 1,
// so that an optimum on a bound, which is common, is an ordinary minimum.
func (k trend) at(u point) smoothing {
	within := func(u, least, most float64) float64 {
		u = math.Abs(u - 2*math.RoundToEven(u/2))
		return least + (most-least)*u*u*(3-2*u)
	}
	s := smoothing{alpha: within(u[0], leastWeight, mostWeight)}
	if k != noTrend {
		s.beta, s.phi = within(u[1], leastWeight, s.alpha), 1
	}
	if k == dampedTrend {
		s.phi = within(u[2], leastDamping, mostDamping)
	}
	return s
}

// The starting grid, in the coordinates of at. Peaks of the likelihood are narrowest at small alphas.
var (
	gridAlphas = [...]float64{0, 0.07, 0.11, 0.15, 0.2, 0.26, 0.34, 0.45, 0.6, 0.78, 1}
	gridBetas  = [...]float64{0, 0.25, 0.55, 1}
	gridPhis   = [...]float64{1, 0.6, 0.1}
)

// fit searches from each dip in a grid of alphas and betas, because the likelihood often
// has several peaks: at a fixed line, at a moving level, and at a moving slope.
func (s smoother) fit(kind trend) etsFit {
	loss := s.objective(kind)
	betas, phis := gridBetas[:], gridPhis[:]
	if kind != dampedTrend {
		phis = phis[:1]
	}
	if kind == noTrend {
		betas = betas[:1]
	}
	vertices := make([]vertex, 0, len(gridAlphas)*len(gridBetas)*len(gridPhis))
	for _, alpha := range gridAlphas {
		for _, beta := range betas {
			for _, phi := range phis {
				vertices = append(vertices, vertex{point: point{alpha, beta, phi}})
			}
		}
	}
	loss.evaluate(vertices)
	var grid startingGrid
	for i := range gridAlphas {
		for j := range gridBetas {
			grid[i][j].value = math.Inf(1)
		}
		for j := range betas {
			for _, v := range vertices[(i*len(betas)+j)*len(phis):][:len(phis)] {
				grid[i][j] = lower(grid[i][j], v)
			}
		}
	}
	best := grid[0][0]
	for i := range gridAlphas {
		for j := range betas {
			if grid.dipsAt(i, j) {
				best = lower(best, nelderMead(loss, grid[i][j], int(kind)))
			}
		}
	}
	return s.profile(kind, kind.at(best.point))
}

type startingGrid [len(gridAlphas)][len(gridBetas)]vertex

// dipsAt reports whether a cell is below its four neighbours. Of equal ones the first counts.
func (g *startingGrid) dipsAt(i, j int) bool {
	value := g[i][j].value
	return (i == 0 || value < g[i-1][j].value) && (j == 0 || value < g[i][j-1].value) &&
		value <= g[min(i+1, len(g)-1)][j].value && value <= g[i][min(j+1, len(g[i])-1)].value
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
