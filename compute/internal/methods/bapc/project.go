package bapc

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/numerics/fastmath"
	"oncocast/compute/internal/numerics/variate"
	"oncocast/internal/series"
)

// projection continues the period and cohort walks over the future cells.
type projection struct {
	fitted, extended grid
	mixture          []component
	cumulative       []float64
	population       series.Grid
	// cells are by period and age, in the extended field.
	cells cellMatrix
	// The rest is scratch space.
	field, noise, continued, logRates, cellNoise []float64
}

func newProjection(g grid, mixture []component, future series.Table) *projection {
	p := &projection{fitted: g, extended: g, mixture: mixture, population: future.Population}
	for _, period := range future.Periods {
		p.extended.axes[periodEffect] = p.extended.axes[periodEffect].reaching(period.Mid())
		p.extended.axes[cohortEffect] = p.extended.axes[cohortEffect].reaching(period.Mid() - g.ages[0])
	}
	for _, period := range future.Periods {
		for a := range future.Ages {
			p.cells.add(p.extended.terms(period, a))
		}
	}
	total := 0.0
	for _, c := range mixture {
		total += c.weight
		p.cumulative = append(p.cumulative, total)
	}
	p.field, p.continued = make([]float64, p.fitted.size()), make([]float64, p.extended.size())
	p.noise, p.logRates, p.cellNoise = slices.Clone(p.field), make([]float64, len(p.cells.ones)), make([]float64, len(p.cells.ones))
	return p
}

// expected gives the counts at the posterior mean of the log rates. The rates themselves have
// no finite mean: with an unknown precision a future step has Student's tails, and its exponential none.
func (p *projection) expected() series.Grid {
	clear(p.field)
	for _, c := range p.mixture {
		floats.AddScaled(p.field, c.weight, c.mean)
	}
	counts := series.NewGrid(len(p.population), len(p.fitted.ages))
	p.continueField(func(int) float64 { return 0 })
	p.fill(counts)
	return counts
}

func (p *projection) draw(rng *rand.Rand, means series.Grid) {
	i, _ := slices.BinarySearch(p.cumulative, rng.Float64()*p.cumulative[len(p.cumulative)-1])
	c := &p.mixture[i]
	stream := variate.From(rng)
	stream.Normals(p.noise)
	c.root.correlate(p.noise, p.field)
	floats.Add(p.field, c.mean)
	var sd [effects]float64
	for k, logPrecision := range c.at {
		sd[k] = fastmath.Exp(-logPrecision / 2)
	}
	p.continueField(func(walk int) float64 { return sd[walk] * stream.Normal() })
	stream.Normals(p.cellNoise)
	floats.AddScaled(p.logRates, sd[cellEffect], p.cellNoise)
	p.fill(means)
}

// continueField takes the walks on with the given innovations, and sets the log rates.
func (p *projection) continueField(innovation func(walk int) float64) {
	for walk := range walks {
		x := p.extended.part(p.continued, walk)
		for k := copy(x, p.fitted.part(p.field, walk)); k < len(x); k++ {
			x[k] = 2*x[k-1] - x[k-2] + innovation(walk)
		}
	}
	p.cells.times(p.continued, p.logRates)
}

func (p *projection) fill(means series.Grid) {
	for period, row := range means {
		fastmath.ScaledExps(row, p.population[period], p.logRates[period*len(row):])
	}
}
