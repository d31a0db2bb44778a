package lexis

import (
	"math"
	"math/rand/v2"
	"slices"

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
	// errors is a row of course.Errors.
	errors []float64
	total  float64
}

// paths draws the error of the total first, and then how the total is shared among the ages.
type paths struct {
	group     []int
	tilts     []float64
	expected  series.Grid
	steps     []step
	precision variate.Gamma
	// shared has a source of innovations for each shock. own weighs those of the series alone.
	shared []source
	own    float64
	// The rest is space.
	first, second, factors, innovations, normals []float64
}

type source struct {
	rng    *rand.Rand
	weight float64
}

// drawer sets up at the first draw, as many projections are wanted for their expected values alone.
func (c *course) drawer(expected series.Grid, leads []float64, shocks []forecast.Shock) func(*rand.Rand, series.Grid) {
	var p *paths
	return func(rng *rand.Rand, means series.Grid) {
		if p == nil {
			p = c.newPaths(expected, leads, shocks)
		}
		p.draw(rng, means)
	}
}

func (c *course) newPaths(expected series.Grid, leads []float64, shocks []forecast.Shock) *paths {
	space := series.NewGrid(3, len(c.Ages))
	p := &paths{
		group: c.Group, tilts: c.Tilts, expected: expected, precision: variate.NewGamma(calibrated.Degrees/2, calibrated.Degrees/2),
		first: space[0], second: space[1], factors: space[2],
		innovations: make([]float64, len(leads)), normals: make([]float64, max(len(leads), len(c.Ages))),
	}
	unshared := 1.0
	for _, shock := range shocks {
		p.shared = append(p.shared, source{rng: shock.Seed.Random("shock"), weight: math.Sqrt(shock.Share)})
		unshared -= shock.Share
	}
	p.own = math.Sqrt(unshared)
	for t, lead := range leads {
		s := step{errors: c.Errors.at(lead), total: floats.Sum(expected[t]), first: persistent.correlation(leads[0], lead)}
		if t > 0 {
			s.kept = persistent.correlation(leads[t-1], lead)
		}
		s.fresh, s.second = math.Sqrt(1-s.kept*s.kept), math.Sqrt(1-s.first*s.first)
		p.steps = append(p.steps, s)
	}
	return p
}

// draw takes as many numbers from the generators for a short path as for a long one, so the start of a path does not depend on its length.
func (p *paths) draw(rng *rand.Rand, means series.Grid) {
	stream := variate.From(rng)
	size := p.drawSize(&stream)
	p.drawPattern(p.first, &stream)
	p.drawPattern(p.second, &stream)
	p.drawNormals(p.innovations, &stream)
	common := 0.0
	for t, row := range means {
		s := &p.steps[t]
		common = s.kept*common + s.fresh*p.innovations[t]
		ofTotal := common * size * s.errors[len(p.factors)]
		if sum := p.share(s, ofTotal, p.expected[t], row); sum > 0 {
			floats.Scale(fastmath.Exp(ofTotal)*s.total/sum, row)
		}
	}
}

// share moves each age away from its expected cases, and returns their sum.
func (p *paths) share(s *step, ofTotal float64, expected, means []float64) (sum float64) {
	factors, a, b := p.factors, s.first, s.second
	first, second, deviations := p.first[:len(factors)], p.second[:len(factors)], s.errors[:len(factors)]
	for g, tilt := range p.tilts[:len(factors)] {
		factors[g] = nearExp((a*first[g]+b*second[g])*deviations[g] + tilt*ofTotal)
	}
	expected, means = expected[:len(p.group)], means[:len(p.group)]
	for age, g := range p.group {
		mean := expected[age] * factors[g]
		means[age] = mean
		sum += mean
	}
	return sum
}

// nearExp is within 0.5% of eˣ for |x| < 2, always positive, and cheap enough for every cell of every path.
func nearExp(x float64) float64 {
	y := 1 + x*(1.0/16+x*(1.0/512))
	y *= y
	y *= y
	y *= y
	return y * y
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

// drawPattern gives departures that are alike in neighbouring age groups. It starts from the oldest, which series have in common.
func (p *paths) drawPattern(departures []float64, own *variate.Stream) {
	p.drawNormals(departures, own)
	for g := 1; g < len(departures); g++ {
		departures[g] = neighbours*departures[g-1] + math.Sqrt(1-neighbours*neighbours)*departures[g]
	}
	slices.Reverse(departures)
}
