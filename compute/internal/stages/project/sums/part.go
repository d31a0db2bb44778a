// Package sums makes projections add up. A part is a series that is no sum. It has one
// projection, and that of any sum is the sum of its parts', path by path. See docs/sums.md.
package sums

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods"
	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/population"
	"oncocast/compute/internal/stages/store"
	"oncocast/internal/series"
)

// Part is one series with all that its projection depends on.
type Part struct {
	Key     series.Key
	History fit.History
	// Population is all that is known, past and future. It has the ages outside the history too, as the young grow into the range.
	Population series.Table
	// Remainder says that the series is what a total leaves over. While that is nothing, nothing is projected.
	Remainder bool

	// family is nil for a part that is in no group.
	family *family
	// hash is worked out once, though every sum and group that holds the part asks for it.
	hash   store.Hash
	hashed sync.Once
}

// Future gives the population of any periods, in the ages of the history.
func (p *Part) Future(periods []series.Period) (series.Table, []population.Origin) {
	ages := p.History.Table.Ages
	if p.History.RatesOnly {
		return population.StandIn(ages, periods), make([]population.Origin, len(periods))
	}
	future, origins := population.For(p.Population, periods)
	return future.Regroup(ages), origins
}

func (p *Part) hashInto(hasher store.Hasher) {
	p.hashed.Do(func() {
		p.hash = p.History.HashInto(store.NewHasher()).Table(p.Population).Values(p.Key, p.Remainder).Sum()
	})
	hasher.Hash(p.hash)
}

// Request is one method's projection from one origin, of however many parts. It is for use by one goroutine.
type Request struct {
	Method methods.Method
	// Origin is the last year that any part may see, or fit.Latest.
	Origin  int
	Periods []series.Period
	Models  *fit.Library

	// shocks is nil unless paths are to be added.
	shocks *shocks
	// poolPaths has those of each pool from which a part has borrowed.
	poolPaths map[*pool]*poolPaths
}

// partInput is a part's inputs to a request: its history and its future population.
type partInput struct {
	*Part
	task *forecast.Task
	// future has the periods of the request that come after its history. It may have none.
	future series.Table
	// empty says that the part is a remainder with no case.
	empty bool
}

func (r *Request) partInput(p *Part) (partInput, error) {
	task, err := p.History.Task(r.Origin)
	if err != nil {
		return partInput{}, err
	}
	o := partInput{Part: p, task: task}
	if periods := r.periodsAfter(task.History.Last()); len(periods) > 0 {
		o.future, _ = p.Future(periods)
	}
	if p.Remainder {
		cases, personYears := forecast.Pool(task.History, math.MaxInt)
		o.empty = floats.Sum(cases) == 0 && floats.Sum(personYears) > 0
	}
	return o, nil
}

func (r *Request) periodsAfter(last series.Period) []series.Period {
	return slices.DeleteFunc(slices.Clone(r.Periods), func(period series.Period) bool { return period.From <= last.To })
}

// project gives a forecast of the part's future, which is zero if that has no period.
func (r *Request) project(o partInput) (forecast.Forecast, Borrowing, error) {
	switch {
	case len(o.future.Periods) == 0:
		return forecast.Forecast{}, Borrowing{}, nil
	case o.empty:
		return nothing(o.future), Borrowing{}, nil
	}
	if err := project.CheckKnown(o.task.History, o.future); err != nil {
		return forecast.Forecast{}, Borrowing{}, err
	}
	if o.family != nil && methods.Traits(r.Method).AddsUp {
		if l := o.family.pooledFor(r)[o.Part]; l != nil {
			f, err := r.borrowed(o, l)
			return f, l.Borrowing, err
		}
	}
	f, err := r.alone(o, r.shocks.ofSeries(o.Key))
	return f, Borrowing{}, err
}

// alone projects a part as if it were in no group.
func (r *Request) alone(o partInput, shocks []forecast.Shock) (forecast.Forecast, error) {
	return r.Models.Model(r.Method, o.task).Project(&forecast.Future{Table: o.future, Seed: o.task.Seed, Shocks: shocks})
}
