package suppress

import (
	"math"
	"slices"

	"oncocast/internal/series"
)

// dust is the rounding error under which a count is zero.
const dust = 1e-9

// source is the cases of a series that are in none of the series within it.
type source struct {
	series.Key
	id int
	// atoms are by period and age of the axes.
	atoms [][]atom
	size  float64
	// scales has, for each period, what one recorded case becomes when unknown ages are shared out.
	scales []float64
	// tables are those that hold it, and lent the rows of theirs for which one of its periods stands in.
	tables []*table
	lent   map[int][]*row
	// moves has, for each period, those that change it.
	moves [][]int32
}

type atom struct {
	cases float64
	stamp int32
	// present says that the series has a count here.
	present bool
	// residual says that a reader may take the atom for zero, as with cases of unknown sex.
	residual bool
}

// isFixed reports whether the atom can be no other than it is. Such a zero needs no protection, and gives none.
func (a atom) isFixed() bool { return !a.present || a.residual && a.cases <= 0 }

func (a atom) canTake(cases float64) bool {
	return !a.isFixed() && (cases > 0 || a.cases+cases > -dust)
}

func (c *cluster) newSource(s Series) *source {
	made := &source{Key: s.Key, atoms: make([][]atom, len(c.periods)), scales: slices.Repeat([]float64{1}, len(c.periods)), moves: make([][]int32, len(c.periods))}
	for p := range made.atoms {
		made.atoms[p] = make([]atom, len(c.ages))
	}
	for p, period := range s.Shared.Periods {
		if q := slices.Index(s.Counts.Periods, period); q >= 0 {
			made.scales[runWithin(c.periods, period).from] = sharingOf(s.Counts.Cases[q], s.Shared.Cases[p]).scale
		}
	}
	return made
}

func (s *source) has(period int) bool {
	return slices.ContainsFunc(s.atoms[period], func(a atom) bool { return a.present })
}

// periodIn is the period whose cases a source gives to a row in another. That differs where a group of countries fills a gap.
func (x axes) periodIn(r *row, s *source, period int) int {
	if r == nil || !r.filled || s.has(period) {
		return period
	}
	nearest, least := period, math.Inf(1)
	for p, other := range x.periods {
		if distance := math.Abs(other.Mid() - x.periods[period].Mid()); distance < least && s.has(p) {
			nearest, least = p, distance
		}
	}
	return nearest
}

// place names an atom.
type place struct {
	source      *source
	period, age int
}

func (p place) atom() *atom { return &p.source.atoms[p.period][p.age] }

// places appends those of some sources in a block of slots. The row may be nil.
func (x axes) places(found []place, sources []*source, r *row, periods, ages run) []place {
	for _, s := range sources {
		for p := periods.from; p < periods.end; p++ {
			own := x.periodIn(r, s, p)
			for a := ages.from; a < ages.end; a++ {
				found = append(found, place{s, own, a})
			}
		}
	}
	return found
}

func sumOf(places []place) (cases float64) {
	for _, p := range places {
		cases += p.atom().cases
	}
	return cases
}
