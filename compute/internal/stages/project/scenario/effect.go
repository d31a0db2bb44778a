package scenario

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/internal/series"
)

// effect is what a scenario does to some cases, by period and age. Of a path x, the reference has had·x, and the scenario keeps·x + fixed.
type effect struct {
	had, keeps, fixed series.Grid
	// uncertain are the changes whose rate ratios differ from path to path.
	uncertain []int
	// terms are those whose paths add up to x. If there are none, x is the path of the whole.
	terms []int
}

func (e effect) clone() effect {
	e.had, e.keeps, e.fixed = e.had.Clone(), e.keeps.Clone(), e.fixed.Clone()
	return e
}

// effects works out those of one scenario on the parts of a sum. There may be hundreds, and most are treated alike.
type effects struct {
	Applied
	future series.Table
	// space has the grids of the latest effect.
	space effect
	known []knownFactors
}

// knownFactors is a result of Applied.factors, with its arguments.
type knownFactors struct {
	changes      []int
	periods      []series.Period
	baselineYear float64
	factors      []float64
}

func newEffects(s Applied, future series.Table) *effects {
	return &effects{Applied: s, future: future, space: effect{had: filled(future, 1), keeps: filled(future, 1), fixed: filled(future, 0)}}
}

// on is for a part's own path, by the periods and ages of the future. The periods that it has observed stay as they are.
// The effect's grids last until the next call.
func (s *effects) on(t *sums.Term, reach Reach) effect {
	e, future := s.space, s.future
	for p, ones := range e.had {
		copy(e.keeps[p], ones)
		clear(e.fixed[p])
	}
	if t.Own == nil {
		return e
	}
	first := len(future.Periods) - len(t.Own)
	keeps, fixed := e.keeps[first:], e.fixed[first:]
	atBaseline := s.repeople(t, reach, future.Ages, keeps)
	var changes []int
	for a, band := range future.Ages {
		changes = slices.DeleteFunc(append(changes[:0], reach.Changes...), func(i int) bool { return !s.Changes[i].Ages.Contains(band) })
		factors := s.sharedFactors(changes, t.Future.Periods, reach.Baseline.Middle)
		replaced := slices.ContainsFunc(changes, func(i int) bool { return s.Changes[i].Trend == InPlace })
		for p, factor := range factors {
			keeps[p][a] *= factor
			if replaced {
				keeps[p][a], fixed[p][a] = 0, factor*atBaseline[p][a]
			}
		}
	}
	e.uncertain = slices.DeleteFunc(slices.Clone(reach.Changes), func(i int) bool { return !s.Changes[i].isUncertain() })
	return e
}

func (s *effects) sharedFactors(changes []int, periods []series.Period, baselineYear float64) []float64 {
	for i := range s.known {
		k := &s.known[i]
		if k.baselineYear == baselineYear && slices.Equal(k.changes, changes) && slices.Equal(k.periods, periods) {
			return k.factors
		}
	}
	factors := s.factors(changes, periods, baselineYear)
	s.known = append(s.known, knownFactors{slices.Clone(changes), periods, baselineYear, factors})
	return factors
}

// repeople applies a scenario's population. It sets keeps to what that does to a part's cases, and gives the cases that the scenario's population
// would have at the baseline's rates, if there are any. The part's own bands may be finer than the ages, and are weighted as on its own page.
func (s Applied) repeople(t *sums.Term, reach Reach, ages []series.AgeBand, keeps series.Grid) (atBaseline series.Grid) {
	if reach.Population.Ages == nil && reach.Baseline.Rates == nil {
		return nil
	}
	divide, people := project.Divider(t.Own, t.Future, ages), t.Future.Population
	if reach.Population.Ages != nil {
		own, ratios := divide(t.Own), s.populationRatios(t.Part.Key, t.Future)
		for p, row := range divide(product(t.Own, ratios)) {
			for a, cases := range row {
				keeps[p][a] = ratio(cases, own[p][a])
			}
		}
		people = product(people, ratios)
	}
	if reach.Baseline.Rates == nil {
		return nil
	}
	atBaseline = people.Clone()
	for _, row := range atBaseline {
		floats.Mul(row, reach.Baseline.Rates)
	}
	return divide(atBaseline)
}

// factors has what some changes together multiply the rates by, in each period.
func (s Applied) factors(changes []int, periods []series.Period, baselineYear float64) []float64 {
	factors := make([]float64, len(periods))
	for p, period := range periods {
		factors[p] = meanOver(period, func(year int) float64 {
			factor := 1.0
			for _, i := range changes {
				factor *= s.Changes[i].factor(year, baselineYear)
			}
			return factor
		})
	}
	return factors
}

// absorb takes in another effect if one pass over the cells can serve both: if they have the same path, or do the same to their paths.
func (e *effect) absorb(other effect) bool {
	alike := func(a, b []float64) bool { return slices.Equal(a, b) || floats.EqualApprox(a, b, roundingError) }
	switch {
	case !slices.Equal(e.uncertain, other.uncertain):
		return false
	case e.terms == nil:
		e.had.Add(other.had)
		e.keeps.Add(other.keeps)
	case slices.EqualFunc(e.keeps, other.keeps, alike):
		e.terms = append(e.terms, other.terms...)
	default:
		return false
	}
	e.fixed.Add(other.fixed)
	return true
}

// sharesOf gives each term's share of the cases of all, by period and age. Where there are none, the shares are equal.
func sharesOf(terms []*sums.Term, future series.Table) []series.Grid {
	total := filled(future, 0)
	for _, t := range terms {
		total.Add(t.Cases)
	}
	shares := make([]series.Grid, len(terms))
	for i, t := range terms {
		shares[i] = filled(future, 1/float64(len(terms)))
		for p, row := range total {
			for a, cases := range row {
				if cases > 0 {
					shares[i][p][a] = t.Cases[p][a] / cases
				}
			}
		}
	}
	return shares
}
