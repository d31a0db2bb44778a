package lexis

import (
	"cmp"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/series"
)

// persistence is how the errors at two leads s ≤ t are correlated: as ((s + Offset) / (t + Offset)) to the Power.
// That is an autoregression in the logarithm of time, so an error that has grown for long changes little from year to year.
type persistence struct{ Offset, Power float64 }

// persistent is fitted to the correlations that TestCorrelationsOfErrors finds in the NORDCAN panel.
var persistent = persistence{Offset: 1, Power: 0.25}

// neighbours is the correlation of the departures of adjacent age groups. docs/sums.md has the coverage of broad ages that results.
const neighbours = 0.75

func (p persistence) correlation(earlier, later float64) float64 {
	return math.Pow((earlier+p.Offset)/(later+p.Offset), p.Power)
}

// step is what a path needs for one period.
type step struct {
	// kept and fresh weigh the total's error in the period before, and its innovation.
	kept, fresh float64
	// first and second weigh two patterns of departures by age, of which the second takes over with time.
	first, second float64
	// expected and deviations are by age, and padded. total and ofTotal are the same for all ages together.
	expected, deviations []float64
	total, ofTotal       float64
}

// paths draws the error of the total first, and then how the total is shared among the ages.
type paths struct {
	group     []int
	steps     []step
	precision variate.Gamma
	// shared has a source of innovations for each shock. own weighs those of the series alone.
	shared []source
	own    float64
	// byAge has the two patterns and the tilts, by age.
	byAge fastmath.Perturbation
	// The rest is space: by age group, and then by period.
	first, second, normals  []float64
	innovations, logs, sums []float64
	moved                   series.Grid
}

type source struct {
	rng    *rand.Rand
	weight float64
}

// drawer sets up at the first draw, as many projections are wanted for their expected values alone.
func (c *trajectory) drawer(expected series.Grid, leads []float64, shocks []forecast.Shock) func(*rand.Rand, series.Grid) {
	var p *paths
	return func(rng *rand.Rand, means series.Grid) {
		if p == nil {
			p = c.newPaths(expected, leads, shocks)
		}
		p.draw(rng, means)
	}
}

func (c *trajectory) newPaths(expected series.Grid, leads []float64, shocks []forecast.Shock) *paths {
	byGroup, byPeriod := series.NewGrid(2, len(c.Ages)), series.NewGrid(3, len(leads))
	p := &paths{
		group: c.Group, precision: variate.NewGamma(calibrated.Degrees/2, calibrated.Degrees/2),
		first: byGroup[0], second: byGroup[1], normals: make([]float64, max(len(leads), len(c.Ages))),
		innovations: byPeriod[0], logs: byPeriod[1], sums: byPeriod[2], moved: series.NewGrid(len(leads), fastmath.Padded(len(c.Group))),
	}
	p.byAge = fastmath.Perturbation{X: p.padded(p.first), Y: p.padded(p.second), Z: p.padded(c.Tilts)}
	unshared := 1.0
	for _, shock := range shocks {
		p.shared = append(p.shared, source{rng: shock.Seed.Random("shock"), weight: math.Sqrt(shock.Share)})
		unshared -= shock.Share
	}
	p.own = math.Sqrt(unshared)
	for t, lead := range leads {
		errors := c.Errors.at(lead)
		s := step{
			first: persistent.correlation(leads[0], lead), expected: make([]float64, len(p.moved[t])), deviations: p.padded(errors),
			total: floats.Sum(expected[t]), ofTotal: errors[len(c.Ages)],
		}
		copy(s.expected, expected[t])
		if t > 0 {
			s.kept = persistent.correlation(leads[t-1], lead)
		}
		s.fresh, s.second = math.Sqrt(1-s.kept*s.kept), math.Sqrt(1-s.first*s.first)
		p.steps = append(p.steps, s)
	}
	return p
}

// padded gives each age the value of its group.
func (p *paths) padded(byGroup []float64) []float64 {
	byAge := make([]float64, fastmath.Padded(len(p.group)))
	for age, g := range p.group {
		byAge[age] = byGroup[g]
	}
	return byAge
}

// draw takes as many numbers from the generators for a short path as for a long one, so the start of a path does not depend on its length.
func (p *paths) draw(rng *rand.Rand, means series.Grid) {
	stream := variate.From(rng)
	size := p.drawSize(&stream)
	p.drawPatterns(&stream)
	p.drawNormals(p.innovations, &stream)
	common, byAge := 0.0, &p.byAge
	for t := range means {
		s := &p.steps[t]
		common = s.kept*common + s.fresh*p.innovations[t]
		p.logs[t] = common * size * s.ofTotal
		byAge.A, byAge.B, byAge.C, byAge.Deviations = s.first, s.second, p.logs[t], s.deviations
		p.sums[t] = byAge.Apply(p.moved[t], s.expected)
	}
	// The ages have moved apart, and are scaled to the drawn total.
	factors := p.logs
	fastmath.ExpTo(factors, p.logs)
	for t, row := range means {
		floats.ScaleTo(row, factors[t]*p.steps[t].total/cmp.Or(p.sums[t], 1), p.moved[t][:len(row)])
	}
}

// drawSize gives one factor for the whole path, which makes each error Student's t.
// Series with the same first shock share it, so their large errors coincide.
func (p *paths) drawSize(stream *variate.Stream) float64 {
	if p.shared != nil {
		shared := variate.From(p.shared[0].rng)
		stream = &shared
	}
	return 1 / math.Sqrt(p.precision.Draw(stream))
}

// drawNormals gives standard normal numbers. Each has its share of the number in the same place of every series with the same shock.
func (p *paths) drawNormals(values []float64, own *variate.Stream) {
	own.Normals(values)
	if p.shared == nil {
		return
	}
	floats.Scale(p.own, values)
	for _, source := range p.shared {
		stream := variate.From(source.rng)
		stream.Normals(p.normals[:len(values)])
		floats.AddScaled(values, source.weight, p.normals[:len(values)])
	}
}

// drawPatterns gives two sets of departures that are alike in neighbouring age groups. They start from the oldest, which series have in common.
func (p *paths) drawPatterns(own *variate.Stream) {
	p.drawNormals(p.first, own)
	p.drawNormals(p.second, own)
	first, second := p.first, p.second[:len(p.first)]
	one, other, fresh := first[0], second[0], math.Sqrt(1-neighbours*neighbours)
	for g := 1; g < len(first); g++ {
		one, other = neighbours*one+fresh*first[g], neighbours*other+fresh*second[g]
		first[g], second[g] = one, other
	}
	x, y, oldest := p.byAge.X[:len(p.group)], p.byAge.Y[:len(p.group)], len(first)-1
	for age, g := range p.group {
		x[age], y[age] = first[oldest-g], second[oldest-g]
	}
}
