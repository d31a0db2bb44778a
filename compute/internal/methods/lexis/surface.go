package lexis

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/cholesky"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/internal/note"
)

// knotSpacing is the years of birth between the points at which the cohort effect is held.
const knotSpacing = 5

var errSingular = note.New("lexis_singular")

// surface is the posterior of the age and cohort terms for any given period effects.
//
// A Kalman filter runs over the years. Its state is each group's level, each group's slope, and the cohort
// knots. The period effects are carried as regressors (de Jong 1991), so one pass serves every prior for them.
type surface struct {
	*cells
	departures
	groups, states int
	firstCohort    float64
	// fade multiplies the cohort effect, by group.
	fade []float64
	// likeness is the correlation structure: the covariance between groups of a unit departure.
	likeness [][]float64
	// table is symmetric. Its first rows are the state's covariance. Then comes a row for the data and one for
	// each period effect: there it holds minus the state's mean, and then minus the innovations' cross-products.
	table [][]float64

	// effects estimates the period effects freely, with the covariance effectsError, stored by rows.
	effects      []float64
	effectsError []float64
	// logEvidence lacks the part that depends on the prior of the period effects.
	logEvidence float64
}

// newSurface filters the cells, with room for the cohorts seen until the horizon.
func newSurface(c *cells, prior departures, horizon float64) (*surface, error) {
	s := &surface{cells: c, departures: prior, groups: len(c.ages), firstCohort: c.times[0] - c.ages[len(c.ages)-1]}
	s.states = 2*s.groups + knotsUntil(horizon, c.ages[0], s.firstCohort)
	s.setPrior()
	gains := make([]float64, s.groups*len(s.table))
	for p := range c.times {
		if p > 0 {
			s.advance(p)
		}
		s.observe(p, gains)
	}
	return s, s.estimateEffects()
}

// knotsUntil counts the knots that span every cohort seen until the horizon.
func knotsUntil(horizon, youngest, firstCohort float64) int {
	return int((horizon-youngest-firstCohort)/knotSpacing) + 2
}

func (s *surface) setPrior() {
	const middleAge, fadeYears, oldestAge = 67.5, 25, 85
	s.table, s.likeness = newSquare(s.states+1+len(s.times)), newSquare(s.groups)
	size := func(age float64) float64 {
		if age >= oldestAge {
			return s.Oldest
		}
		return 1
	}
	for g, age := range s.ages {
		s.fade = append(s.fade, math.Pow(s.CohortFade, (min(age, 90)-middleAge)/fadeYears))
		s.table[g][g] = levelVariance
		for h, other := range s.ages {
			// Matérn, of order 3/2.
			d := math.Abs(age-other) / s.AgeReach
			s.likeness[g][h] = size(age) * size(other) * (1 + d) * math.Exp(-d)
			s.table[s.groups+g][s.groups+h] = s.Age.Slope * s.Age.Slope * s.likeness[g][h]
		}
	}
	knots := make([]float64, s.states-2*s.groups)
	for k := range knots {
		knots[k] = float64(k-s.groups/2) * knotSpacing
	}
	for k, row := range s.Cohort.covariance(knots) {
		copy(s.table[2*s.groups+k][2*s.groups:], row)
	}
}

// advance moves the state on to period p.
func (s *surface) advance(p int) {
	span, n, used := s.times[p]-s.times[p-1], s.groups, s.states+1+p
	reach, kept := s.Age.reach(span), math.Exp(-span/s.Age.Memory)
	for g := range n {
		floats.AddScaled(s.table[g][:used], reach, s.table[n+g][:used])
		floats.Scale(kept, s.table[n+g][:used])
	}
	for _, row := range s.table[:used] {
		for g, slope := range row[n : 2*n] {
			row[g], row[n+g] = row[g]+reach*slope, kept*slope
		}
	}
	level, both, slope := s.Age.innovations(span)
	for _, time := range s.interventions {
		level += interventionSize * interventionSize * (s.shareAfter(p, time) - s.shareAfter(p-1, time))
	}
	for g, row := range s.likeness {
		for h, likeness := range row {
			s.table[g][h] += level * likeness
			s.table[g][n+h] += both * likeness
			s.table[n+g][h] += both * likeness
			s.table[n+g][n+h] += slope * likeness
		}
	}
}

// loading is how a group's log rate at some time depends on the state: through
// its level, its slope, and the knots on either side of its cohort.
type loading struct {
	state  [4]int
	weight [4]float64
}

// loadingAt is for a time that lies lead years after the state's.
func (s *surface) loadingAt(g int, time, lead float64) loading {
	knot, beyond := math.Modf((time - s.ages[g] - s.firstCohort) / knotSpacing)
	k := 2*s.groups + int(knot)
	return loading{[4]int{g, s.groups + g, k, k + 1}, [4]float64{1, s.Age.reach(lead), s.fade[g] * (1 - beyond), s.fade[g] * beyond}}
}

func (l *loading) of(x []float64) float64 {
	return l.weight[0]*x[l.state[0]] + l.weight[1]*x[l.state[1]] + l.weight[2]*x[l.state[2]] + l.weight[3]*x[l.state[3]]
}

// observe takes in the cells of period p one by one, and changes the table once for them all.
// gains is space for a row for each group.
func (s *surface) observe(p int, gains []float64) {
	used := s.states + 2 + p
	starts, weights := make([]int, 0, s.groups), make([]float64, s.groups)
	noise := s.CellNoise * s.CellNoise / float64(s.periods[p].Years())
	for g, precision := range s.precision[p] {
		if precision == 0 {
			continue
		}
		l := s.loadingAt(g, s.times[p], 0)
		gain := gains[len(starts)*used:][:used]
		copy(gain, s.table[g])
		floats.AddScaled(gain, l.weight[2], s.table[l.state[2]][:used])
		floats.AddScaled(gain, l.weight[3], s.table[l.state[3]][:used])
		gain[s.states] += s.value[p][g]
		gain[used-1]++
		for k, earlier := range starts {
			weights[k] = -l.of(gains[earlier:])
		}
		fastmath.AddRows(gain, gains, starts, weights[:len(starts)])
		variance := l.of(gain) + 1/precision + noise
		s.logEvidence -= math.Log(variance) / 2
		floats.Scale(1/math.Sqrt(variance), gain)
		starts = append(starts, len(starts)*used)
	}
	for i, row := range s.table[:used] {
		for k, start := range starts {
			weights[k] = -gains[start+i]
		}
		fastmath.AddRows(row[:i+1], gains, starts, weights[:len(starts)])
		for j, x := range row[:i] {
			s.table[j][i] = x
		}
	}
}

// estimateEffects is generalised least squares for the period effects.
func (s *surface) estimateEffects() error {
	n, data := len(s.times), s.table[s.states][s.states:]
	information := make([]float64, n*n)
	for p := range n {
		floats.ScaleTo(information[p*n:][:n], -1, s.table[s.states+1+p][s.states+1:])
	}
	factor := cholesky.New(n)
	if !factor.Factorise(information, 0) {
		return errSingular
	}
	s.effects, s.effectsError = floats.ScaleTo(make([]float64, n), -1, data[1:]), information
	factor.SolveLower(s.effects)
	s.logEvidence += (data[0] + dot(s.effects, s.effects) - factor.LogDeterminant()) / 2
	factor.SolveUpper(s.effects)
	factor.Invert(s.effectsError)
	return nil
}

// meanGiven is the last state's posterior mean for these period effects.
func (s *surface) meanGiven(effects []float64) []float64 {
	mean := slices.Clone(s.table[s.states][:s.states])
	floats.Scale(-1, mean)
	for p := range s.times {
		floats.AddScaled(mean, effects[p], s.table[s.states+1+p][:s.states])
	}
	return mean
}
