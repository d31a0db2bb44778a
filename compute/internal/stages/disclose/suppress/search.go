package suppress

import (
	"cmp"
	"math"
	"slices"
)

// cube describes a move by one step and its mirror images: each partner, period or age that is
// named doubles the steps with opposite signs, so that the sums over that dimension stay as they are.
type cube struct {
	start    step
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
		s := search{cluster: c, cost: math.Inf(1)}
		s.descend(cube{start: start, period: none, age: none, up: none, down: none})
		if s.cost < best.cost {
			best = s
		}
		if best.cost == 0 {
			break
		}
	}
	if best.cost >= costOfRate && c.trial.heedsRates {
		best.offsetRates()
	}
	if best.cost >= impossible {
		return c.makeRoom(starts(t)[0])
	}
	return c.moveOf(best.best, nil)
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

// offsetRates tries to spare a standardised rate that the best move would cost.
func (s *search) offsetRates() {
	s.try(s.moveOf(s.best, nil))
	if !slices.ContainsFunc(s.trial.rows, func(r *row) bool { return r.altersRate(s.threshold) }) {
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

// makeRoom is the last resort. Wherever the step takes a small count up to the threshold, another atom of that count gives up a case.
func (c *cluster) makeRoom(start step) move {
	m := move{start}
	for {
		c.try(m)
		giver, found := c.giver(m)
		if !found {
			return m
		}
		m = append(m, step{giver, -1})
	}
}

func (c *cluster) giver(m move) (place, bool) {
	for _, r := range c.trial.rows {
		t := r.table
		for column, ages := range append(slices.Clone(t.ages), run{t.ages[0].from, t.ages[len(t.ages)-1].end}) {
			if !r.outgrows(column, c.threshold) {
				continue
			}
			for _, at := range c.places(nil, t.sources, r, t.periods[r.index], ages) {
				if at.atom().stamp != c.stamp && at.atom().canTake(m.sumAt(at)-1) {
					return at, true
				}
			}
		}
	}
	return place{}, false
}
