package bapc

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distmv"

	"oncocast/internal/series"
)

// sampler is an exact Markov chain for BAPC's model on a complete, regular table. It shares no
// code with the method: it indexes cohorts by the paper's formula, and uses dense matrices.
//
// To mix well it writes the posterior as that of a linear model of working log rates, times the
// ratio of the Poisson likelihood to that model's. The effects are held as standard normal scores
// under the linear model. The working values affect the speed of mixing, and not the target.
type sampler struct {
	rng                           *rand.Rand
	ages, periods, cohorts, ratio int
	cases, personYears            []float64 // by period, then age
	working, weights              []float64

	given    *linearModel
	scores   []float64 // of the effects, then of the cells
	effects  []float64 // age, period, cohort
	logRates []float64
	logRatio float64
}

// linearModel is the posterior of the working model for log precisions of age, period, cohort and cell.
type linearModel struct {
	logPrecisions []float64
	upper         blas64.Triangular
	centre        []float64 // the posterior mean times upper
	logDensity    float64
}

func newSampler(table series.Table, periodsPerAge int, rng *rand.Rand) *sampler {
	s := &sampler{rng: rng, ages: len(table.Ages), periods: len(table.Periods), ratio: periodsPerAge}
	s.cohorts = s.ratio*(s.ages-1) + s.periods
	s.cases, s.personYears = slices.Concat(table.Cases...), slices.Concat(table.Population...)
	for c, cases := range s.cases {
		s.working, s.weights = append(s.working, math.Log((cases+0.5)/s.personYears[c])), append(s.weights, cases+0.5)
	}
	s.scores = make([]float64, s.size()+len(s.cases))
	return s
}

func (s *sampler) size() int { return s.ages + s.periods + s.cohorts }

func (s *sampler) cohort(age, period int) int { return s.ratio*(s.ages-1-age) + period }

func (s *sampler) columns(cell int) [3]int {
	age, period := cell%s.ages, cell/s.ages
	return [3]int{age, s.ages + period, s.ages + s.periods + s.cohort(age, period)}
}

func (s *sampler) solve(logPrecisions []float64) *linearModel {
	n := s.size()
	m := &linearModel{logPrecisions: logPrecisions, centre: make([]float64, n)}
	q := make([]float64, n*n)
	start := 0
	for k, length := range []int{s.ages, s.periods, s.cohorts} {
		tau := math.Exp(logPrecisions[k])
		for i := start; i < start+length-2; i++ {
			for e, product := range [9]float64{1, -2, 1, -2, 4, -2, 1, -2, 1} {
				q[(i+e/3)*n+i+e%3] += tau * product
			}
		}
		m.logDensity += float64(length)/2*logPrecisions[k] - 0.00005*tau // (length-2)/2 from the walk, 1 from the prior
		start += length
	}
	m.logDensity += logPrecisions[3] - 0.005*math.Exp(logPrecisions[3])
	// No rate depends on how the levels and the linear trend are shared, so three effects are tied down.
	for _, i := range []int{s.ages, s.ages + s.periods - 1, s.ages + s.periods + s.cohorts/2} {
		q[i*n+i] += 100
	}
	cellVariance := math.Exp(-logPrecisions[3])
	for c, y := range s.working {
		w := 1 / (1/s.weights[c] + cellVariance)
		m.logDensity += (math.Log(w) - w*y*y) / 2
		for _, i := range s.columns(c) {
			m.centre[i] += w * y
			for _, j := range s.columns(c) {
				q[i*n+j] += w
			}
		}
	}
	var ok bool
	m.upper, ok = lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: n, Stride: n, Data: q})
	if !ok {
		m.logDensity = math.Inf(-1)
		return m
	}
	blas64.Trsv(blas.Trans, m.upper, blas64.Vector{N: n, Inc: 1, Data: m.centre})
	for i, c := range m.centre {
		m.logDensity += c*c/2 - math.Log(q[i*n+i])
	}
	return m
}

// try moves to a state if its log ratio of likelihoods is above the threshold.
func (s *sampler) try(m *linearModel, scores []float64, threshold float64) bool {
	n := s.size()
	x := floats.AddTo(make([]float64, n), m.centre, scores[:n])
	blas64.Trsv(blas.NoTrans, m.upper, blas64.Vector{N: n, Inc: 1, Data: x})
	tau, logRates, logRatio := math.Exp(m.logPrecisions[3]), make([]float64, len(s.cases)), 0.0
	for c, w := range s.weights {
		at := s.columns(c)
		eta := (tau*(x[at[0]]+x[at[1]]+x[at[2]])+w*s.working[c])/(tau+w) + scores[n+c]/math.Sqrt(tau+w)
		logRates[c] = eta
		logRatio += s.cases[c]*eta - s.personYears[c]*math.Exp(eta) + w*(eta-s.working[c])*(eta-s.working[c])/2
	}
	if !(logRatio > threshold) {
		return false
	}
	s.given, s.scores, s.effects, s.logRates, s.logRatio = m, scores, x, logRates, logRatio
	return true
}

// moveEffects is one step of elliptical slice sampling (Murray, Adams and MacKay 2010).
func (s *sampler) moveEffects() {
	other, scores := make([]float64, len(s.scores)), make([]float64, len(s.scores))
	for i := range other {
		other[i] = s.rng.NormFloat64()
	}
	threshold := s.logRatio - s.rng.ExpFloat64()
	angle := 2 * math.Pi * s.rng.Float64()
	low, high := angle-2*math.Pi, angle
	for {
		floats.AddScaled(floats.ScaleTo(scores, math.Cos(angle), s.scores), math.Sin(angle), other)
		if s.try(s.given, scores, threshold) {
			return
		}
		if angle < 0 {
			low = angle
		} else {
			high = angle
		}
		angle = low + (high-low)*s.rng.Float64()
	}
}

// movePrecisions is a Metropolis-Hastings step. logOdds is the log of the proposal's density over that of its reverse.
func (s *sampler) movePrecisions(proposal []float64, logOdds float64) {
	if m := s.solve(proposal); !math.IsInf(m.logDensity, -1) {
		s.try(m, s.scores, s.logRatio+s.given.logDensity-m.logDensity+logOdds-s.rng.ExpFloat64())
	}
}

// burnIn tunes the working values by a random walk, and returns a proposal for the log precisions.
func (s *sampler) burnIn() *distmv.StudentsT {
	const rounds, length = 8, 200
	restart := func(logPrecisions []float64) { s.try(s.solve(logPrecisions), s.scores, math.Inf(-1)) }
	expandAround := func(logRates []float64) {
		for c, eta := range logRates {
			s.weights[c] = s.personYears[c] * math.Exp(eta)
			s.working[c] = eta + s.cases[c]/s.weights[c] - 1
		}
	}
	for range 15 {
		restart([]float64{4, 6, 6, 6})
		expandAround(s.logRates)
	}
	var visited []float64
	for range rounds {
		restart(s.given.logPrecisions)
		meanLogRates := make([]float64, len(s.cases))
		for range length {
			proposal := slices.Clone(s.given.logPrecisions)
			for k := range proposal {
				proposal[k] += 0.6 * s.rng.NormFloat64()
			}
			s.movePrecisions(proposal, 0)
			s.moveEffects()
			floats.AddScaled(meanLogRates, 1.0/length, s.logRates)
			visited = append(visited, s.given.logPrecisions...)
		}
		expandAround(meanLogRates)
	}
	restart(s.given.logPrecisions)
	settled := mat.NewDense((rounds-1)*length, 4, visited[4*length:])
	centre := make([]float64, 4)
	for k := range centre {
		centre[k] = stat.Mean(mat.Col(nil, k, settled), nil)
	}
	var spread mat.SymDense
	stat.CovarianceMatrix(&spread, settled, nil)
	proposal, _ := distmv.NewStudentsT(centre, &spread, 4, s.rng)
	return proposal
}

// run calls keep with draws of the Poisson means of the periods that follow the table.
func (s *sampler) run(draws int, population series.Grid, keep func(series.Grid)) {
	// New precisions cost far more than new effects.
	const drawsPerProposal = 4
	proposal := s.burnIn()
	for d := range draws {
		if d%drawsPerProposal == 0 {
			next := proposal.Rand(nil)
			s.movePrecisions(next, proposal.LogProb(next)-proposal.LogProb(s.given.logPrecisions))
		}
		s.moveEffects()
		keep(s.predict(population))
	}
}

func (s *sampler) predict(population series.Grid) series.Grid {
	noise := func(k int) float64 { return s.rng.NormFloat64() * math.Exp(-s.given.logPrecisions[k]/2) }
	period, cohort := slices.Clone(s.effects[s.ages:][:s.periods]), slices.Clone(s.effects[s.ages+s.periods:])
	means := series.NewGrid(len(population), s.ages)
	for ahead, row := range means {
		j, k := len(period), len(cohort)
		period = append(period, 2*period[j-1]-period[j-2]+noise(1))
		cohort = append(cohort, 2*cohort[k-1]-cohort[k-2]+noise(2))
		for i := range row {
			row[i] = population[ahead][i] * math.Exp(s.effects[i]+period[j]+cohort[s.cohort(i, j)]+noise(3))
		}
	}
	return means
}
