package sums

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"oncocast/compute/internal/methods/forecast"
	"oncocast/compute/internal/stages/fit"
	"oncocast/compute/internal/stages/project"
	"oncocast/compute/internal/stages/project/sums/departure"
	"oncocast/internal/pandemic"
	"oncocast/internal/series"
)

// ampleYears of history are all that a pool needs.
const ampleYears = 20

// pool is a fit of the summed histories of a group's members, up to one period.
type pool struct {
	// key has the name of the group for its country.
	key    series.Key
	model  fit.Model
	future series.Table
	seed   forecast.Seed
}

func (p *pool) project(shocks []forecast.Shock) (forecast.Forecast, error) {
	return p.model.Project(&forecast.Future{Table: p.future, Seed: p.seed, Shocks: shocks})
}

// panel is the members of a group that have data for one period, cut off there. Those that end there borrow from its pool.
// So a member whose data end early does not shorten the others' pool, and still borrows from them.
type panel struct {
	departure.Group
	// inputs are those of Members.
	inputs []partInput
}

// panels has one for each period in which a member ends, or two if the members differ over the pandemic.
// All is judged on the years up to the origin alone.
func (r *Request) panels(g Group) (panels []panel) {
	var usable []partInput
	for _, part := range g.Members {
		o, err := r.partInput(part)
		if err == nil && !o.empty && !o.task.RatesOnly && project.CheckKnown(o.task.History, o.task.History) == nil {
			usable = append(usable, o)
		}
	}
	for i, o := range usable {
		last := o.task.History.Last()
		// The pool's one fit would impose a member's choice on the others.
		differs := func(other partInput) bool { return other.keepsPandemic(last) != o.keepsPandemic(last) }
		alike := func(other partInput) bool { return sameEnd(o.task.History, other.task.History) && !differs(other) }
		if len(o.future.Periods) == 0 || slices.ContainsFunc(usable[:i], alike) {
			continue
		}
		if c, ok := newPanel(slices.DeleteFunc(slices.Clone(usable), differs), o.task.History); ok {
			panels = append(panels, c)
		}
	}
	return panels
}

// keepsPandemic reports whether the member's history up to a period has years of the pandemic that are to be taken as they are.
func (o partInput) keepsPandemic(last series.Period) bool {
	interventions := slices.DeleteFunc(slices.Clone(o.task.Interventions), func(year int) bool { return year > last.To })
	return last.Years() == 1 && last.To >= pandemic.Years.From && !o.task.Pandemic.MayPass(interventions)
}

func sameEnd(a, b series.Table) bool { return a.Last() == b.Last() && a.AgeRange() == b.AgeRange() }

// newPanel ends as the given history does. It is false if there is too little to pool.
func newPanel(usable []partInput, ending series.Table) (panel, bool) {
	var c panel
	ages, last := ending.Ages, ending.Last()
	for _, o := range usable {
		history := o.task.History.Where(func(p series.Period) bool { return p.To <= last.To })
		if len(history.Periods) == 0 || !sameEnd(history, ending) {
			continue
		}
		c.inputs, c.Members = append(c.inputs, o), append(c.Members, departure.Member{History: history})
		c.Interventions = append(c.Interventions, o.task.Interventions...)
		if !o.keepsPandemic(last) && o.task.Measure != series.Mortality {
			c.OddYears = []int{pandemic.Years.From, pandemic.Years.To}
		}
		ages = sharedBands(ages, history.Ages)
	}
	c.Interventions = slices.Compact(slices.Sorted(slices.Values(c.Interventions)))
	c.Interventions = slices.DeleteFunc(c.Interventions, func(year int) bool { return year > last.To })
	known := make([]int, len(c.Members))
	for i := range c.Members {
		member := &c.Members[i]
		if !slices.Equal(member.History.Ages, ages) {
			member.History = member.History.Regroup(ages)
		}
		known[i] = min(knownYears(member.History), ampleYears)
	}
	// A newcomer, or a member with many blank cells, would leave the pool with far fewer years than the others have.
	most := slices.Max(known)
	var pooled []series.Table
	for i := range c.Members {
		if 4*known[i] >= 3*most {
			c.Members[i].Pooled, pooled = true, append(pooled, c.Members[i].History)
		}
	}
	c.Pool = summed(pooled)
	return c, len(pooled) >= 2 && 2*knownYears(c.Pool) >= most
}

// summed adds tables that have the same ages, in the periods that they share.
func summed(tables []series.Table) series.Table {
	ages, periods := tables[0].Ages, slices.Clone(tables[0].Periods)
	for _, table := range tables {
		periods = slices.DeleteFunc(periods, func(p series.Period) bool { return !slices.Contains(table.Periods, p) })
	}
	sum := series.Table{Ages: ages, Periods: periods, Cases: series.NewGrid(len(periods), len(ages)), Population: series.NewGrid(len(periods), len(ages))}
	for _, table := range tables {
		shared := table.Where(func(p series.Period) bool { return slices.Contains(periods, p) })
		sum.Cases.Add(shared.Cases)
		sum.Population.Add(shared.Population)
	}
	return sum
}

// borrows reports whether the member of an index ends with the panel.
func (c panel) borrows(i int) bool { return c.inputs[i].task.History.Last() == c.Pool.Last() }

// newPool fits the panel's pool, with the settings of its first member. It is false if that cannot be projected.
func (r *Request) newPool(name string, c panel) (*pool, bool) {
	periods := r.periodsAfter(c.Pool.Last())
	future := series.Table{Ages: c.Pool.Ages, Periods: periods, Population: series.NewGrid(len(periods), len(c.Pool.Ages))}
	var evidence []pandemic.Evidence
	for i, o := range c.inputs {
		if !c.Members[i].Pooled {
			continue
		}
		evidence = append(evidence, o.task.Pandemic)
		own := o.future
		if !c.borrows(i) {
			own, _ = o.Future(periods)
		}
		future.Population.Add(own.Regroup(future.Ages).Population)
	}
	if project.CheckKnown(c.Pool, future) != nil {
		return nil, false
	}
	key, task := c.inputs[0].Key, *c.inputs[0].task
	key.Country, task.History, task.Interventions, task.Memo = name, c.Pool, c.Interventions, forecast.Memo{}
	task.Pandemic = pandemic.Joint(evidence...).KnownIn(c.Pool)
	return &pool{key, r.Models.Model(r.Method, &task), future, task.Seed}, true
}

// knownYears is the length of the periods in which no count is missing.
func knownYears(history series.Table) (years int) {
	for p, period := range history.Periods {
		if !floats.HasNaN(history.Cases[p]) {
			years += period.Years()
		}
	}
	return years
}

// sharedBands joins the bands of a wherever b has no boundary. Both cover the same ages.
func sharedBands(a, b []series.AgeBand) []series.AgeBand {
	var shared []series.AgeBand
	for _, band := range a {
		if slices.ContainsFunc(b, func(other series.AgeBand) bool { return other.From == band.From }) {
			shared = append(shared, band)
		} else {
			shared[len(shared)-1].To = band.To
		}
	}
	return shared
}
