package sums

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/series"
)

const (
	// A departure's error by age has one value for each decade of age, and those of neighbours have this correlation.
	decades, neighbours = 9, 0.75
	// forgetting is the time, in years, over which the error of a departure is renewed, apart from its growth.
	forgetting = 30
	// degrees of freedom are those of Student's t, as the variances of departures are estimates, and a departure can jump.
	// tScale gives it the 80% limits of the normal distribution.
	degrees, tScale = 5, 1.2816 / 1.4759
)

var precision = variate.NewGamma(degrees/2.0, degrees/2.0)

// poolPaths draws, once for all the members in a request, the path of a pool and their departures from it.
type poolPaths struct {
	forecast.Forecast
	future series.Table
	rng    *rand.Rand
	// path is the latest, and drawn is the number so far.
	path  series.Grid
	drawn int
	// decade is each band's index in a pattern by age.
	decade  []int
	members []*memberPaths
	// cancelled is the share of the pooled members' mean error that is taken from each, and mean is space for it.
	cancelled float64
	mean      []float64
}

// memberPaths has the errors of one member's departure.
type memberPaths struct {
	*pooledForecast
	// band is each of its ages' index among the pool's, and shares are those of the pool's bands in its cases.
	band   []int
	shares []float64
	// ofPool is its expected cases over the pool's.
	ofPool series.Grid
	// weight is its share among the pooled members of the request.
	weight  float64
	sources []source
	// kept and fresh weigh the error of the period before, and its innovation.
	kept, fresh []float64
	// errors are those of the latest path: the pattern by age, in standard deviations, and then the total's in each period.
	errors []float64
	// The rest is space.
	normals, byBand []float64
}

type source struct {
	rng    *rand.Rand
	weight float64
}

func (r *Request) pathsOf(p *pool) (*poolPaths, error) {
	if paths := r.poolPaths[p]; paths != nil {
		return paths, nil
	}
	f, err := p.project(r.shocks.ofSeries(p.key))
	if err != nil {
		return nil, err
	}
	if r.poolPaths == nil {
		r.poolPaths = map[*pool]*poolPaths{}
	}
	r.poolPaths[p] = &poolPaths{Forecast: f, future: p.future, rng: p.seed.Random("paths of " + p.key.String())}
	return r.poolPaths[p], nil
}

// join returns the member's Draw. All members must join before any draws, and then draw in step.
func (g *poolPaths) join(o partInput, l *pooledForecast, shocks []forecast.Shock) func(*rand.Rand, series.Grid) {
	m := &memberPaths{pooledForecast: l, band: series.BandIndex(o.future.Ages, g.future.Ages)}
	unshared := 1.0
	for _, shock := range shocks {
		m.sources, unshared = append(m.sources, source{shock.Seed.Random("departure"), math.Sqrt(shock.Share)}), unshared-shock.Share
	}
	m.sources = append(m.sources, source{o.task.Seed.Random("departure of " + o.Key.String()), math.Sqrt(unshared)})
	g.members = append(g.members, m)
	drawn := 0
	return func(_ *rand.Rand, means series.Grid) {
		if drawn == g.drawn {
			g.next()
		}
		drawn++
		g.fill(m, means)
	}
}

// setUp waits for the first draw, as many projections are wanted for their expected values alone.
func (g *poolPaths) setUp() {
	periods, ages := g.future.Periods, g.future.Ages
	g.path, g.mean = series.NewGrid(len(periods), len(ages)), make([]float64, decades+len(periods))
	for _, band := range ages {
		g.decade = append(g.decade, min(band.From/10, decades-1))
	}
	var held, squares, cases float64
	for _, m := range g.members {
		m.setUp(periods, g.Expected)
		held, squares, cases = held+m.departure.Share, squares+m.departure.Share*m.departure.Share, cases+m.weight
	}
	// Departures from a pool sum to nothing over all of it. This is the finite population correction, and leaves a single member alone.
	if len(g.members) > 1 && cases > 0 && squares < held {
		g.cancelled = 1 - math.Sqrt(min(max(0, 1-held)/(1-squares/held), 1))
		for _, m := range g.members {
			m.weight /= cases
		}
	}
}

func (m *memberPaths) setUp(periods []series.Period, pooled series.Grid) {
	bands := len(pooled[0])
	m.ofPool = series.NewGrid(len(periods), len(m.band))
	for p, row := range m.ofPool {
		for a, band := range m.band {
			if pooled[p][band] > 0 {
				row[a] = m.cases[p][a] / pooled[p][band]
			}
		}
	}
	m.shares, m.byBand = make([]float64, bands), make([]float64, bands)
	m.errors, m.normals, m.kept = make([]float64, decades+len(periods)), make([]float64, decades+len(periods)), make([]float64, len(periods))
	for a, band := range m.band {
		m.shares[band] += m.cases[0][a]
	}
	cases := floats.Sum(m.shares)
	if cases > 0 {
		floats.Scale(1/cases, m.shares)
	}
	if m.departure.Share > 0 {
		m.weight = cases
	}
	m.fresh = slices.Repeat([]float64{1}, len(periods))
	total := m.departure.Errors.Total
	for p := 1; p < len(periods); p++ {
		if total[p] > 0 {
			m.kept[p] = min(1, total[p-1]/total[p]) * math.Exp((periods[p-1].Mid()-periods[p].Mid())/forgetting)
			m.fresh[p] = math.Sqrt(1 - m.kept[p]*m.kept[p])
		}
	}
}

func (g *poolPaths) next() {
	if g.drawn == 0 {
		g.setUp()
	}
	g.drawn++
	g.Draw(g.rng, g.path)
	for _, m := range g.members {
		m.next()
	}
	if g.cancelled == 0 {
		return
	}
	clear(g.mean)
	for _, m := range g.members {
		floats.AddScaled(g.mean, m.weight, m.errors)
	}
	for _, m := range g.members {
		if m.weight > 0 {
			floats.AddScaled(m.errors, -g.cancelled, g.mean)
		}
	}
}

// next takes one number from each generator, so the start of a path does not depend on its length.
// The first source sets the size of the errors, so the large errors of a region's sites coincide.
func (m *memberPaths) next() {
	clear(m.errors)
	size := 0.0
	for i, s := range m.sources {
		stream := variate.From(s.rng)
		if i == 0 {
			size = tScale / math.Sqrt(precision.Draw(&stream))
		}
		stream.Normals(m.normals)
		floats.AddScaled(m.errors, size*s.weight, m.normals)
	}
	byAge, byPeriod := m.errors[:decades], m.errors[decades:]
	standard := byAge[0]
	for d := 1; d < decades; d++ {
		standard = neighbours*standard + math.Sqrt(1-neighbours*neighbours)*byAge[d]
		byAge[d] = standard
	}
	for p, deviation := range m.departure.Errors.Total[:len(byPeriod)] {
		standard = m.kept[p]*standard + m.fresh[p]*byPeriod[p]
		byPeriod[p] = standard * deviation
	}
}

// fill gives the member's latest path. Its pattern by age leaves the total as it is.
func (g *poolPaths) fill(m *memberPaths, means series.Grid) {
	for b, deviation := range m.departure.Errors.ByAge {
		m.byBand[b] = deviation * m.errors[g.decade[b]]
	}
	fastmath.ExpTo(m.byBand, m.byBand)
	_, mean, _ := fastmath.Sums(m.byBand, m.shares)
	perMean := 1 / cmp.Or(mean, 1)
	// A pattern is stretched no further than to take 95% from an age.
	const deepest = 0.95
	furthest, levels := deepest/max(1-perMean*least(m.byBand), 0), m.errors[decades:]
	fastmath.ExpTo(levels, levels)
	for p, row := range means {
		slope := levels[p] * min(m.departure.Errors.Growth[p], furthest)
		intercept := levels[p] - slope
		slope *= perMean
		if len(row) == len(m.byBand) {
			fastmath.MulLine(row, m.ofPool[p], g.path[p], m.byBand, intercept, slope)
			continue
		}
		for a, b := range m.band {
			row[a] = m.ofPool[p][a] * g.path[p][b] * (intercept + slope*m.byBand[b])
		}
	}
}

// least compares positive numbers by their bits, which takes no branch.
func least(positive []float64) float64 {
	bits := uint64(math.MaxUint64)
	for _, value := range positive {
		bits = min(bits, math.Float64bits(value))
	}
	return math.Float64frombits(bits)
}
