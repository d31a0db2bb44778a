package suppress

import (
	"cmp"
	"math"
	"slices"
)

// cube describes a move by one step and its mirror images: each partner, period or age that is
// named doubles the steps with opposite signs, so that the sums over that dimension stay as they are.
type cube struct {
	start step
	// givers are atoms that lose a case, so that the small counts that hold it stay under the threshold.
	givers   []step
	partners [dimensions]*source
	// period and age are none, or those of the mirror.
	period, age int
	// up and down are none, or a second pair of ages that offsets what the first does to the standardised rates.
	up, down int
}

const none = -1

func (c *cluster) moveOf(q cube, m move) move {
	m = append(m[:0], q.start)
	for d, partner := range q.partners {
		for _, s := range m {
			if partner == nil {
				break
			}
			if other, found := c.beside(s.place, dimension(d), partner); found {
				m = append(m, step{other, -s.cases})
			}
		}
	}
	m = append(m, q.givers...)
	if q.period != none {
		for _, s := range m {
			m = append(m, step{place{s.source, q.period, s.age}, -s.cases})
		}
	}
	atOneAge := m
	for i, age := range []int{q.age, q.up, q.down} {
		for _, s := range atOneAge {
			if age != none {
				m = append(m, step{place{s.source, s.period, age}, []float64{-1, 1, -1}[i] * s.cases})
			}
		}
	}
	return m
}

// search looks for a move that changes the stamped target.
type search struct {
	*cluster
	best    cube
	cost    float64
	scratch move
}

// consider keeps a cube if it is cheaper, and reports whether the best costs nothing.
func (s *search) consider(q cube) (done bool) {
	s.scratch = s.moveOf(q, s.scratch)
	if impossible*float64(s.scratch.negative()) < s.cost && s.changesTarget(s.scratch) {
		s.try(s.scratch)
		if cost := s.trial.cost(s.threshold, s.cost); cost < s.cost {
			s.best, s.cost = q, cost
		}
	}
	return s.cost == 0
}

func (c *cluster) cheapestMove(t target) move {
	best := search{cluster: c, cost: math.Inf(1)}
	for _, start := range starts(t) {
		plain := cube{start: start, period: none, age: none, up: none, down: none}
		best.descendFrom(plain)
		if roomy := c.withRoom(plain, false); best.cost > 0 && roomy.givers != nil {
			best.descendFrom(roomy)
		}
		if best.cost >= impossible {
			best.descendFrom(c.withRoom(plain, true))
		}
		if best.cost == 0 {
			break
		}
	}
	if best.cost > 0 && c.trial.heedsRates {
		best.offsetRates()
	}
	return c.moveOf(best.best, nil)
}

// descendFrom keeps where a descent ends, if that is cheaper than the best so far.
func (s *search) descendFrom(first cube) {
	fresh := search{cluster: s.cluster, cost: math.Inf(1)}
	fresh.descend(first)
	if fresh.cost < s.cost {
		*s = fresh
	}
}

// starts take a case from the largest atoms of a target, and then add one.
func starts(t target) (steps []step) {
	const most = 20
	places := slices.DeleteFunc(slices.Clone(t), func(at place) bool { return at.atom().isFixed() })
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(b.atom().cases, a.atom().cases) })
	for _, cases := range []float64{-1, 1} {
		for _, at := range places[:min(most, len(places))] {
			if at.atom().canTake(cases) {
				steps = append(steps, step{at, cases})
			}
		}
	}
	return steps
}

// descend varies one dimension at a time, while that lowers the cost.
func (s *search) descend(first cube) {
	const mostRounds = 3
	if s.consider(first) {
		return
	}
	for range mostRounds {
		before := s.cost
		if s.varyAge() || s.varyPartners() || s.varyPeriod() || s.cost == before {
			return
		}
	}
}

// varyAge tries the nearest first, as they weigh most alike.
func (s *search) varyAge() (done bool) {
	q := s.best
	for distance := 1; distance < len(s.ages); distance++ {
		for _, age := range []int{q.start.age + distance, q.start.age - distance} {
			q.age = age
			if age >= 0 && age < len(s.ages) && s.consider(q) {
				return true
			}
		}
	}
	q.age = none
	return s.consider(q)
}

func (s *search) varyPartners() (done bool) {
	for d, near := range s.near[s.best.start.source.id] {
		q := s.best
		for _, partner := range near {
			q.partners[d] = partner
			if s.consider(q) {
				return true
			}
		}
	}
	return false
}

// varyPeriod tries the others that a table adds to this one.
func (s *search) varyPeriod() (done bool) {
	q := s.best
	for _, t := range q.start.source.tables {
		if t.rowAt[q.start.period] < 0 {
			continue
		}
		periods := t.periods[t.rowAt[q.start.period]]
		for q.period = periods.from; q.period < periods.end; q.period++ {
			if q.period != q.start.period && s.consider(q) {
				return true
			}
		}
	}
	return false
}

// offsetRates tries to avoid withholding a standardised rate that the best move would alter.
func (s *search) offsetRates() {
	s.try(s.moveOf(s.best, nil))
	if !slices.ContainsFunc(s.trial.rows, func(r *row) bool { return r.coarserStep(s.threshold) > 0 }) {
		return
	}
	q := s.best
	for q.up = range s.ages {
		for q.down = range s.ages {
			if q.up != q.down && s.consider(q) {
				return
			}
		}
	}
}

// withRoom has another atom give up a case wherever a cube takes a small cell up to the threshold, and if asked a small total.
func (c *cluster) withRoom(q cube, inTotals bool) cube {
	for {
		s := search{cluster: c, cost: math.Inf(1)}
		for _, giver := range c.givers(c.moveOf(q, nil), inTotals) {
			more := q
			more.givers = append(slices.Clone(q.givers), step{giver, -1})
			s.consider(more)
		}
		if math.IsInf(s.cost, 1) {
			return q
		}
		q = s.best
	}
}

// givers are the atoms with a case to spare in the first count that a move outgrows.
func (c *cluster) givers(m move, inTotals bool) []place {
	c.try(m)
	for _, r := range c.trial.rows {
		t := r.table
		for _, column := range r.effect.altered {
			ages := t.allAges()
			if column < len(t.ages) {
				ages = t.ages[column]
			}
			if r.outgrows(column, c.threshold) && (inTotals || column < len(t.ages)) {
				return slices.DeleteFunc(c.places(nil, t.sources, r, t.periods[r.index], ages), func(at place) bool {
					return at.atom().stamp == c.stamp || !at.atom().canTake(m.sumAt(at)-1)
				})
			}
		}
	}
	return nil
}
