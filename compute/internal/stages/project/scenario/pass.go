package scenario

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/numerics/rates"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/sums"
	"oncocast/internal/series"
)

// The most paths that a scenario takes. One that moves with the reference has nearly all their error taken out by its
// control, so few will do. One for some parts of a sum, or with an uncertain ratio, has errors of its own.
const (
	fewPaths  = 200
	morePaths = 500
)

// Reference is the projection that scenarios depart from.
type Reference struct {
	// Asker is watching its paths, of which there will be Paths.
	Asker    *project.Asker
	Paths    int
	Expected series.Grid
	Future   series.Table
	Weights  rates.Weights
	// Seed is the report's, so that an uncertain ratio takes the same values on every page.
	Seed forecast.Seed
}

// Pass takes any number of scenarios from the one drawing of the reference's paths.
type Pass struct {
	Reference
	controls []*project.Control
	runs     []*run
	// pools are shared by the scenarios, as many choose the same parts.
	pools []*pool
	// whole is the asker's latest paths. lost is space for one period of them, and kept for one cell.
	whole, lost *project.Batch
	kept        []float64
	// These have a value for each age.
	ones, zeros, shares []float64
}

// pool is the sum of some terms' current paths.
type pool struct {
	terms []int
	*sums.Tap
	batch *project.Batch
}

// run is one scenario on its way through the paths.
type run struct {
	*project.Variant
	paths   int
	effects []effect
	// sources have the paths of each effect, and ratioErrors an entry for each change.
	sources     []*project.Batch
	ratioErrors []ratioError
}

// NewPass starts one without scenarios.
func NewPass(r Reference) *Pass {
	ages := len(r.Future.Ages)
	return &Pass{
		Reference: r, whole: r.Asker.Pending(), lost: r.Asker.NewBatch(1),
		ones: slices.Repeat([]float64{1}, ages), zeros: make([]float64, ages), shares: make([]float64, ages),
	}
}

// Add takes in a scenario, whose Variant has its figures once the paths are drawn. With summed, the reference's
// paths are the sums of the terms' paths. Otherwise each path is shared among the terms as their own projections are.
func (p *Pass) Add(s Applied, terms []*sums.Term, summed bool) *project.Variant {
	control := p.controlFor(s, terms)
	r := &run{paths: control.Paths, ratioErrors: make([]ratioError, len(s.Changes))}
	d := project.Departure{Averted: filled(p.Future, 0), Added: filled(p.Future, 0), Reached: filled(p.Future, 0)}
	for range p.Future.Periods {
		d.Differs = append(d.Differs, make([]bool, len(p.Future.Ages)))
	}
	var shares []series.Grid
	if !summed {
		shares = sharesOf(terms, p.Future)
	}
	effects := newEffects(s, p.Future)
	for i, t := range terms {
		reach, reached := s.Of(t.Part.Key)
		if !reached {
			continue
		}
		e, expected := effects.on(t, reach), t.Cases
		if summed {
			e.terms = []int{i}
		} else {
			e.had, e.keeps, expected = shares[i], product(e.keeps, shares[i]), p.Expected
		}
		for _, change := range e.uncertain {
			if r.ratioErrors[change].excess == nil {
				r.ratioErrors[change] = newRatioError(s.Changes[change], change, p.Future, r.paths, p.Seed)
			}
		}
		r.depart(d, e, expected)
		r.add(e)
	}
	future, hasPopulation := s.future(p.Future, terms)
	d.Future, d.NoRates = future, !hasPopulation
	r.Variant = control.NewVariant(d)
	for _, e := range r.effects {
		r.sources = append(r.sources, p.source(e.terms, terms, r.paths))
	}
	p.runs = append(p.runs, r)
	return r.Variant
}

func (p *Pass) controlFor(s Applied, terms []*sums.Term) *project.Control {
	first, _ := s.Of(terms[0].Part.Key)
	differs := func(t *sums.Term) bool {
		reach, _ := s.Of(t.Part.Key)
		return !slices.Equal(reach.Changes, first.Changes)
	}
	paths := min(p.Paths, fewPaths)
	if slices.ContainsFunc(terms, differs) || slices.ContainsFunc(s.Felt(), Change.isUncertain) {
		paths = min(p.Paths, morePaths)
	}
	for _, control := range p.controls {
		if control.Paths == paths {
			return control
		}
	}
	p.controls = append(p.controls, p.Asker.NewControl(p.Weights, paths))
	return p.controls[len(p.controls)-1]
}

// depart adds what an effect does to the expected cases.
func (r *run) depart(d project.Departure, e effect, expected series.Grid) {
	for p, row := range expected {
		had, keeps, fixed := e.had[p], e.keeps[p], e.fixed[p]
		averted, added, reached, differs := d.Averted[p], d.Added[p], d.Reached[p], d.Differs[p]
		for a, cases := range row {
			if had[a] == keeps[a] && fixed[a] == 0 && !r.isUncertainAt(&e, p, a) {
				continue
			}
			lost := (had[a]-keeps[a])*cases - fixed[a]
			if lost > 0 {
				averted[a] += lost
			} else {
				added[a] -= lost
			}
			reached[a] += had[a] * cases
			differs[a] = true
		}
	}
}

func (r *run) add(e effect) {
	for i := range r.effects {
		if r.effects[i].absorb(e) {
			return
		}
	}
	r.effects = append(r.effects, e.clone())
}

// source is where the sum of some terms' current paths will be, for so many paths.
func (p *Pass) source(chosen []int, terms []*sums.Term, paths int) *project.Batch {
	if len(chosen) == 0 || len(chosen) == len(terms) {
		return p.whole
	}
	for _, known := range p.pools {
		if slices.Equal(known.terms, chosen) {
			known.Paths = max(known.Paths, paths)
			return known.batch
		}
	}
	tapped := make([]*sums.Term, len(chosen))
	for n, i := range chosen {
		tapped[n] = terms[i]
	}
	made := &pool{chosen, sums.NewTap(tapped, paths), p.Asker.NewBatch(len(p.Future.Periods))}
	p.pools = append(p.pools, made)
	return made.batch
}

// Watch returns the forecast, with the paths that are drawn from it taken through the scenarios. The paths stay as they are.
func (p *Pass) Watch(f forecast.Forecast) forecast.Forecast {
	draw, drawn, wanted := f.Draw, 0, 0
	for _, control := range p.controls {
		wanted = max(wanted, control.Paths)
	}
	f.Draw = func(rng *rand.Rand, means series.Grid) {
		draw(rng, means)
		if drawn >= wanted {
			return
		}
		drawn++
		for _, pool := range p.pools {
			if drawn <= pool.Paths {
				pool.batch.Add(pool.Path)
			}
		}
		if p.whole.Full() || drawn == wanted {
			p.take(drawn - p.whole.Paths)
		}
	}
	return f
}

// take uses the batches, which start with the path of index first, and empties those of the pools.
func (p *Pass) take(first int) {
	for _, control := range p.controls {
		control.Take(p.whole)
	}
	for _, r := range p.runs {
		p.lost.Paths = min(p.whole.Paths, r.paths-first)
		for period := range p.Future.Periods {
			if p.lost.Paths > 0 && r.Moves(period) {
				r.Take(period, p.whole, p.loss(r, period, first))
			}
		}
	}
	for _, pool := range p.pools {
		pool.batch.Empty()
	}
}

// loss works out each cell only if the scenario does more than take a share of one source.
func (p *Pass) loss(r *run, period, first int) project.Loss {
	if len(r.effects) != 1 || len(r.effects[0].uncertain) > 0 {
		p.lose(r, period, first)
		return project.Loss{Source: p.lost, Paths: p.lost.Paths, Shares: p.ones, Fixed: p.zeros}
	}
	e := &r.effects[0]
	floats.SubTo(p.shares, e.had[period], e.keeps[period])
	return project.Loss{Source: r.sources[0], Period: period, Paths: p.lost.Paths, Shares: p.shares, Fixed: e.fixed[period]}
}

// lose sets lost to the reference's cases less the scenario's.
func (p *Pass) lose(r *run, period, first int) {
	for a := range p.Future.Ages {
		lost := p.lost.Cell(0, a)
		clear(lost)
		for i := range r.effects {
			e, means := &r.effects[i], r.sources[i].Cell(period, a)[:len(lost)]
			had, keeps, fixed := e.had[period][a], e.keeps[period][a], e.fixed[period][a]
			if had != keeps {
				floats.AddScaled(lost, had-keeps, means)
			}
			if fixed != 0 {
				floats.AddConst(-fixed, lost)
			}
			if !r.isUncertainAt(e, period, a) {
				continue
			}
			p.kept = append(p.kept[:0], means...)
			floats.Scale(keeps, p.kept)
			floats.AddConst(fixed, p.kept)
			for _, change := range e.uncertain {
				excess, leverage := r.ratioErrors[change].excess[first:], r.ratioErrors[change].leverage[period][a]
				for k, kept := range p.kept {
					more := kept * leverage * excess[k]
					p.kept[k] += more
					lost[k] -= more
				}
			}
		}
	}
}

// isUncertainAt reports whether an uncertain ratio reaches a cell.
func (r *run) isUncertainAt(e *effect, period, age int) bool {
	return slices.ContainsFunc(e.uncertain, func(change int) bool { return r.ratioErrors[change].leverage[period][age] != 0 })
}
