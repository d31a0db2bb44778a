package comparison

import (
	"slices"

	"oncocast/compute/internal/stages/score"
)

// methodSet is a set of methods, and the tasks that they all completed.
type methodSet struct {
	methods []int
	tasks   []*task
}

// commonSet admits methods from the one that completed most tasks down, and stops where
// methods × common tasks is greatest. So a method that skips much cannot empty the set.
func commonSet(tasks []*task, methods int) methodSet {
	completed, order := make([]int, methods), make([]int, methods)
	for m := range methods {
		order[m] = m
		for _, t := range tasks {
			if t.completedBy(m) {
				completed[m]++
			}
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return completed[b] - completed[a] })
	var best methodSet
	for i, m := range order {
		tasks = completedBy(m, tasks)
		if len(tasks) > 0 && (i+1)*len(tasks) >= len(best.methods)*len(best.tasks) {
			best = methodSet{order[:i+1], tasks}
		}
	}
	slices.Sort(best.methods)
	return best
}

func completedBy(method int, tasks []*task) []*task {
	return where(tasks, func(t *task) bool { return t.completedBy(method) })
}

// where returns tasks itself if it keeps them all.
func where(tasks []*task, keep func(*task) bool) []*task {
	drop := func(t *task) bool { return !keep(t) }
	if !slices.ContainsFunc(tasks, drop) {
		return tasks
	}
	return slices.DeleteFunc(slices.Clone(tasks), drop)
}

func (p *Pool) common() methodSet {
	return commonSet(where(p.tasks, func(t *task) bool { return t.pattern.sums != nil }), len(p.methods))
}

// Ranking is the part of Summary that ranks the methods: their scores, and the Overall tables.
func (p *Pool) Ranking() Summary { return p.ranking(p.common(), Overall) }

func (p *Pool) ranking(common methodSet, groupings ...Grouping) Summary {
	s := Summary{Series: len(p.series), Tasks: len(p.tasks), Common: len(common.tasks), Methods: p.score(common), Tables: p.tables(common, groupings)}
	for i, t := range common.tasks {
		if i == 0 || t.series != common.tasks[i-1].series {
			s.CommonSeries++
		}
	}
	return s
}

// Summary compares the methods on all that was added.
func (p *Pool) Summary() Summary {
	common := p.common()
	s := p.ranking(common, Overall, BySex, BySite, ByCountry, ByCount)
	for _, to := range blockEnds(common.tasks) {
		totals := totalsOf(common.tasks, to)
		s.FiveYears = append(s.FiveYears, FiveYearTest{
			From: to - score.BlockYears + 1, To: to, Tasks: len(totals), NoiseFloor: totals.noiseFloor(),
			Friedman: friedman(totals.friedmanBlocks(common.methods), common.methods, len(p.methods)), Correlations: totals.correlations(common.methods),
		})
	}
	return s
}

// Methods is the part of Summary that scores each method.
func (p *Pool) Methods() []Method { return p.score(p.common()) }

func (p *Pool) score(common methodSet) []Method {
	inField := map[*pattern]bool{}
	for _, t := range common.tasks {
		inField[t.pattern] = true
	}
	floors := map[int]float64{}
	for _, to := range blockEnds(common.tasks) {
		floors[to] = totalsOf(common.tasks, to).noiseFloor()
	}
	methods := slices.Clone(p.methods)
	for m := range methods {
		var sum sums
		for _, pattern := range p.patterns {
			if inField[pattern] && m < len(pattern.sums) {
				sum.cases.Merge(&pattern.sums[m].cases)
				sum.standardised.Merge(&pattern.sums[m].standardised)
				sum.ages.Add(pattern.sums[m].ages.ByYear()...)
			}
		}
		method, tasks := &methods[m], completedBy(m, common.tasks)
		method.NotRun = len(p.tasks) - method.Completed - method.Skipped - method.Failed
		method.Scored, method.Partial = len(tasks), !slices.Contains(common.methods, m)
		method.Cases, method.Standardised = scores(&sum.cases, tasks, m, ofCases), scores(&sum.standardised, tasks, m, ofRates)
		method.ByAge = sum.ages.ByYear()
		for _, to := range blockEnds(tasks) {
			totals := totalsOf(tasks, to)
			score := totals.score(m)
			score.NoiseFloor = floors[to]
			if method.Partial {
				score.NoiseFloor = totals.noiseFloor()
			}
			method.FiveYears = append(method.FiveYears, score)
		}
	}
	return methods
}

func scores(tally *score.Tally, tasks []*task, method, quantity int) Scores {
	const longest = len(tableHorizons) - 1
	var aards []float64
	for _, t := range tasks {
		if years := t.years[quantity][longest]; years > 0 {
			aards = append(aards, float64(t.deviations[method][quantity][longest])/float64(years))
		}
	}
	return Scores{Cumulative: tally.Cumulative(1), ByYear: tally.ByYear(), PIT: tally.PIT(), Spread: newBox(aards)}
}
