package bapc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/internal/series"
)

// The effects. The first three are random walks, and lie in the latent field in this order:
// with the many cohorts first, its precision matrix is a narrow band with a small border.
const (
	cohortEffect = iota
	periodEffect
	ageEffect
	cellEffect
	effects
	walks = cellEffect
)

// axis is the evenly spaced knots of one random walk, in years.
type axis struct {
	start, step float64
	knots       int
}

// newAxis spans the positions with knots, one of which is at the anchor.
func newAxis(anchor, step, least, most float64) axis {
	a := axis{start: anchor + step*math.Floor((least-anchor)/step), step: step}
	return a.reaching(most)
}

// reaching adds knots until they reach the position.
func (a axis) reaching(position float64) axis {
	a.knots = max(a.knots, 1+int(math.Ceil((position-a.start)/a.step)))
	return a
}

// term is one element of the latent field, with its share in a log rate.
type term struct {
	index  int
	weight float64
}

// grid lays out the latent field. With age groups M periods wide, the cell of age i and
// period j falls on cohort knot M(I-i)+j, as in BAPC. Uneven data fall between knots.
type grid struct {
	axes [walks]axis
	ages []float64 // the middle of each band
}

func newGrid(training series.Table) grid {
	ages, ageAxis := agePositions(training.Ages)
	step := float64(training.Step())
	anchor := float64(training.Last().From) + step/2
	first, last := training.Periods[0].Mid(), training.Last().Mid()
	g := grid{ages: ages}
	g.axes[ageEffect] = ageAxis
	g.axes[periodEffect] = newAxis(anchor, step, first, last)
	if len(ages) > 1 {
		step = min(step, ageAxis.step)
	}
	g.axes[cohortEffect] = newAxis(anchor-ageAxis.start, step, first-ages[len(ages)-1], last-ages[0])
	return g
}

// agePositions spaces the knots by the narrowest band, but at least five years apart.
// An open band counts as wide as the one before it.
func agePositions(bands []series.AgeBand) ([]float64, axis) {
	const groupWidth = 5
	middles := make([]float64, len(bands))
	width, step, anchor := float64(groupWidth), math.Inf(1), 0.0
	for a, band := range bands {
		if !band.Open() {
			width = float64(band.Width())
		}
		middles[a] = float64(band.From) + width/2
		if width >= groupWidth && width < step {
			step, anchor = width, middles[a]
		}
	}
	if math.IsInf(step, 1) {
		step, anchor = groupWidth, middles[0]
	}
	return middles, newAxis(anchor, step, middles[0], middles[len(bands)-1])
}

// offset is where a walk starts in the field.
func (g grid) offset(walk int) int {
	offset := 0
	for _, a := range g.axes[:walk] {
		offset += a.knots
	}
	return offset
}

func (g grid) size() int { return g.offset(walks) }

// part is a walk's share of the field.
func (g grid) part(field []float64, walk int) []float64 {
	return field[g.offset(walk):g.offset(walk+1)]
}

// terms gives a cell's log rate, but for its cell effect, in ascending order of index.
func (g grid) terms(period series.Period, age int) []term {
	positions := [walks]float64{cohortEffect: period.Mid() - g.ages[age], periodEffect: period.Mid(), ageEffect: g.ages[age]}
	terms := make([]term, 0, walks)
	for walk, a := range g.axes {
		knot, beyond := math.Modf((positions[walk] - a.start) / a.step)
		index := g.offset(walk) + int(knot)
		terms = append(terms, term{index, 1 - beyond})
		if beyond > 0 {
			terms = append(terms, term{index + 1, beyond})
		}
	}
	return terms
}

func spread(terms []term, amount float64, over []float64) {
	for _, t := range terms {
		over[t.index] += t.weight * amount
	}
}

// design is the model for one training table.
type design struct {
	grid
	// These have an element for each known cell.
	cells              [][]term
	cases, personYears []float64
	// constrained are the elements with a standard normal prior. The walks' priors and the likelihood are
	// flat along three directions: two levels, and the trend that age, period and cohort can trade.
	// Constraining those changes no rate, and stands in for BAPC's sums to zero. Age carries the intercept.
	constrained [3]int
}

func newDesign(training series.Table) *design {
	d := &design{grid: newGrid(training)}
	d.constrained = [...]int{0, d.offset(periodEffect) - 1, d.offset(periodEffect)}
	// By age, for the sake of runMatrix.
	for a := range training.Ages {
		for p := range training.Periods {
			if training.Informative(p, a) {
				d.cells = append(d.cells, d.terms(training.Periods[p], a))
				d.cases, d.personYears = append(d.cases, training.Cases[p][a]), append(d.personYears, training.Population[p][a])
			}
		}
	}
	return d
}

// links lists the cohorts that share a cell with each period and age.
func (d *design) links() [][]int {
	cohorts := d.axes[cohortEffect].knots
	links := make([][]int, d.size()-cohorts)
	for _, terms := range d.cells {
		for k, t := range terms {
			for _, other := range terms[:k] {
				if other.index < cohorts && t.index >= cohorts {
					links[t.index-cohorts] = append(links[t.index-cohorts], other.index)
				}
			}
		}
	}
	return links
}

// state is a value of the walks and of each known cell's effect, which is its overdispersion.
type state struct{ field, cellEffects []float64 }

func (d *design) newState() state {
	return state{make([]float64, d.size()), make([]float64, len(d.cells))}
}

func (s state) clone() state { return state{slices.Clone(s.field), slices.Clone(s.cellEffects)} }

func (s state) set(to state) {
	copy(s.field, to.field)
	copy(s.cellEffects, to.cellEffects)
}

// crudeState gives every cell the overall rate.
func (d *design) crudeState() state {
	cases, personYears := floats.Sum(d.cases), floats.Sum(d.personYears)
	s := d.newState()
	ages := d.part(s.field, ageEffect)
	for a := range ages {
		ages[a] = math.Log(cases / personYears)
	}
	return s
}
